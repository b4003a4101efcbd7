// Finds how little of a sequence's logic has to be checked again when events are repaired, which is to say set false.
// `RuledFunctions.byRepair` uses it to keep its BDDs small.
import { reachable } from '../../model/base/graph';
import { cached } from '../../model/base/maps';
import type { Id } from '../../model/kinds/types';
import type { Compiler } from '../logic/compiler';
import type { Formula } from '../logic/formula';

interface NeededLogic {
  /** The parts of the formula, which are to be joined by AND. */
  parts: Formula[];
  /** The events whose repair can help: those that rules test, and those under a negation. If absent, any can. */
  repaired?: ReadonlySet<Id>;
}

const negatedEvents = new WeakMap<Formula, Id[]>();

/** The events that lie under a negation in a formula, and perhaps some more. */
function negatedIn(compiler: Compiler, root: Formula): Id[] {
  return cached(negatedEvents, root, () => {
    const parts = reachable([root], ({ type, inputs, negations }) =>
      type === 'at-least' && negations > 0 ? inputs : [],
    );
    // Every event inside a negation or a stored function counts, even if a second negation cancels the first.
    const opaque = [...parts].filter(({ type, negations }) => type !== 'at-least' && negations > 0);
    return opaque.flatMap(({ literal }) => compiler.eventsOf(literal));
  });
}

/** The parts that an event tree has joined by AND. An AND gate of the model stays one part. */
function conjunctsOf(root: Formula): Formula[] {
  const conjuncts: Formula[] = [];
  for (const stack = [root]; stack.length > 0;) {
    const formula = stack.pop()!;
    const isAnd = formula.type === 'at-least' && formula.needed === formula.inputs.length && !formula.isElement;
    if (isAnd) for (const input of formula.inputs.toReversed()) stack.push(input);
    else conjuncts.push(formula);
  }
  return conjuncts;
}

/**
 * Takes a state of the plant that satisfies `formula`, and in which some of the `tested` events are then repaired.
 * These are the parts of the formula that decide whether it is still satisfied. A repair cannot undo a success, so
 * successes are left out. The exception is a success that has a negation inside it, over an event that may be repaired.
 */
export function neededParts(compiler: Compiler, formula: Formula, tested: ReadonlySet<Id>): NeededLogic {
  const conjuncts = conjunctsOf(formula);
  const failures = conjuncts.filter(({ type }) => type !== 'not');
  const repaired = new Set([...tested, ...failures.flatMap((each) => negatedIn(compiler, each))]);
  const withInnerNegation = conjuncts.filter(({ type, negations }) => type === 'not' && negations > 1);
  const atRisk = withInnerNegation.some(({ inputs }) => negatedIn(compiler, inputs[0]).some((id) => repaired.has(id)));
  return atRisk ? { parts: [...failures, ...withInnerNegation] } : { parts: failures, repaired };
}
