// Open-PSA's periodic-test model: the unavailability of a component at one moment, worked out as a Markov chain.
import { ModelError } from '../base/model-error';

/** The probabilities of three states: available, failed but not yet detected, and in repair. */
type Probabilities = readonly number[];
/** A transition matrix: for each state at the start of a time span, the probabilities at its end. */
type Transition = readonly Probabilities[];

const after = (probabilities: Probabilities, transition: Transition): Probabilities =>
  [0, 1, 2].map((to) => probabilities.reduce((sum, probability, from) => sum + probability * transition[from][to], 0));
const followedBy = (first: Transition, second: Transition): Transition =>
  first.map((probabilities) => after(probabilities, second));
const failsWithin = (rate: number, time: number): number => -Math.expm1(-rate * time);

/** With 4 or 5 arguments, tests take no time and detect every failure. With 4, repairs take no time either. */
export function periodicTest(...values: number[]): number {
  if (values.some((value) => value < 0)) throw new ModelError('periodicTest() takes no number below 0');
  if (values.length === 11) return withLongTests(values);
  const [interval, firstTest, time] = values.slice(-3);
  const [rate, repairRate] = values;
  if (values.length === 5) return withLongTests([rate, 0, repairRate, interval, firstTest, 0, 0, 1, 1, 0, time]);
  if (interval === 0) return NaN;
  // At the very moment of a test, the test counts as not yet made.
  return failsWithin(rate, time <= firstTest ? time : (time - firstTest) % interval || interval);
}

function withLongTests(values: number[]): number {
  const [
    rate,
    rateInTest,
    repairRate,
    interval,
    firstTest,
    failsOnTest,
    duration,
    availableInTest,
    coverage,
    badRestart,
    time,
  ] = values;
  if (interval === 0 || duration > interval || Math.max(failsOnTest, coverage, badRestart) > 1) return NaN;
  if (time <= firstTest) return failsWithin(rate, time);
  const inRepair = (span: number): Probabilities => {
    const gap = Math.abs(repairRate - rate);
    const spread = gap === 0 ? span : failsWithin(gap, span) / gap;
    const working = (1 - badRestart) * repairRate * spread * Math.exp(-Math.min(rate, repairRate) * span);
    return [working, Math.max(0, failsWithin(repairRate, span) - working), Math.exp(-repairRate * span)];
  };
  const running = (span: number): Transition => [
    [Math.exp(-rate * span), failsWithin(rate, span), 0],
    [0, 1, 0],
    inRepair(span),
  ];
  const tested = (span: number): Transition => {
    const fails = failsOnTest + (1 - failsOnTest) * failsWithin(rateInTest, span);
    return [[1 - fails, fails * (1 - coverage), fails * coverage], [0, 1 - coverage, coverage], inRepair(span)];
  };
  const last = (time - firstTest) % interval;
  let probabilities = running(firstTest)[0];
  let period = followedBy(tested(duration), running(interval - duration));
  const periods = Math.round((time - firstTest - last) / interval);
  if (!Number.isFinite(periods)) return NaN;
  // Repeated squaring raises the matrix of one period to the number of periods.
  for (let left = periods; left > 0; left = Math.floor(left / 2), period = followedBy(period, period)) {
    if (left % 2 === 1) probabilities = after(probabilities, period);
  }
  // A component under test is unavailable. One in repair is not tested, so only it can be back in use.
  if (availableInTest === 0 && last <= duration) return 1 - probabilities[2] * inRepair(last)[0];
  const [, failed, repairing] = after(
    probabilities,
    last <= duration ? tested(last) : followedBy(tested(duration), running(last - duration)),
  );
  return Math.min(1, failed + repairing);
}
