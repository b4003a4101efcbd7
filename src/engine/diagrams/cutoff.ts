import { withRoom } from './arrays';
import { NONE, type Family, type Zbdd } from './zbdd';

// A stack frame holds a node, its threshold, the result of its low half, and the largest product dropped from that
// half.
const FRAME = 4;
const PENDING = -1;

/**
 * Truncates a family to the sets whose product of weights reaches a threshold. A node whose sets are all kept or all
 * dropped is not entered, and each answer is cached for the whole interval of thresholds that give it.
 */
export class Cutoff {
  /** For each node, the largest and the smallest product among its sets. */
  private range = Float64Array.of(0, Infinity, 1, 1);
  private ranged = 2;
  /** For each node, the root of a binary search tree of its cached answers. */
  private roots = new Int32Array(2);
  /** Each answer is three numbers: the truncated family, and the answer's two children in the search tree. */
  private answers = new Int32Array(3);
  /**
   * The largest product that each answer drops. The answer holds from there up to the smallest product that it keeps.
   */
  private rejected = new Float64Array(1);
  private answerCount = 1;
  private frames = new Float64Array(FRAME * 256);

  constructor(
    private readonly zbdd: Zbdd,
    private readonly weights: number[],
  ) {}

  atLeast(family: Family, least: number): Family {
    const { zbdd, weights } = this;
    this.extendRange();
    let { frames } = this;
    for (let top = 0; ;) {
      let result = family;
      let rejected = 0;
      if (this.range[family * 2] < least) {
        result = NONE;
        rejected = this.range[family * 2];
      } else if (this.range[family * 2 + 1] < least) {
        const answer = this.recall(family, least);
        if (answer === 0) {
          if (top === frames.length) frames = this.frames = withRoom(frames, top * 2);
          frames[top] = family;
          frames[top + 1] = least;
          frames[top + 2] = PENDING;
          top += FRAME;
          family = zbdd.low(family);
          continue;
        }
        result = this.answers[answer * 3];
        rejected = this.rejected[answer];
      }
      while (top > 0 && frames[top - 2] !== PENDING) {
        top -= FRAME;
        const level = zbdd.level(frames[top] | 0);
        result = zbdd.node(level, frames[top + 2] | 0, result);
        rejected = Math.max(frames[top + 3], rejected * weights[level]);
        this.extendRange();
        this.remember(frames[top] | 0, frames[top + 1], result, rejected);
      }
      if (top === 0) return result;
      frames[top - 2] = result;
      frames[top - 1] = rejected;
      family = zbdd.high(frames[top - FRAME] | 0);
      least = frames[top - 3] / weights[zbdd.level(frames[top - FRAME] | 0)];
    }
  }

  private recall(family: Family, least: number): number {
    const { answers, rejected, range } = this;
    let answer = this.roots[family];
    while (answer !== 0) {
      if (least <= rejected[answer]) answer = answers[answer * 3 + 1];
      else if (least > range[answers[answer * 3] * 2 + 1]) answer = answers[answer * 3 + 2];
      else break;
    }
    return answer;
  }

  private remember(family: Family, least: number, result: Family, rejected: number): void {
    const added = this.answerCount++;
    const answers = (this.answers = withRoom(this.answers, this.answerCount * 3));
    this.rejected = withRoom(this.rejected, this.answerCount);
    answers[added * 3] = result;
    this.rejected[added] = rejected;
    let links = this.roots;
    let at = family;
    for (let answer = links[at]; answer !== 0; answer = links[at]) {
      links = answers;
      at = answer * 3 + (least <= this.rejected[answer] ? 1 : 2);
    }
    links[at] = added;
  }

  private extendRange(): void {
    const { nodes, size } = this.zbdd.table;
    if (size === this.ranged) return;
    const range = (this.range = withRoom(this.range, size * 2));
    this.roots = withRoom(this.roots, size);
    for (let node = this.ranged; node < size; node++) {
      const weight = this.weights[nodes[node * 4]];
      const low = nodes[node * 4 + 1];
      const high = nodes[node * 4 + 2];
      range[node * 2] = Math.max(range[low * 2], weight * range[high * 2]);
      range[node * 2 + 1] = Math.min(range[low * 2 + 1], weight * range[high * 2 + 1]);
    }
    this.ranged = size;
  }
}
