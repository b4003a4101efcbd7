// Picks cutsets out of a list by operations on its diagram, so that none of them has to be listed. The diagram is a
// ZBDD in a flat array, with three numbers for each node: its variable, its low child (the cutsets that lack the
// variable) and its high child (those that hold it). Node 0 has no cutsets, and node 1 has only the empty one. A
// `Family` is a set of cutsets in a working `Zbdd`, where those two are `NONE` and `UNIT`.
import type { Id } from '../../model/kinds/types';
import { NONE, UNIT, Zbdd, type Family } from '../diagrams/zbdd';
import type { CutsetDiagram, CutsetList } from '../types/cutsets';
import { extract, rootOf } from './cutset-diagram';

/** Gives a family for each node of a diagram. `make` builds it from those of the children, and node 1 gets `unit`. */
function rebuilt(
  diagram: CutsetDiagram,
  make: (variable: number, low: Family, high: Family, node: number) => Family,
  unit: Family = UNIT,
): Int32Array {
  const root = rootOf(diagram);
  const families = new Int32Array(Math.max(root + 1, 2)).fill(unit, 1, 2);
  for (let node = 2; node <= root; node++)
    families[node] = make(diagram[node * 3], families[diagram[node * 3 + 1]], families[diagram[node * 3 + 2]], node);
  return families;
}

/** Runs `build` in a new ZBDD, and copies out the family that it returns. */
function inZbdd(build: (zbdd: Zbdd) => Family): CutsetDiagram {
  const zbdd = new Zbdd();
  const family = build(zbdd);
  return extract(zbdd, family, new Int32Array(zbdd.table.size));
}

/** Copies a diagram into `zbdd`, and gives the family of each of its nodes. */
function copiesIn(zbdd: Zbdd, diagram: CutsetDiagram): Int32Array {
  return rebuilt(diagram, (variable, low, high) => zbdd.node(variable, low, high));
}

const EMPTY: CutsetDiagram = new Int32Array(3);

/** The cutsets that hold at least one of the events. */
export function holdingAny({ diagram, events }: CutsetList, ids: ReadonlySet<Id>): CutsetDiagram {
  const marked = events.map((id) => ids.has(id));
  if (!marked.includes(true)) return EMPTY;
  return inZbdd((zbdd) => {
    // Once a cutset has a marked event, any rest will do, so the high child is taken whole. A cutset that gets to node
    // 1 without one is dropped, which is why that node becomes `NONE`.
    const whole = copiesIn(zbdd, diagram);
    const holding = (variable: number, low: Family, high: Family, node: number): Family =>
      zbdd.node(variable, low, marked[variable] ? whole[diagram[node * 3 + 2]] : high);
    return rebuilt(diagram, holding, NONE)[rootOf(diagram)];
  });
}

/** The cutsets that hold none of the events. */
export function holdingNone({ diagram, events }: CutsetList, ids: ReadonlySet<Id>): CutsetDiagram {
  const marked = events.map((id) => ids.has(id));
  if (!marked.includes(true)) return diagram;
  return inZbdd((zbdd) => {
    const kept = rebuilt(diagram, (variable, low, high) => (marked[variable] ? low : zbdd.node(variable, low, high)));
    return kept[rootOf(diagram)];
  });
}

/** The cutsets that have from `least` to `most` events. */
export function ofOrder({ diagram, events }: CutsetList, least: number, most: number): CutsetDiagram {
  return inZbdd((zbdd) => {
    const all = copiesIn(zbdd, diagram)[rootOf(diagram)];
    const upTo = (order: number): Family => (order >= events.length ? all : zbdd.atMost(all, order));
    return zbdd.difference(upTo(most), upTo(least - 1));
  });
}

/** The cutsets that are also in one of `others`, whose variables may be in another order. */
export function alsoIn({ diagram, events }: CutsetList, others: readonly CutsetList[]): CutsetDiagram {
  if (others.length === 0) return EMPTY;
  const levels = new Map(events.map((id, level) => [id, level]));
  return inZbdd((zbdd) => {
    const familyOf = (other: CutsetList): Family =>
      rebuilt(other.diagram, (variable, low, high) => {
        const level = levels.get(other.events[variable]);
        // A cutset with an event that this list lacks cannot be in it. `extend` is `node` for levels in any order.
        return level === undefined ? low : zbdd.extend(level, low, high);
      })[rootOf(other.diagram)];
    const all = copiesIn(zbdd, diagram)[rootOf(diagram)];
    const outside = others.reduce((rest, other) => zbdd.difference(rest, familyOf(other)), all);
    return zbdd.difference(all, outside);
  });
}

/** The list as it is once some events are true or false, minimised again. */
export function givenTruths({ diagram, events }: CutsetList, truths: ReadonlyMap<Id, boolean>): CutsetDiagram {
  const known = events.map((id) => truths.get(id));
  if (known.every((truth) => truth === undefined)) return diagram;
  return inZbdd((zbdd) => {
    const given = (variable: number, low: Family, high: Family): Family => {
      if (known[variable] === undefined) return zbdd.node(variable, low, high);
      // A true event drops out of the cutsets that hold it, and a false one takes them with it.
      return known[variable] ? zbdd.union(low, high) : low;
    };
    return zbdd.minimal(rebuilt(diagram, given)[rootOf(diagram)]);
  });
}

/** Whether the list has the cutset of exactly these events. `meet` is given their variables, from the root down. */
export function hasCutset(list: CutsetList, ids: ReadonlySet<Id>, meet?: (variable: number) => void): boolean {
  const { diagram, events } = list;
  let [node, found] = [rootOf(diagram), 0];
  while (node > 1) {
    const held = ids.has(events[diagram[node * 3]]);
    if (held) {
      found++;
      meet?.(diagram[node * 3]);
    }
    node = diagram[node * 3 + (held ? 2 : 1)];
  }
  return node === 1 && found === ids.size;
}
