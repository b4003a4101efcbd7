import { withRoom } from './arrays';
import { NONE, type Family, type Zbdd } from './zbdd';

const PENDING = -1;

/**
 * Truncates a family to the sets whose product of weights reaches a threshold. A node whose sets are all kept or all
 * dropped is not entered. Each answer is cached for the whole interval of thresholds that give it, which runs from the
 * largest product that it drops to the smallest that it keeps.
 */
export class Cutoff {
  /** For each node, the largest and the smallest product among its sets. */
  private range = Float64Array.of(0, Infinity, 1, 1);
  private ranged = 2;
  /** For each node, the root of a binary search tree of its cached answers. */
  private roots = new Int32Array(2);
  /** Each answer is four numbers: the truncated family, the answers for lower and for higher thresholds, and a gap. */
  private answers = new Int32Array(4 * 256);
  /** The two ends of each answer's interval. */
  private intervals = new Float64Array(2 * 256);
  private answerCount = 1;
  /** Each open call has its node, the result of its low half, and the place in `answers` that will link to its answer. */
  private calls = new Int32Array(3 * 256);
  /** Each open call also has its threshold, and the largest product that its low half dropped. */
  private callNumbers = new Float64Array(2 * 256);

  constructor(
    private readonly zbdd: Zbdd,
    private readonly weights: number[],
  ) {}

  /** This is one long loop, since passing a double to a method costs an allocation. */
  atLeast(root: Family, threshold: number): Family {
    const { weights } = this;
    const { table } = this.zbdd;
    this.extendRange();
    let { range, roots, answers, intervals, calls, callNumbers } = this;
    let family = root | 0;
    let least = +threshold;
    for (let open = 0; ;) {
      let result = family;
      let dropped = 0;
      if (range[family * 2] < least) {
        result = NONE;
        dropped = range[family * 2];
      } else if (range[family * 2 + 1] < least) {
        let answer = roots[family];
        let link = 0;
        for (; answer !== 0; answer = answers[link]) {
          if (least <= intervals[answer * 2]) link = answer * 4 + 1;
          else if (least > intervals[answer * 2 + 1]) link = answer * 4 + 2;
          else break;
        }
        if (answer === 0) {
          if (open * 3 === calls.length) ({ calls, callNumbers } = this.growCalls());
          calls[open * 3] = family;
          calls[open * 3 + 1] = PENDING;
          calls[open * 3 + 2] = link;
          callNumbers[open++ * 2] = least;
          family = table.nodes[family * 4 + 1];
          continue;
        }
        result = answers[answer * 4];
        dropped = intervals[answer * 2];
      }
      while (open > 0 && calls[open * 3 - 2] !== PENDING) {
        const node = calls[--open * 3];
        const low = calls[open * 3 + 1];
        const level = table.nodes[node * 4];
        result = result === NONE ? low : table.findOrAdd(level, low, result);
        if (result === this.ranged) ({ range, roots } = this.extendRange());
        dropped *= weights[level];
        if (dropped < callNumbers[open * 2 + 1]) dropped = callNumbers[open * 2 + 1];
        const answer = this.answerCount++;
        if (answer * 4 === answers.length) ({ answers, intervals } = this.growAnswers());
        answers[answer * 4] = result;
        intervals[answer * 2] = dropped;
        intervals[answer * 2 + 1] = range[result * 2 + 1];
        if (calls[open * 3 + 2] === 0) roots[node] = answer;
        else answers[calls[open * 3 + 2]] = answer;
      }
      if (open === 0) return result;
      const node = calls[open * 3 - 3];
      calls[open * 3 - 2] = result;
      callNumbers[open * 2 - 1] = dropped;
      family = table.nodes[node * 4 + 2];
      least = callNumbers[open * 2 - 2] / weights[table.nodes[node * 4]];
    }
  }

  private growCalls(): this {
    this.calls = withRoom(this.calls, this.calls.length * 2);
    this.callNumbers = withRoom(this.callNumbers, this.callNumbers.length * 2);
    return this;
  }

  private growAnswers(): this {
    this.answers = this.zbdd.table.memory.withRoom(this.answers, this.answers.length * 2);
    this.intervals = this.zbdd.table.memory.withRoom(this.intervals, this.intervals.length * 2);
    return this;
  }

  private extendRange(): this {
    const { nodes, size } = this.zbdd.table;
    if (this.roots.length < size) {
      this.roots = this.zbdd.table.memory.withRoom(this.roots, size);
      this.range = this.zbdd.table.memory.withRoom(this.range, this.roots.length * 2);
    }
    const { range, weights } = this;
    for (let node = this.ranged; node < size; node++) {
      const weight = weights[nodes[node * 4]];
      const low = nodes[node * 4 + 1] * 2;
      const high = nodes[node * 4 + 2] * 2;
      const largest = weight * range[high];
      const smallest = weight * range[high + 1];
      range[node * 2] = largest > range[low] ? largest : range[low];
      range[node * 2 + 1] = smallest < range[low + 1] ? smallest : range[low + 1];
    }
    this.ranged = size;
    return this;
  }
}
