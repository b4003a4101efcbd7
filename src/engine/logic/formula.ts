import { bottomUp } from '../../model/base/graph';
import type { Id } from '../../model/kinds/types';
import type { CutsetList } from '../types/cutsets';
import type { StoredFunction } from '../types/links';
import { FALSE, TRUE, type Circuit, type Literal } from './circuit';

/** Logic as it was written. The success treatments depend on that form, and not only on the Boolean function. */
export interface Formula {
  /**
   * The same function in the circuit, the graph of gates that the solvers work on. A literal is twice the number of a
   * node, plus 1 if it is negated, so `literal ^ 1` is its negation.
   */
  literal: Literal;
  /** A leaf is a variable or a constant. */
  type: 'leaf' | 'not' | 'at-least';
  /** For `at-least`, the number of inputs that must be true. An AND needs all, and an OR needs one. */
  needed: number;
  inputs: readonly Formula[];
  /** The greatest depth to which negations are nested. */
  negations: number;
  /** The reason why the logic is not valid. An error spreads to every formula above it. */
  error?: string;
  /** Whether this is a gate or an event of the model, as against logic that an event tree builds from those. */
  isElement: boolean;
  /** The basic event, if this is the leaf of one. */
  event?: Id;
  /**
   * At most one member of an exclusive group can be true. So each member has an independent variable, which is this,
   * and its `literal` is that variable AND NOT the variable of any earlier member.
   */
  variable?: Literal;
  /** This is present on a leaf that stands for logic solved earlier, from which a linked event tree continues. */
  stored?: StoredLeaf;
}

interface StoredLeaf {
  function: StoredFunction;
  /**
   * Gives the sets of events that come of multiplying the logic out, with each outermost negation read as true (see
   * `cutsets/coherent-products.ts`). If this is absent, the logic is simply true when it is read that way.
   */
  products?: () => CutsetList;
}

export function leaf(literal: Literal, error?: string): Formula {
  return { literal, type: 'leaf', needed: 0, inputs: [], negations: 0, error, isElement: true };
}

export const ALWAYS = leaf(TRUE);
export const NEVER = leaf(FALSE);

/** A formula that stands for logic with an error. */
export function invalid(error: string): Formula {
  return leaf(FALSE, error);
}

export function not(input: Formula): Formula {
  const { literal, negations, error } = input;
  return {
    literal: literal ^ 1,
    type: 'not',
    needed: 0,
    inputs: [input],
    negations: negations + 1,
    error,
    isElement: false,
  };
}

/** Lists the gates and events that `roots` are built from, each once, in the order of writing. */
export function elementsOf(roots: readonly Formula[]): Formula[] {
  return bottomUp(roots, ({ isElement, inputs }) => (isElement ? [] : inputs)).order.filter(
    ({ isElement }) => isElement,
  );
}

/**
 * Rebuilds `root` with other parts. A part is a gate or event of the model, or a negation, and is not entered. `ofPart`
 * gives what replaces each part, and `atLeast` builds the logic above the parts.
 */
export function mapParts<T>(root: Formula, ofPart: (part: Formula) => T, atLeast: (k: number, inputs: T[]) => T): T {
  const values = new Map<Formula, T>();
  const valuesOf = (inputs: readonly Formula[]): T[] => inputs.map((input) => values.get(input)!);
  for (const each of bottomUp([root], (formula) => (isElementOrNegation(formula) ? [] : formula.inputs)).order)
    values.set(each, isElementOrNegation(each) ? ofPart(each) : atLeast(each.needed, valuesOf(each.inputs)));
  return values.get(root)!;
}

export function isElementOrNegation({ type, isElement }: Formula): boolean {
  return isElement || type === 'not';
}

/** Builds formulas, and their literals in the circuit. */
export class Formulas {
  constructor(readonly circuit: Circuit) {}

  atLeast(needed: number, inputs: readonly Formula[]): Formula {
    if (needed === 1 && inputs.length === 1) return inputs[0];
    const literals = inputs.map((input) => input.literal);
    return {
      literal: this.circuit.atLeast(needed, literals),
      type: 'at-least',
      needed,
      inputs,
      negations: inputs.reduce((most, input) => Math.max(most, input.negations), 0),
      error: inputs.find((input) => input.error !== undefined)?.error,
      isElement: false,
    };
  }

  and(inputs: readonly Formula[]): Formula {
    const rest = inputs.filter((input) => input !== ALWAYS);
    return rest.length === 0 ? ALWAYS : this.atLeast(rest.length, rest);
  }

  or(inputs: readonly Formula[]): Formula {
    return this.atLeast(1, inputs);
  }

  /** True when an odd number of inputs are. */
  xor(inputs: readonly Formula[]): Formula {
    return inputs.reduce((a, b) => this.and([this.or([a, b]), not(this.and([a, b]))]));
  }
}
