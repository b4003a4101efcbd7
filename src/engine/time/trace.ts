import type { TimeCurve } from '../types/results';

/** The mission is cut into this many spans, and a curve keeps the lowest and the highest point of each. */
const SPANS = 256;

/** Thins the points of one function for plotting, so that no peak is lost, and remembers the highest. */
export class Trace {
  highest = { time: 0, value: -Infinity };
  /**
   * The times of the points on either side of the highest, between which the true peak is later searched for. If the
   * curve jumps there, it has two points at one time, so one of these is the time of the highest itself.
   */
  readonly around = [0, 0];
  /** The points that are kept, as a time and a value in turn. */
  private readonly points: number[] = [];
  private span = -1;
  /** The lowest and the highest point of the current span, and whether the lowest came first. */
  private lowTime = 0;
  private low = 0;
  private highTime = 0;
  private high = 0;
  private lowFirst = true;
  private lastTime = 0;
  private last = NaN;

  constructor(private readonly end: number) {}

  /** Points must come in order of time. */
  add(time: number, value: number): void {
    // The curve comes in smooth pieces, and each starts at the time at which the last ended. The repeated point is
    // skipped, unless the curve jumps there, as it does at a periodic test.
    if (time === this.lastTime && Math.abs(value - this.last) <= 1e-12 * value) return;
    // If the last point was the highest, this one is its later neighbour.
    if (this.highest.time === this.lastTime && this.highest.value === this.last) this.around[1] = time;
    if (value > this.highest.value) {
      this.highest = { time, value };
      [this.around[0], this.around[1]] = [this.lastTime, time];
    }
    this.lastTime = time;
    this.last = value;
    // The first point has a span to itself, so that the curve starts at time 0.
    const span = time === 0 ? 0 : 1 + Math.floor((time / this.end) * SPANS);
    if (span !== this.span) {
      this.closeSpan();
      this.span = span;
      this.lowTime = this.highTime = time;
      this.low = this.high = value;
    } else if (value < this.low) [this.lowTime, this.low, this.lowFirst] = [time, value, false];
    else if (value > this.high) [this.highTime, this.high, this.lowFirst] = [time, value, true];
  }

  /** Call it once, after the last point. A curve that is flat but for rounding has only its two ends. */
  finish(): TimeCurve {
    this.closeSpan();
    const [times, values] = [0, 1].map((offset) => Float64Array.from(this.points.filter((_, at) => at % 2 === offset)));
    if (values.some((value) => Math.abs(value - values[0]) > 1e-12 * value)) return { times, values };
    return { times: Float64Array.of(0, this.end), values: Float64Array.of(values[0], values[0]) };
  }

  private closeSpan(): void {
    if (this.span < 0) return;
    const { points, lowTime, low, highTime, high } = this;
    if (low === high) points.push(lowTime, low);
    else if (this.lowFirst) points.push(lowTime, low, highTime, high);
    else points.push(highTime, high, lowTime, low);
  }
}
