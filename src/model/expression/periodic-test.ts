// Open-PSA's periodic-test model: the unavailability of a component at one moment, worked out as a Markov chain.
import { ModelError } from '../base/model-error';

/** The probabilities of three states: available, failed but not yet detected, and in repair. */
type Probabilities = readonly number[];
/** A transition matrix: for each state at the start of a time span, the probabilities at its end. */
type Transition = readonly Probabilities[];

const advanced = (probabilities: Probabilities, transition: Transition): Probabilities =>
  [0, 1, 2].map((to) => probabilities.reduce((sum, probability, from) => sum + probability * transition[from][to], 0));
const followedBy = (first: Transition, second: Transition): Transition =>
  first.map((probabilities) => advanced(probabilities, second));
const failsWithin = (rate: number, time: number): number => -Math.expm1(-rate * time);

/**
 * Takes Open-PSA's 4, 5 or 11 arguments, and `generalModel` names all 11. With 4 or 5, tests take no time and detect
 * every failure. With 4, repairs take no time either.
 */
export function periodicTest(...values: number[]): number {
  if (values.some((value) => value < 0)) throw new ModelError('periodicTest() takes no number below 0');
  if (values.length === 11) return generalModel(values);
  const [interval, firstTest, time] = values.slice(-3);
  const [rate, repairRate] = values;
  if (values.length === 5) {
    const [rateInTest, failsOnTest, duration, availableInTest, coverage, badRestart] = [0, 0, 0, 1, 1, 0];
    const ofTests = [interval, firstTest, failsOnTest, duration, availableInTest, coverage, badRestart];
    return generalModel([rate, rateInTest, repairRate, ...ofTests, time]);
  }
  if (interval === 0) return NaN;
  // At the very moment of a test, the test counts as not yet made.
  const untestedFor = time <= firstTest ? time : (time - firstTest) % interval || interval;
  return failsWithin(rate, untestedFor);
}

function generalModel(values: number[]): number {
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
  /** The probabilities of the three states, `span` hours after the component was in repair. */
  const inRepair = (span: number): Probabilities => {
    const gap = Math.abs(repairRate - rate);
    // With the exponential below, this gives (e^−λt − e^−μt) / (μ − λ), in a form that also holds for equal rates.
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
  const sinceTest = (time - firstTest) % interval;
  // The component starts as available, which is the first row.
  let probabilities = running(firstTest)[0];
  let period = followedBy(tested(duration), running(interval - duration));
  const periods = Math.round((time - firstTest - sinceTest) / interval);
  if (!Number.isFinite(periods)) return NaN;
  // Repeated squaring raises the matrix of one period to the number of periods.
  for (let left = periods; left > 0; left = Math.floor(left / 2), period = followedBy(period, period)) {
    if (left % 2 === 1) probabilities = advanced(probabilities, period);
  }
  // During a test that takes it out of use, a component is available only if it missed the test by being in repair, and
  // that repair has ended.
  if (availableInTest === 0 && sinceTest <= duration) {
    const [, , inRepairAtTest] = probabilities;
    const [availableAgain] = inRepair(sinceTest);
    return 1 - inRepairAtTest * availableAgain;
  }
  const [, failed, repairing] = advanced(
    probabilities,
    sinceTest <= duration ? tested(sinceTest) : followedBy(tested(duration), running(sinceTest - duration)),
  );
  return Math.min(1, failed + repairing);
}
