// Writes Boolean formulas within SCRAM's rules: an AND or an OR has several inputs, an XOR has two, no input is
// repeated, and an at-least gate is neither an AND nor an OR.
import { visitBottomUp } from '../../../model/base/graph';
import { showCycle } from '../../../model/checks/integrity';
import { cached, groupBy } from '../../../model/base/maps';
import { ModelError } from '../../../model/base/model-error';
import type { BoundarySet, Gate, Id, Reference } from '../../../model/kinds/types';
import type { XmlNode } from '../../files/xml';
import type { Document } from './document';
import { wrap, inline, node } from './markup';

/** An at-least gate is expanded for each repeated input, which doubles its size. */
const MOST_REPEATED = 8;

export const constant = (value: boolean): XmlNode => node('constant', { value: String(value) });
export const not = (formula: XmlNode): XmlNode => wrap('not', formula);

export function join(tag: 'and' | 'or', formulas: XmlNode[]): XmlNode {
  const distinct = [...new Map(formulas.map((formula) => [inline(formula), formula])).values()];
  return distinct.length > 1 ? node(tag, {}, distinct) : (distinct[0] ?? constant(tag === 'and'));
}

export function atLeast(min: number, formulas: XmlNode[]): XmlNode {
  if (min <= 0 || min > formulas.length) return constant(min <= 0);
  if (min === 1 || min === formulas.length) return join(min === 1 ? 'or' : 'and', formulas);
  const groups = [...groupBy(formulas, inline).values()];
  const repeated = groups.filter((group) => group.length > 1);
  if (repeated.length === 0 || repeated.length > MOST_REPEATED) return node('atleast', { min: String(min) }, formulas);
  // Either the first repeated input is true, and counts as often as it is listed, or the others must do alone.
  const rest = groups.filter((group) => group !== repeated[0]).flat();
  return join('or', [join('and', [repeated[0][0], atLeast(min - repeated[0].length, rest)]), atLeast(min, rest)]);
}

function parity(formulas: XmlNode[]): XmlNode {
  if (formulas.length < 2) return formulas[0] ?? constant(false);
  const half = formulas.length >> 1;
  return wrap('xor', parity(formulas.slice(0, half)), parity(formulas.slice(half)));
}

export function gateFormula({ type, min, max }: Gate, inputs: XmlNode[]): XmlNode {
  switch (type) {
    case 'and':
    case 'or':
      return join(type, inputs);
    case 'inhibit':
      return join('and', inputs);
    case 'not':
      return not(inputs[0]);
    case 'nand':
    case 'nor': {
      const inner = join(type === 'nand' ? 'and' : 'or', inputs);
      return inner.children.length > 1 ? { ...inner, tag: type } : not(inner);
    }
    case 'xor':
      // An input that is listed twice cancels out.
      return parity([...groupBy(inputs, inline).values()].flatMap((group) => (group.length % 2 ? [group[0]] : [])));
    case 'at-least':
      return atLeast(min!, inputs);
    case 'between':
      return join('and', [atLeast(min!, inputs), not(atLeast(max! + 1, inputs))]);
  }
}

/** Whether the reader would make the same gate from the formula. */
export function readsBack({ type, inputs }: Gate, formula: XmlNode): boolean {
  if (inputs.length === 1) return type === 'not' || (type === 'or' && !inputs[0].negated);
  const sameInputs = formula.children.length === inputs.length && (type !== 'xor' || inputs.length === 2);
  return sameInputs && formula.tag === (type === 'at-least' ? 'atleast' : type);
}

export function plainReference({ project, written }: Document, { id, negated }: Reference): XmlNode {
  const tag = id in project.gates ? 'gate' : project.events[id].type === 'house' ? 'house-event' : 'basic-event';
  const reference = node(tag, { name: written.get(id) });
  return negated ? not(reference) : reference;
}

/** What each gate or event is set to: true, false, or the id of another that it is exchanged for. */
export type BoundaryConditions = ReadonlyMap<Id, boolean | Id>;

export function withSet(conditions: BoundaryConditions, set: BoundarySet | undefined): BoundaryConditions {
  return set ? new Map([...conditions, ...set.conditions.map(({ target, to }) => [target, to] as const)]) : conditions;
}

export function keyOfConditions(conditions: BoundaryConditions): string {
  return JSON.stringify([...conditions].toSorted(([a], [b]) => (a < b ? -1 : 1)));
}

/** The gates and events that one set of linked trees needs, and the project does not have. */
export class Helpers {
  readonly definitions: XmlNode[] = [];
  private readonly gates = new Map<string, XmlNode>();
  /** What each gate has become under a set of conditions, by the key of that set. */
  private readonly byConditions = new Map<string, Map<Id, XmlNode>>();
  /** The same by the set itself, which saves making its key again. */
  private readonly byConditionsObject = new Map<BoundaryConditions, Map<Id, XmlNode>>();

  constructor(private readonly document: Document) {}

  gate(stem: string, formula: XmlNode): XmlNode {
    return cached(this.gates, inline(formula), () => this.define('gate', stem, [formula]));
  }

  define(kind: 'gate' | 'basic-event', stem: string, body: XmlNode[]): XmlNode {
    const name = this.document.names.event.claim(stem);
    this.definitions.push(node(`define-${kind}`, { name }, body));
    return node(kind, { name });
  }

  /**
   * Refers to a gate or an event under boundary conditions. Every gate that they change is written as a changed copy.
   */
  reference(reference: Reference, conditions: BoundaryConditions): XmlNode {
    const { document } = this;
    const { project } = document;
    if (conditions.size === 0) return plainReference(document, reference);
    const made = cached(this.byConditionsObject, conditions, () =>
      cached(this.byConditions, keyOfConditions(conditions), () => new Map<Id, XmlNode>()),
    );
    // Exchanges do not chain. If A is exchanged for B, then B can be set true or false, but is not exchanged again.
    const standIn = (id: Id): boolean | Id => {
      const first = conditions.get(id) ?? id;
      return typeof first === 'string' && typeof conditions.get(first) === 'boolean' ? conditions.get(first)! : first;
    };
    const formulaOf = ({ id, negated }: Reference): XmlNode => {
      const to = standIn(id);
      if (typeof to === 'boolean') return constant(to !== Boolean(negated));
      const formula = made.get(to) ?? plainReference(document, { id: to });
      return negated ? not(formula) : formula;
    };
    const gatesIn = (references: Reference[]): Id[] =>
      references.map(({ id }) => standIn(id)).filter((to): to is Id => typeof to === 'string' && to in project.gates);
    const finish = (id: Id): void => {
      const gate = project.gates[id];
      const inputs = gate.inputs.map(formulaOf);
      const same = inputs.every((input, at) => inline(input) === inline(plainReference(document, gate.inputs[at])));
      made.set(id, same ? plainReference(document, { id }) : this.gate(gate.name, gateFormula(gate, inputs)));
    };
    for (const top of gatesIn([reference])) {
      const below = (id: Id): Id[] => gatesIn(project.gates[id].inputs);
      const cycle = visitBottomUp(top, below, (id) => made.has(id), finish);
      if (cycle) throw new ModelError(`a boundary condition makes a gate its own input: ${showCycle(project, cycle)}`);
    }
    // A success stays a negation, whatever it is set to.
    return reference.negated ? not(formulaOf({ id: reference.id })) : formulaOf(reference);
  }
}
