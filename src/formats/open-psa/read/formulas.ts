import type { Gate, GateType, Reference } from '../../../model/kinds/types';
import { FileError } from '../../files/file-error';
import type { XmlElement } from '../../files/xml';
import { EVENT_TAGS, type SymbolKind } from '../common/elements';
import { booleanOf, checkNoChildren, countOf, isConstantTag, operands, unexpected } from './markup';
import { EVENT_KINDS, type Scope, type Symbols } from './symbols';

type GateLogic = Pick<Gate, 'type' | 'min' | 'max' | 'inputs'>;

/**
 * Reads Boolean formulas. A gate's inputs must have names, so a nested formula becomes a gate named after its owner.
 */
export class FormulaReader {
  constructor(
    private readonly symbols: Symbols,
    private readonly scope: Scope,
    private readonly owner: string,
  ) {}

  gate(element: XmlElement): GateLogic {
    const inputs = (least = 1, most = Infinity): Reference[] =>
      operands(element, least, most).map((child) => this.reference(child));
    switch (element.tag) {
      case 'and':
      case 'or':
      case 'nand':
      case 'nor':
      case 'xor':
        return { type: element.tag, inputs: inputs() };
      case 'not':
        return { type: 'not', inputs: inputs(1, 1) };
      case 'atleast':
        return { type: 'at-least', min: countOf(element, 'min'), inputs: inputs() };
      case 'cardinality':
        return { type: 'between', min: countOf(element, 'min'), max: countOf(element, 'max'), inputs: inputs() };
      case 'imply': {
        const [premise, conclusion] = inputs(2, 2);
        return { type: 'or', inputs: [this.negate(element, premise), conclusion] };
      }
      case 'iff': {
        // Each step of a chain of IFF is a negated XOR, and two negations cancel.
        const parity: GateLogic = { type: 'xor', inputs: inputs() };
        return parity.inputs.length % 2 ? parity : { type: 'not', inputs: [this.addGate(element, parity)] };
      }
      default:
        return { type: 'or', inputs: [this.leaf(element)] };
    }
  }

  /** Splits a branch's logic into the parts of its AND. A negation at the top is kept, since that marks a success. */
  conjuncts(element: XmlElement): Reference[] {
    if (element.tag === 'and') return operands(element, 1, Infinity).flatMap((child) => this.conjuncts(child));
    const negatedType = ({ nand: 'and', nor: 'or' } as Record<string, GateType | undefined>)[element.tag];
    if (typeof negatedType !== 'string') return [this.reference(element)];
    return [this.negate(element, this.addGate(element, { ...this.gate(element), type: negatedType }))];
  }

  reference(element: XmlElement): Reference {
    if (element.tag === 'not') return this.negate(element, this.reference(operands(element, 1)[0]));
    const isLeaf = EVENT_TAGS.has(element.tag) || isConstantTag(element.tag);
    return isLeaf ? this.leaf(element) : this.addGate(element, this.gate(element));
  }

  /** A double negation is kept as written, since the logical success treatment tells it from none. */
  private negate(element: XmlElement, { id, negated }: Reference): Reference {
    return { id: negated ? this.addGate(element, { type: 'not', inputs: [{ id }] }).id : id, negated: true };
  }

  addGate(element: XmlElement, logic: GateLogic): Reference {
    const id = this.symbols.newId(element);
    this.symbols.project.gates[id] = { id, name: this.symbols.makeUpName('gate', this.owner), ...logic };
    return { id };
  }

  private leaf(element: XmlElement): Reference {
    const { symbols } = this;
    if (isConstantTag(element.tag)) {
      const value = booleanOf(element);
      const id = symbols.newId(element);
      // Gates and events share one namespace.
      const name = symbols.makeUpName('gate', value ? 'TRUE' : 'FALSE');
      symbols.project.events[id] = { id, name, type: 'house', value };
      return { id };
    }
    const kind = (element.tag === 'event' ? element.attributes.type?.trim() : element.tag) as SymbolKind | undefined;
    if (kind !== undefined && !EVENT_KINDS.includes(kind)) {
      throw element.tag === 'event'
        ? new FileError(element, `"${kind}" is no type of event`)
        : unexpected(element, 'in a formula');
    }
    checkNoChildren(element);
    const input = symbols.resolveEvent(kind ? [kind] : EVENT_KINDS, element, this.scope);
    input.isInput = true;
    input.isInputInTree ||= input.scope.faultTree === this.scope.faultTree;
    return { id: input.described.id };
  }
}
