import { withRoom } from './arrays';
import { NONE, type Family, type Zbdd } from './zbdd';

const PENDING = -1;

/**
 * Truncates a family of cutsets (a node of a ZBDD) to those whose probability reaches a threshold. `weights` has the
 * probability of the variable at each level, and a set's "product" is that of its weights.
 *
 * A node's low half (the sets without its variable) is truncated at the same threshold, and its high half at the
 * threshold divided by the variable's weight. A node whose sets are all kept or all dropped is not entered.
 *
 * A node is reached with many different thresholds. Each answer is therefore cached for the whole interval of
 * thresholds that give it, which runs from the largest product that it drops to the smallest that it keeps.
 */
export class Cutoff {
  /** For each node, the largest and the smallest product among its sets. Node 0 has none, and node 1 the empty set. */
  private range = Float64Array.of(0, Infinity, 1, 1);
  private nodesWithRange = 2;
  /** For each node, the root of a binary search tree of its cached answers. Answer 0 stands for none. */
  private roots = new Int32Array(2);
  /** Four numbers for each answer: the truncated family, the answers for lower and higher thresholds, and padding. */
  private answers = new Int32Array(4 * 256);
  /** The two ends of each answer's interval. */
  private intervals = new Float64Array(2 * 256);
  private answerCount = 1;
  /**
   * The call stack. Each call has three numbers: its node, its low half's result (`PENDING` until that is known), and
   * the index in `answers` that will point to its answer, or 0 if that answer will be the root of the node's tree.
   */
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
    // `| 0` and `+` change no value. They tell the JavaScript engine that these are an integer and a double.
    let family = root | 0;
    let currentThreshold = +threshold;
    for (let depth = 0; ;) {
      let result = family;
      // The largest product among the sets that `result` leaves out.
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
          // `table.nodes` has four numbers for each node, starting with its level, its low half and its high half.
          family = table.nodes[family * 4 + 1];
          continue;
        }
        result = answers[answer * 4];
        dropped = intervals[answer * 2];
      }
      // Finish each call that now has both its halves, and cache its answer. `result` is its high half.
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

  /** Fills in `range` for the nodes that the ZBDD has gained since the last call. */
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
