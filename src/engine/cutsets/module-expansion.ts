// A module is a gate that shares no event with the rest of the logic, so it can stand as one variable in cutsets. A
// family is a set of cutsets, held as a node of a zero-suppressed decision diagram (ZBDD). `NONE` has no cutsets, and
// `UNIT` has only the empty one. A level is the place of a variable in the order, with 0 at the top. The high child of
// a node has the sets that hold its variable (with that variable left out), and the low child has the other sets.
import { NONE, UNIT, type Family, type Zbdd } from '../diagrams/zbdd';

/** Replaces each module in a family by its cutsets. A module's variables must have the levels just below its own. */
export class ModuleExpansion {
  /** The expanded family of each node, plus 1, so that 0 means "not expanded yet". */
  private expanded = Int32Array.of(NONE + 1, UNIT + 1);
  /** For each module's level, its fully expanded cutsets. */
  private readonly modules: ({ family: Family; parts?: Parts } | undefined)[] = [];
  /** Marks the levels that are known not to be modules. */
  private readonly plain: boolean[] = [];
  /** Working space for `replace`, which has the copy of each node of a module. The entry for `NONE` stays `NONE`. */
  private copies = new Int32Array(2);

  /** `cutsetsOf` returns the cutsets of the module at a level, or undefined for a plain variable. */
  constructor(
    private readonly zbdd: Zbdd,
    private readonly cutsetsOf: (level: number) => Family | undefined,
  ) {}

  of(family: Family): Family {
    const { zbdd } = this;
    const ensureRoom = (): Int32Array => (this.expanded = zbdd.table.memory.withRoom(this.expanded, zbdd.table.size));
    // The families to expand, by the level of their module, or −1 for `family` itself. The loop adds to this map.
    const wanted = new Map([[-1, family]]);
    const nodesAt = new Map<number, Family[]>();
    for (const [level, each] of wanted) {
      const nodes = zbdd.nodesOf(each, ensureRoom());
      nodesAt.set(level, nodes);
      this.addModulesOf(nodes, wanted);
    }
    // An inner module has a larger level number than the module around it. Going from the largest number to the
    // smallest therefore expands it before it is needed, with no recursion.
    for (const [level, each] of [...wanted].toSorted(([a], [b]) => b - a)) {
      this.expand(nodesAt.get(level)!, ensureRoom());
      if (level >= 0) this.modules[level] = { family: this.expanded[each] - 1 };
    }
    return this.expanded[family] - 1;
  }

  /** Adds to `wanted` the cutsets of each module that the nodes ask about, unless it has been expanded before. */
  private addModulesOf(nodes: readonly Family[], wanted: Map<number, Family>): void {
    const { zbdd, plain } = this;
    for (let index = 0; index < nodes.length; index++) {
      const level = zbdd.level(nodes[index]);
      if (plain[level] || this.modules[level] !== undefined || wanted.has(level)) continue;
      const cutsets = this.cutsetsOf(level);
      if (cutsets === undefined) plain[level] = true;
      else wanted.set(level, cutsets);
    }
  }

  private expand(nodes: readonly Family[], expanded: Int32Array): void {
    const { zbdd } = this;
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index];
      expanded[node] = this.replace(zbdd.level(node), expanded[zbdd.low(node)] - 1, expanded[zbdd.high(node)] - 1) + 1;
    }
  }

  /** The family of a node whose children are expanded, with the cutsets of its module, if it has one, in its place. */
  private replace(level: number, low: Family, high: Family): Family {
    const { zbdd } = this;
    const module = this.modules[level];
    if (!module) return zbdd.node(level, low, high);
    if (high === NONE || module.family === NONE) return low;
    // The module forms a set by itself, so its cutsets are used as they are. This case must skip `partsOf`, since
    // listing the nodes of each module of a deep nest would take quadratic time.
    if (high === UNIT) return zbdd.union(module.family, low);
    const { lowChain, hasEmptySet, others } = (module.parts ??= partsOf(zbdd, module.family));
    // Join each cutset of the module with each set of `high`, by copying its diagram with `high` in place of UNIT.
    const copies = (this.copies = zbdd.table.memory.withRoom(this.copies, module.family + 1));
    copies[UNIT] = high;
    for (let index = 0; index < others.length; index++) {
      const node = others[index];
      copies[node] = zbdd.node(zbdd.level(node), copies[zbdd.low(node)], copies[zbdd.high(node)]);
    }
    // Now add the sets of `low`. Their variables lie below those of the module, so their place is where all of the
    // module's variables are absent: at the end of its chain of low edges. That chain is rebuilt from the bottom up,
    // with `low` at its end, which saves a union with the whole copy.
    let result = hasEmptySet ? zbdd.union(high, low) : low;
    for (let index = lowChain.length - 1; index >= 0; index--)
      result = zbdd.extend(zbdd.level(lowChain[index]), result, copies[zbdd.high(lowChain[index])]);
    return result;
  }
}

/** The nodes of a module's cutsets. */
interface Parts {
  /** The root, its low child, that one's low child, and so on. */
  lowChain: Family[];
  /** Whether that chain ends in UNIT. */
  hasEmptySet: boolean;
  /** The nodes that lie under a high edge, children first. */
  others: Family[];
}

function partsOf(zbdd: Zbdd, family: Family): Parts {
  const lowChain: Family[] = [];
  let node = family;
  for (; node > UNIT; node = zbdd.low(node)) lowChain.push(node);
  return { lowChain, hasEmptySet: node === UNIT, others: zbdd.nodesOfAll(lowChain.map((each) => zbdd.high(each))) };
}
