import { bottomUp } from '../../model/base/graph';
import type { Id } from '../../model/kinds/types';
import type { CutsetList } from '../cutsets/cutset-diagram';
import type { StoredFunction } from '../solving/stored-function';
import { FALSE, TRUE, type Circuit, type Literal } from './circuit';

/** Logic as it was written. The success treatments depend on that, and not only on the function. */
export interface Formula {
  /** The same function in the circuit. */
  literal: Literal;
  /** A leaf is a variable or a constant. */
  type: 'leaf' | 'not' | 'at-least';
  needed: number;
  inputs: readonly Formula[];
  /** The most negations that lie inside each other. */
  negations: number;
  /** Why it has no meaning yet. A fault spreads to every formula above it. */
  fault?: string;
  /** It is a whole gate or event. What an event tree builds from those is not. */
  whole: boolean;
  /** Of a leaf. */
  event?: Id;
  /** Of a leaf that is a stored result. */
  stored?: StoredLeaf;
}

export interface StoredLeaf {
  function: StoredFunction;
  /** Its coherent part, multiplied out. Without it, that is true. */
  products?: () => CutsetList;
}

export function leaf(literal: Literal, fault?: string): Formula {
  return { literal, type: 'leaf', needed: 0, inputs: [], negations: 0, fault, whole: true };
}

export const ALWAYS = leaf(TRUE);
export const NEVER = leaf(FALSE);

export function faulty(fault: string): Formula {
  return leaf(FALSE, fault);
}

export function not(input: Formula): Formula {
  const { literal, negations, fault } = input;
  return {
    literal: literal ^ 1,
    type: 'not',
    needed: 0,
    inputs: [input],
    negations: negations + 1,
    fault,
    whole: false,
  };
}

/** The whole gates and events that `roots` are made of, each once, in the order of writing. */
export function wholesOf(roots: readonly Formula[]): Formula[] {
  return bottomUp(roots, ({ whole, inputs }) => (whole ? [] : inputs)).order.filter(({ whole }) => whole);
}

export class Formulas {
  constructor(readonly circuit: Circuit) {}

  atLeast(needed: number, inputs: readonly Formula[]): Formula {
    if (needed === 1 && inputs.length === 1) return inputs[0];
    return {
      literal: this.circuit.atLeast(
        needed,
        inputs.map((input) => input.literal),
      ),
      type: 'at-least',
      needed,
      inputs,
      negations: inputs.reduce((most, input) => Math.max(most, input.negations), 0),
      fault: inputs.find((input) => input.fault !== undefined)?.fault,
      whole: false,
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
