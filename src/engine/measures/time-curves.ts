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

/** The average of each function, and the curve and the highest point of the first `traced` ones. */
export function overTime(
  mission: Mission,
  functions: readonly (readonly Addend[])[],
  traced: number,
): { averages: Float64Array; curves: OverTime[] } {
  const time = new TimeEvaluation(mission, functions.flat());
  const averages = new Float64Array(functions.length);
  const traces = Array.from({ length: traced }, () => new Trace(mission.end));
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
    // Adding up the weights would round a constant.
    if (isFlat) averages[index] = curve.values[0];
    const peak = isFlat ? { time: 0, value: curve.values[0] } : peakOf(time, functions[index], trace);
    return { curve, maximum: peak.value, maximumAt: peak.time };
  });
  return { averages, curves };
}

/** The members of an exclusive group can add up to over 1 before a test, although their means do not. */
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
 * The highest point mostly lies just before a test, where it is known exactly. Any other is found by ternary search,
 * between the two times `around` the `highest` point so far.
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
