// Follows results over the mission time, for their averages, their curves and their highest points.
import { ModelError } from '../../model/base/model-error';
import { Trace } from '../time/trace';
import type { Addend } from '../types/result-function';
import type { OverTime } from '../types/results';
import { TimeEvaluation, type Mission } from './time-evaluation';

/** The mission is cut into at least this many pieces, so that a curve without tests is drawn smooth. */
const LEAST_PIECES = 32;
/** Each step narrows the place of a peak to two thirds. */
const PEAK_STEPS = 24;

/**
 * The average of each function, and the curve and the highest point of the first `traced` ones. A function is a sum of
 * addends, each a product of a frequency, split fractions, and the probability of some logic or cutsets.
 */
export function overTime(
  mission: Mission,
  functions: readonly (readonly Addend[])[],
  traced: number,
): { averages: Float64Array; curves: OverTime[] } {
  const time = new TimeEvaluation(mission, functions.flat());
  const averages = new Float64Array(functions.length);
  const traces = Array.from({ length: traced }, () => new Trace(mission.end));
  // This is called at each point of the quadrature. The weights add up to 1, so the weighted sum is the average.
  const visit = (at: number, weight: number, values: Float64Array): void => {
    for (let index = 0; index < averages.length; index++) averages[index] += weight * values[index];
    for (let index = 0; index < traced; index++) traces[index].add(at, values[index]);
  };
  const evaluate = time.evaluatorOf(functions);
  const check = exclusiveCheck(mission, time);
  const checked = (values: Float64Array): void => {
    check();
    evaluate(values);
  };
  time.integrate(functions.length, checked, visit, mission.end / LEAST_PIECES);
  const curves = traces.map((trace, index): OverTime => {
    const curve = trace.finish();
    // A trace reduces a flat curve to its two ends.
    const isFlat = curve.values.length === 2 && curve.values[0] === curve.values[1];
    // A constant is its own average, which the weighted sum gives only to within rounding.
    if (isFlat) averages[index] = curve.values[0];
    const peak = isFlat ? { time: 0, value: curve.values[0] } : peakOf(time, functions[index], trace);
    return { curve, maximum: peak.value, maximumAt: peak.time };
  });
  return { averages, curves };
}

/**
 * Returns a check for the current time. The events of an exclusive group never hold together, so their probabilities
 * must not add up to over 1. They can do so just before a periodic test, although their means do not.
 */
function exclusiveCheck({ project }: Mission, { timeline: { slots, probabilities } }: TimeEvaluation): () => void {
  const groups = Object.values(project.exclusiveGroups).map(({ name, members }) => ({
    name,
    // A slot is an event's index in `probabilities`.
    memberSlots: members.flatMap((id) => slots.get(id) ?? []),
  }));
  return () => {
    for (const { name, memberSlots } of groups)
      if (memberSlots.reduce((sum, slot) => sum + probabilities[slot], 0) > 1 + 1e-9)
        throw new ModelError(`at some time, the members of the exclusive group ${name} add up to over 1`);
  };
}

/**
 * The peak mostly lies just before a periodic test, where the trace has a point, so that `highest` is exact. `around`
 * has the times of that point's two neighbours, and at such a jump one of them is its own time. Any other peak is found
 * by ternary search between the two.
 */
function peakOf(time: TimeEvaluation, addends: readonly Addend[], { highest, around }: Trace): Trace['highest'] {
  let [from, to] = around;
  let peak = highest;
  const valueAt = (at: number): number => {
    time.moveTo(at);
    const value = time.evaluation.valueOf(addends);
    if (value > peak.value) peak = { time: at, value };
    return value;
  };
  const liesBetweenPoints = from < highest.time && highest.time < to;
  if (!liesBetweenPoints) return peak;
  for (let step = 0; step < PEAK_STEPS; step++) {
    const [early, late] = [from + (to - from) / 3, to - (to - from) / 3];
    if (valueAt(early) < valueAt(late)) from = early;
    else to = late;
  }
  return peak;
}
