// Cutset rules mostly act on the cutsets that hold some combination of events. To tell whether a state of the plant
// still includes a cutset that they kept, `RuledFunctions.byRepair` "repairs" events (sets them false) until no such
// combination is left, and checks that the sequence still happens. This finds how little of the sequence's logic that
// check needs, which keeps its BDDs small.
import { reachable } from '../../model/base/graph';
import { cached } from '../../model/base/maps';
import type { Id } from '../../model/kinds/types';
import type { Compiler } from '../logic/compiler';
import type { Formula } from '../logic/formula';

interface NeededLogic {
  /** The parts of the formula, which are to be joined by AND. */
  parts: Formula[];
  /**
   * The events that are worth repairing: those that rules test, and those under a negation in a failure, whose repair
   * can make that failure true again. If absent, any event may be.
   */
  repaired?: ReadonlySet<Id>;
}

const negatedEvents = new WeakMap<Formula, Id[]>();

/** The events that lie under a negation in a formula, and perhaps some more. */
function negatedIn(compiler: Compiler, root: Formula): Id[] {
  return cached(negatedEvents, root, () => {
    // AND and OR gates are of the type `at-least`. `negations` is the greatest depth of negations within a formula.
    const parts = reachable([root], ({ type, inputs, negations }) =>
      type === 'at-least' && negations > 0 ? inputs : [],
    );
    // The walk stops at a negation, or at a linked input that was stored as a finished function. Every event inside
    // those counts, even if a second negation cancels the first.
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
 * These are the parts of the formula that decide whether it is still satisfied. A success is a negated part. A repair
 * cannot undo one such as NOT (A OR B), so successes are left out. The exception is a success with a negation inside
 * it, over an event that may be repaired: repairing B can undo NOT (A AND NOT B).
 */
export function neededParts(compiler: Compiler, formula: Formula, tested: ReadonlySet<Id>): NeededLogic {
  const conjuncts = conjunctsOf(formula);
  const failures = conjuncts.filter(({ type }) => type !== 'not');
  const repaired = new Set([...tested, ...failures.flatMap((each) => negatedIn(compiler, each))]);
  const withInnerNegation = conjuncts.filter(({ type, negations }) => type === 'not' && negations > 1);
  const atRisk = withInnerNegation.some(({ inputs }) => negatedIn(compiler, inputs[0]).some((id) => repaired.has(id)));
  return atRisk ? { parts: [...failures, ...withInnerNegation] } : { parts: failures, repaired };
}
