// The probabilities of some events as time passes, and the pieces of the mission over which they are all smooth. A
// curve gives a probability as a function of time, and jumps at each periodic test of its component. A transient is the
// exponential settling of a curve after a test, or after the start of the mission.
import { cached } from '../../model/base/maps';
import { attempt, ModelError } from '../../model/base/model-error';
import type { Project } from '../../model/core/project';
import type { BasicEvent, Id } from '../../model/kinds/types';
import { Curve } from '../../model/numbers/curve';
import { orUnknown, type Values } from '../../model/numbers/values';

/** Tests that are closer together than this share of the mission time differ only by rounding. */
const SAME_TIME = 1e-12;
const MAX_TEST_TIMES = 2_000_000;
/** A transient, such as a repair, has died away after this many of its time constants. */
const TRANSIENT_LASTS = 20;
/** A transient needs cuts of its own only if the time between tests holds more than this many of its time constants. */
const QUICK_TRANSIENT = 6;
/** During a transient, a piece is at most this many times its time constant, or the time since it began. */
const PIECE_GROWTH = 4;

/** The shortest and the longest time constant of the transients that begin at some moment. */
interface Transients {
  fastest: number;
  slowest: number;
}

export class Timeline {
  /** The slot of each event, which is its index in the arrays below. */
  readonly slots = new Map<Id, number>();
  /** The probability of the event in each slot, at the current time. */
  readonly probabilities: Float64Array;
  private readonly events: BasicEvent[];
  /** An event's probability is its curve times its share. Only common cause events have a share below 1. */
  private readonly shares: Float64Array;
  /** How many times a year each event's component fails for as long as it works. */
  private readonly intensities: Float64Array;
  /** Events with equal numbers share a curve. Each slot has the index of its curve, or −1 if it is constant. */
  private readonly curveOfSlot: Int32Array;
  private curves: Curve[] = [];
  /** The value of each curve at the current time. */
  private heights = new Float64Array(0);

  constructor(
    project: Project,
    events: Iterable<Id>,
    /** The mission time, in hours. */
    readonly end: number,
  ) {
    this.events = [...events].map((id) => project.events[id] as BasicEvent);
    this.events.forEach(({ id }, slot) => this.slots.set(id, slot));
    [this.probabilities, this.shares, this.intensities] = [0, 1, 2].map(() => new Float64Array(this.events.length));
    this.curveOfSlot = new Int32Array(this.events.length);
  }

  get varies(): boolean {
    return this.curves.length > 0;
  }

  /** Takes the numbers of the events from `values`. An error is ignored here, as no solved result has that event. */
  load(values: Values): this {
    const indices = new Map<string, number>();
    const curves: Curve[] = (this.curves = []);
    this.events.forEach((event, slot) => {
      const numbers = attempt(() => values.curve(event));
      const isConstant = !numbers || numbers instanceof ModelError;
      this.shares[slot] = orUnknown(() => values.share(event));
      this.intensities[slot] = orUnknown(() => values.intensity(event));
      this.curveOfSlot[slot] = isConstant
        ? -1
        : cached(indices, Object.values(numbers).join(), () => curves.push(new Curve(numbers)) - 1);
      if (isConstant) this.probabilities[slot] = orUnknown(() => values.probability(event));
    });
    this.heights = new Float64Array(curves.length);
    return this;
  }

  /** Keeps some events at one probability throughout. They then never change their state, so their frequency is 0. */
  hold(given: ReadonlyMap<Id, number>): void {
    for (const [id, slot] of this.slots)
      if (given.has(id))
        [this.curveOfSlot[slot], this.intensities[slot], this.probabilities[slot]] = [-1, 0, given.get(id)!];
  }

  /** How many times a year the event in a slot happens, at the current time. */
  frequency(slot: number): number {
    // This is share × intensity × (1 − curve), where 1 − curve is the probability that the component still works.
    return this.intensities[slot] * (this.shares[slot] - this.probabilities[slot]);
  }

  /**
   * Chooses the piece that `time` lies inside, for later calls of `setTime`. At the time of a test a curve has two
   * values, one before and one after, and `setTime` gives the one that belongs to this piece.
   */
  enter(time: number): void {
    for (const curve of this.curves) curve.moveTo(time);
  }

  setTime(time: number): void {
    const { curves, heights, curveOfSlot, shares, probabilities } = this;
    for (let index = 0; index < curves.length; index++) heights[index] = curves[index].at(time);
    for (let slot = 0; slot < curveOfSlot.length; slot++)
      if (curveOfSlot[slot] >= 0) probabilities[slot] = shares[slot] * heights[curveOfSlot[slot]];
  }

  /**
   * Cuts the mission at every test, and into pieces no longer than `longest`. It also cuts while a quick transient
   * dies away, since that could lie unseen between the first two points of a quadrature rule.
   */
  *pieces(longest = Infinity): Generator<[from: number, to: number], void> {
    const starts = this.transients();
    const times = Float64Array.from(starts.keys()).toSorted();
    // `fastest` is the shortest time constant among the transients that are still alive, and they last until
    // `lastsUntil`.
    let [from, fastest, lastsUntil] = [0, Infinity, 0];
    for (const [index, start] of times.entries()) {
      const own = starts.get(start)!;
      fastest = start < lastsUntil ? Math.min(fastest, own.fastest) : own.fastest;
      lastsUntil = Math.max(lastsUntil, start + TRANSIENT_LASTS * own.slowest);
      const next = times[index + 1] ?? this.end;
      // Tests at the same time, but for rounding, make one cut.
      if (next - from <= SAME_TIME * this.end && index + 1 < times.length) continue;
      while (next - from > SAME_TIME * this.end) {
        const step = Math.min(longest, from < lastsUntil ? PIECE_GROWTH * Math.max(fastest, from - start) : Infinity);
        // The last piece is stretched by up to half a step, so that no sliver is left.
        const to = from + 1.5 * step < next ? from + step : next;
        yield [from, to];
        from = to;
      }
    }
  }

  /** The transients by the time at which they begin: the start of the mission, and each test. */
  private transients(): Map<number, Transients> {
    const starts = new Map<number, Transients>([[0, { fastest: Infinity, slowest: 0 }]]);
    for (const curve of this.curves) {
      const span = curve.tests?.interval ?? this.end;
      // A slow change is seen by the quadrature itself.
      const constants = [1 / curve.rate, curve.tests?.repairTime || Infinity].filter(
        (each) => QUICK_TRANSIENT * each < span,
      );
      const [fastest, slowest] = [Math.min(...constants), Math.max(0, ...constants)];
      for (const time of [0, ...curve.testTimes(this.end)]) {
        const known = starts.get(time);
        if (!known) starts.set(time, { fastest, slowest });
        else [known.fastest, known.slowest] = [Math.min(known.fastest, fastest), Math.max(known.slowest, slowest)];
      }
      if (starts.size > MAX_TEST_TIMES)
        throw new ModelError(`the mission time holds over ${MAX_TEST_TIMES.toLocaleString('en')} different test times`);
    }
    return starts;
  }
}
