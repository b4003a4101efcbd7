import { reachable } from '../../model/base/graph';
import { cached } from '../../model/base/maps';
import type { Id } from '../../model/kinds/types';
import type { Compiler } from '../logic/compiler';
import type { Formula } from '../logic/formula';

interface NeededLogic {
  /** They are to be joined by AND. */
  parts: Formula[];
  /** The events whose repair can help: those tested, and those under a negation. Without this, it can be any. */
  repaired?: ReadonlySet<Id>;
}

const negatedEvents = new WeakMap<Formula, Id[]>();

/** The events that lie under a negation in a formula, and perhaps some more. */
function negatedIn(compiler: Compiler, root: Formula): Id[] {
  return cached(negatedEvents, root, () => {
    const parts = reachable([root], ({ type, inputs, negations }) =>
      type === 'at-least' && negations > 0 ? inputs : [],
    );
    const opaque = [...parts].filter(({ type, negations }) => type !== 'at-least' && negations > 0);
    return opaque.flatMap(({ literal }) => compiler.eventsOf(literal));
  });
}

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
 * The parts of a formula that decide whether a state of the plant which satisfies the formula
 * still does so once some of the `tested` events are repaired. A success cannot be lost by a repair, so it is left out,
 * unless a failure under a second negation helps it and may itself have to be repaired.
 */
export function neededParts(compiler: Compiler, formula: Formula, tested: ReadonlySet<Id>): NeededLogic {
  const conjuncts = conjunctsOf(formula);
  const failures = conjuncts.filter(({ type }) => type !== 'not');
  const repaired = new Set([...tested, ...failures.flatMap((each) => negatedIn(compiler, each))]);
  const helped = conjuncts.filter(({ type, negations }) => type === 'not' && negations > 1);
  const atRisk = helped.some(({ inputs }) => negatedIn(compiler, inputs[0]).some((id) => repaired.has(id)));
  return atRisk ? { parts: [...failures, ...helped] } : { parts: failures, repaired };
}
