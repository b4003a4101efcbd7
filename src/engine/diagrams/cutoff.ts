import { withRoom } from './arrays';
import { NONE, type Family, type Zbdd } from './zbdd';

const PENDING = -1;

/**
 * Truncates a family of cutsets to those whose probability reaches a threshold. `weights` has the probability of each
 * level. A node whose sets are all kept or all dropped is not entered. Each answer is cached for the whole interval of
 * thresholds that give it, which runs from the largest product that it drops to the smallest that it keeps.
 */
export class Cutoff {
  /** For each node, the largest and the smallest product among its sets. */
  private range = Float64Array.of(0, Infinity, 1, 1);
  private nodesWithRange = 2;
  /** For each node, the root of a binary search tree of its cached answers. */
  private roots = new Int32Array(2);
  /** Four numbers for each answer: the truncated family, the answers for lower and higher thresholds, and padding. */
  private answers = new Int32Array(4 * 256);
  /** The two ends of each answer's interval. */
  private intervals = new Float64Array(2 * 256);
  private answerCount = 1;
  /** The call stack. Each call has its node, its low half's result, and the index in `answers` that will link to it. */
  private calls = new Int32Array(3 * 256);
  /** Two more numbers for each call: its threshold, and the largest product that its low half dropped. */
  private callNumbers = new Float64Array(2 * 256);

  constructor(
    private readonly zbdd: Zbdd,
    private readonly weights: number[],
  ) {}

  /** The recursion is written as one loop, since passing a double to a method costs an allocation. */
  atLeast(root: Family, threshold: number): Family {
    const { weights } = this;
    const { table } = this.zbdd;
    this.extendRange();
    let { range, roots, answers, intervals, calls, callNumbers } = this;
    let family = root | 0;
    let currentThreshold = +threshold;
    for (let depth = 0; ;) {
      let result = family;
      let dropped = 0;
      // Answer from the node's range or from the cache. Failing that, start a call and go down to the low half.
      if (range[family * 2] < currentThreshold) {
        result = NONE;
        dropped = range[family * 2];
      } else if (range[family * 2 + 1] < currentThreshold) {
        let answer = roots[family];
        let link = 0;
        for (; answer !== 0; answer = answers[link]) {
          if (currentThreshold <= intervals[answer * 2]) link = answer * 4 + 1;
          else if (currentThreshold > intervals[answer * 2 + 1]) link = answer * 4 + 2;
          else break;
        }
        if (answer === 0) {
          if (depth * 3 === calls.length) ({ calls, callNumbers } = this.growCalls());
          calls[depth * 3] = family;
          calls[depth * 3 + 1] = PENDING;
          calls[depth * 3 + 2] = link;
          callNumbers[depth++ * 2] = currentThreshold;
          family = table.nodes[family * 4 + 1];
          continue;
        }
        result = answers[answer * 4];
        dropped = intervals[answer * 2];
      }
      // Finish each call that now has both its halves, and cache its answer.
      while (depth > 0 && calls[depth * 3 - 2] !== PENDING) {
        const node = calls[--depth * 3];
        const low = calls[depth * 3 + 1];
        const level = table.nodes[node * 4];
        result = result === NONE ? low : table.findOrAdd(level, low, result);
        if (result === this.nodesWithRange) ({ range, roots } = this.extendRange());
        dropped *= weights[level];
        if (dropped < callNumbers[depth * 2 + 1]) dropped = callNumbers[depth * 2 + 1];
        const answer = this.answerCount++;
        if (answer * 4 === answers.length) ({ answers, intervals } = this.growAnswers());
        answers[answer * 4] = result;
        intervals[answer * 2] = dropped;
        intervals[answer * 2 + 1] = range[result * 2 + 1];
        if (calls[depth * 3 + 2] === 0) roots[node] = answer;
        else answers[calls[depth * 3 + 2]] = answer;
      }
      if (depth === 0) return result;
      // The result is the low half of the top call, so go on to its high half.
      const node = calls[depth * 3 - 3];
      calls[depth * 3 - 2] = result;
      callNumbers[depth * 2 - 1] = dropped;
      family = table.nodes[node * 4 + 2];
      currentThreshold = callNumbers[depth * 2 - 2] / weights[table.nodes[node * 4]];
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
    for (let node = this.nodesWithRange; node < size; node++) {
      const weight = weights[nodes[node * 4]];
      const low = nodes[node * 4 + 1] * 2;
      const high = nodes[node * 4 + 2] * 2;
      const largest = weight * range[high];
      const smallest = weight * range[high + 1];
      range[node * 2] = largest > range[low] ? largest : range[low];
      range[node * 2 + 1] = smallest < range[low + 1] ? smallest : range[low + 1];
    }
    this.nodesWithRange = size;
    return this;
  }
}
