// The averages over the mission time that the importance of a group of events needs. A result's "function" gives its
// value for any probabilities of the events. It is a sum, and each addend is a frequency times some split fractions,
// times an exact probability or the minimal cutset upper bound (MCUB) of some cutsets.
import { attempt, ModelError } from '../../model/base/model-error';
import type { Id } from '../../model/kinds/types';
import { holdingAny } from '../cutsets/selection';
import type { Addend } from '../types/result-function';
import type { Result } from '../types/results';
import { fussellVeselyFrom } from './sensitivity';
import { TimeEvaluation, type Mission } from './time-evaluation';

/** The average of each function, with some events held at a probability of 0 or 1 throughout. */
export function averagesGiven(
  mission: Mission,
  functions: Addend[][],
  given: ReadonlyMap<Id, number>,
): ArrayLike<number> {
  const time = new TimeEvaluation(mission, functions.flat());
  time.timeline.hold(given);
  // A split fraction can be a formula that uses `P(target)`, the probability of a gate, sequence or consequence. With
  // events held at 0 or 1, such a fraction may fall outside 0 to 1. That is a model error, and there is no average.
  const averages = attempt(() => time.averages(functions));
  return averages instanceof ModelError ? functions.map(() => NaN) : averages;
}

/** The average MCUB of the cutsets that hold any of the events, over the average MCUB of all. */
export function averageFussellVesely(mission: Mission, result: Result, events: ReadonlySet<Id>): number {
  const all = result.function!.mcubAddends;
  // In a failure frequency, each addend covers the failures that one event starts, and `taken[0].start` names that
  // event. It is in every cutset of the addend, though not in their diagram. If it is in the group, they all count.
  const holding = all.map((addend) =>
    events.has(addend.taken[0]?.start ?? '')
      ? addend
      : { ...addend, cutsets: { ...addend.cutsets!, diagram: holdingAny(addend.cutsets!, events) } },
  );
  const [part, whole] = new TimeEvaluation(mission, all).averages([holding, all]);
  return fussellVeselyFrom(part, whole);
}
