// What the importance of a group of events needs from time averages. A result's "function" is a list of addends, which
// gives its value for any probabilities of the events.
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
  // At these extremes, a formula over P() may fall outside 0 to 1.
  const averages = attempt(() => time.averages(functions));
  return averages instanceof ModelError ? functions.map(() => NaN) : averages;
}

/** The average MCUB of the cutsets that hold any of the events, over the average MCUB of all. */
export function averageFussellVesely(mission: Mission, result: Result, events: ReadonlySet<Id>): number {
  const all = result.function!.mcubAddends;
  // The event that starts a failure frequency is in every cutset of its addend, though not in the diagram.
  const holding = all.map((addend) =>
    events.has(addend.taken[0]?.start ?? '')
      ? addend
      : { ...addend, cutsets: { ...addend.cutsets!, diagram: holdingAny(addend.cutsets!, events) } },
  );
  const [part, whole] = new TimeEvaluation(mission, all).averages([holding, all]);
  return fussellVeselyFrom(part, whole);
}
