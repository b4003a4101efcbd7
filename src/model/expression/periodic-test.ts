// Open-PSA's periodic-test: the chance that a component is unavailable at one moment, as a Markov chain.
import { ModelError } from '../base/model-error';

/** The chances of being available, failed unseen, and in repair. */
type Chances = readonly number[];
/** For each of those states, the chances after some time. */
type Step = readonly Chances[];

const after = (chances: Chances, step: Step): Chances =>
  [0, 1, 2].map((to) => chances.reduce((sum, chance, from) => sum + chance * step[from][to], 0));
const joined = (first: Step, second: Step): Step => first.map((chances) => after(chances, second));
const failsWithin = (rate: number, time: number): number => -Math.expm1(-rate * time);

/** The 4 and 5 argument forms have tests that take no time and miss nothing. In the first, so do repairs. */
export function periodicTest(...values: number[]): number {
  if (values.some((value) => value < 0)) throw new ModelError('periodicTest() takes no number below 0');
  if (values.length === 11) return withLongTests(values);
  const [interval, firstTest, time] = values.slice(-3);
  const [rate, repairRate] = values;
  if (values.length === 5) return withLongTests([rate, 0, repairRate, interval, firstTest, 0, 0, 1, 1, 0, time]);
  if (interval === 0) return NaN;
  // At the moment of a test, it has not been made yet.
  return failsWithin(rate, time <= firstTest ? time : (time - firstTest) % interval || interval);
}

function withLongTests(values: number[]): number {
  const [rate, rateInTest, repairRate, interval, firstTest, harm, duration, usable, coverage, badRestart, time] =
    values;
  if (interval === 0 || duration > interval || Math.max(harm, coverage, badRestart) > 1) return NaN;
  if (time <= firstTest) return failsWithin(rate, time);
  const inRepair = (span: number): Chances => {
    const gap = Math.abs(repairRate - rate);
    const spread = gap === 0 ? span : failsWithin(gap, span) / gap;
    const working = (1 - badRestart) * repairRate * spread * Math.exp(-Math.min(rate, repairRate) * span);
    return [working, Math.max(0, failsWithin(repairRate, span) - working), Math.exp(-repairRate * span)];
  };
  const running = (span: number): Step => [
    [Math.exp(-rate * span), failsWithin(rate, span), 0],
    [0, 1, 0],
    inRepair(span),
  ];
  const tested = (span: number): Step => {
    const fails = harm + (1 - harm) * failsWithin(rateInTest, span);
    return [[1 - fails, fails * (1 - coverage), fails * coverage], [0, 1 - coverage, coverage], inRepair(span)];
  };
  const last = (time - firstTest) % interval;
  let chances = running(firstTest)[0];
  let period = joined(tested(duration), running(interval - duration));
  const periods = Math.round((time - firstTest - last) / interval);
  if (!Number.isFinite(periods)) return NaN;
  for (let left = periods; left > 0; left = Math.floor(left / 2), period = joined(period, period)) {
    if (left % 2 === 1) chances = after(chances, period);
  }
  // One that is in repair is not tested, so only it can be back in use.
  if (usable === 0 && last <= duration) return 1 - chances[2] * inRepair(last)[0];
  const [, failed, repairing] = after(
    chances,
    last <= duration ? tested(last) : joined(tested(duration), running(last - duration)),
  );
  return Math.min(1, failed + repairing);
}
