import { withRoom } from '../diagrams/arrays';
import { NONE, UNIT, type Family, type Zbdd } from '../diagrams/zbdd';

/** Follows the last level of each set, and is greater than every level. */
const END = 0x7fffffff;

/** Collects cutsets one by one, each as the levels of its variables, and then makes one ZBDD of them all at once. */
export class SetList {
  /** The levels of each set in rising order, and then `END`. */
  private levels = new Int32Array(1024);
  length = 0;
  /** Where each set begins in `levels`. */
  private readonly starts: number[] = [];

  /** Adds a level to the set that is being collected. */
  add(level: number): void {
    if (this.length === this.levels.length) this.levels = withRoom(this.levels, this.length * 2);
    const { levels } = this;
    let at = this.length++;
    for (; at > 0 && levels[at - 1] > level && levels[at - 1] !== END; at--) levels[at] = levels[at - 1];
    levels[at] = level;
  }

  endSet(): void {
    let start = this.length;
    while (start > 0 && this.levels[start - 1] !== END) start--;
    this.starts.push(start);
    this.add(END);
  }

  /**
   * Builds the ZBDD of all the sets. They are sorted like words in a dictionary, but backwards: {2}, {1, 3}, {1, 2}.
   * Sets with the same first levels are then adjacent, and those that go on at a deeper level come first. So a node's
   * low child (the sets without its level) and its high child (those with it) are both complete when it is made.
   */
  toFamily(zbdd: Zbdd): Family {
    const { levels, starts } = this;
    const commonLength = (a: number, b: number): number => {
      let length = 0;
      while (levels[a + length] === levels[b + length] && levels[a + length] !== END) length++;
      return length;
    };
    starts.sort((a, b) => {
      const length = commonLength(a, b);
      return levels[b + length] - levels[a + length];
    });
    /**
     * `rests[n]` is the ZBDD of what follows the first n levels, in the sets so far that share exactly n levels with
     * the last set. `NONE` has no sets, and `UNIT` has only the empty one, which is what follows the whole last set.
     */
    const rests = [NONE];
    let last = 0;
    // Called once no later set can share more than `depth` levels with the last set. Each further level of that set
    // becomes a node, the deepest first, with `rests[at]` as its low child and `rests[at + 1]` as its high child.
    const closeDownTo = (depth: number): void => {
      for (let at = rests.length - 2; at >= depth; at--)
        rests[at] = zbdd.node(levels[last + at], rests[at], rests.pop()!);
    };
    for (const start of starts) {
      closeDownTo(commonLength(last, start));
      while (levels[start + rests.length - 1] !== END) rests.push(NONE);
      rests[rests.length - 1] = UNIT;
      last = start;
    }
    closeDownTo(0);
    return rests[0];
  }
}
