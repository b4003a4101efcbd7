// The probability of one event as a function of time.
import { ModelError } from '../base/model-error';

/** The numbers of a periodically tested event, with the defaults filled in. Times are in hours. */
export interface Tests {
  rate: number;
  interval: number;
  firstTest: number;
  /** The share of `rate` that a test finds. The other failures stay hidden for the whole mission. */
  coverage: number;
  repairTime: number;
  /** The rate of further failures that show at once, and so last only for the repair time. */
  detectedRate: number;
}

/** The probability `base` + `rise`·(1 − e^(−`rate`·t)), or else that of a tested event. */
export type CurveNumbers = { base: number; rise: number; rate: number } | Tests;

const MAX_TESTS = 1_000_000;
/** Beyond this x, e^−x is taken as 0. */
const NEGLIGIBLE_EXPONENT = 50;

/** The mean of 1 − e^−s for s from 0 to x. A series is used for small x, where the closed form loses digits. */
export function meanBetweenTests(x: number): number {
  if (!(x < 0.1)) return 1 + Math.expm1(-x) / x;
  let sum = 0;
  // The series is x/2! − x²/3! + x³/4! − …
  for (let k = 1, term = x / 2; k <= 12; k++) {
    sum += term;
    term *= -x / (k + 2);
  }
  return sum;
}

/** 1 − e^−x. A time average calls this most of all, and for small x the series is several times quicker than expm1. */
function failsWithin(x: number): number {
  if (x > 0.01) return -Math.expm1(-x);
  return x * (1 - x * (1 / 2 - x * (1 / 6 - x * (1 / 24 - x * (1 / 120 - x * (1 / 720 - x * (1 / 5040)))))));
}

/**
 * A curve jumps at each test, and is smooth in the stretch between two tests. `moveTo` chooses a stretch, so that `at`
 * can give the values at both of its ends: just after one test, and just before the next. Within a stretch, the curve
 * is `base` + `rise`·(1 − e^(−`rate`·t)), plus a term for a repair that the last test began.
 */
export class Curve {
  readonly tests?: Tests;
  readonly rate: number;
  private base = 0;
  private rise = 0;
  /** The times at which the current stretch starts and ends. */
  private from = 0;
  private to = Infinity;
  /** The probability that the last test sent the component to repair, and that nothing else has failed it. */
  private inRepair = 0;
  /** The repair rate, and the part of the failure rate that tests find. */
  private readonly repairRate: number = 0;
  private readonly foundRate: number = 0;
  /** `foundFailed` works this out once. */
  private shrinks?: number;

  constructor(numbers: CurveNumbers) {
    this.rate = numbers.rate;
    if ('interval' in numbers) {
      this.tests = numbers;
      this.repairRate = 1 / numbers.repairTime;
      this.foundRate = numbers.coverage * numbers.rate;
      this.startAfter(0);
    } else [this.base, this.rise] = [numbers.base, numbers.rise];
  }

  /** The times of the tests that lie after 0 and before `end`. */
  testTimes(end: number): number[] {
    if (!this.tests) return [];
    const { firstTest, interval } = this.tests;
    const count = Math.max(Math.ceil((end - firstTest) / interval), 0);
    if (count > MAX_TESTS)
      throw new ModelError(`its test interval gives over ${MAX_TESTS.toLocaleString('en')} tests in the mission time`);
    return Array.from({ length: count }, (_, n) => firstTest + n * interval).filter((time) => time > 0 && time < end);
  }

  /** Chooses the stretch that holds `time`. A time at a test could round to either side, so give one well inside. */
  moveTo(time: number): void {
    if (time >= this.from && time < this.to) return;
    const { firstTest, interval } = this.tests!;
    this.startAfter(time < firstTest ? 0 : Math.floor((time - firstTest) / interval) + 1);
  }

  at(time: number): number {
    const since = time > this.from ? time - this.from : 0;
    const risen = failsWithin(this.rate * since);
    const failed = this.base + this.rise * risen;
    return this.inRepair === 0 ? failed : failed + this.inRepair * this.addedByRepair(since, risen);
  }

  /** The average from 0 to `end`, in closed form. */
  average(end: number): number {
    const times = [0, ...this.testTimes(end), end];
    const hiddenRate = this.rate - this.foundRate;
    let sum = 0;
    for (let index = 1; index < times.length; index++) {
      const length = times[index] - times[index - 1];
      this.moveTo(times[index] - length / 2);
      const risen = meanBetweenTests(this.rate * length);
      sum += length * (this.base + this.rise * risen);
      if (this.inRepair === 0) continue;
      // This adds the integral of `addedByRepair` over the stretch.
      const atEnd = Math.exp(-hiddenRate * length) * this.repairedAndWorking(length);
      sum += this.inRepair * (atEnd + (hiddenRate * (length * (1 - risen) - atEnd)) / (hiddenRate + this.repairRate));
    }
    return end === 0 ? this.at(0) : sum / end;
  }

  /** Moves to the stretch that follows `count` tests. */
  private startAfter(count: number): void {
    const { interval, firstTest, repairTime, detectedRate } = this.tests!;
    this.from = count === 0 ? 0 : firstTest + (count - 1) * interval;
    this.to = firstTest + count * interval;
    // No test finds the hidden failures, and detected failures are independent of both other kinds.
    const detected = detectedRate * repairTime;
    this.base = (detected + failsWithin((this.rate - this.foundRate) * this.from)) / (1 + detected);
    this.rise = 1 - this.base;
    this.inRepair = count === 0 || repairTime === 0 || this.foundRate === 0 ? 0 : this.rise * this.foundFailed(count);
  }

  /** The probability that test number `count` finds the component failed or still in repair. */
  private foundFailed(count: number): number {
    const { interval, firstTest } = this.tests!;
    const failsInInterval = failsWithin(this.foundRate * interval);
    // From one test to the next, the distance to the long-run value shrinks by this share.
    const shrinks = (this.shrinks ??= failsInInterval + this.repairRate * this.repairedAndWorking(interval));
    // This is 1 − (1 − shrinks)^(count − 1). The first form keeps its digits where `shrinks` is small.
    const converged =
      shrinks < 0.5 ? -Math.expm1((count - 1) * Math.log1p(-shrinks)) : 1 - (1 - shrinks) ** (count - 1);
    return failsWithin(this.foundRate * firstTest) * (1 - converged) + (failsInInterval / shrinks) * converged;
  }

  /**
   * How much likelier a component is to be down `since` hours after a test, if that test sent it to repair. `risen` is
   * 1 − e^(−`rate`·`since`), which the caller has at hand.
   */
  private addedByRepair(since: number, risen: number): number {
    const { rate, foundRate, repairRate } = this;
    // The quicker form below would lose its digits where the two rates are close.
    if (repairRate < 2 * foundRate)
      return 1 - risen - repairRate * Math.exp((foundRate - rate) * since) * this.repairedAndWorking(since);
    const exponent = (repairRate + rate - foundRate) * since;
    const repairTerm = exponent > NEGLIGIBLE_EXPONENT ? 0 : repairRate * Math.exp(-exponent);
    return (repairTerm - foundRate * (1 - risen)) / (repairRate - foundRate);
  }

  /** The repair time times the probability that a component which went to repair `span` hours ago works now. */
  private repairedAndWorking(span: number): number {
    const gap = Math.abs(this.repairRate - this.foundRate);
    // The result is (e^−λt − e^−μt) / (μ − λ), in a form that also holds for equal rates.
    const spread = gap === 0 ? span : failsWithin(gap * span) / gap;
    return spread * Math.exp(-Math.min(this.repairRate, this.foundRate) * span);
  }
}
