/**
 * Adds amounts to ranges of positions, each in constant time. Nothing is ever subtracted, so a small total keeps its
 * digits beside a large one, and a position that received nothing has exactly 0.
 */
export class RangeSums {
  /**
   * A disjoint sparse table, used backwards. Row h splits the positions into blocks of 2^h, and in one row a range is
   * the end of one block and the start of the next. `add` marks its two ends there, and `totals` carries each mark to
   * the border between the blocks. The range from 2 to 5 lies in row 2, with the blocks 0–3 and 4–7. Its mark at 2 is
   * carried up to 3, and its mark at 5 down to 4.
   */
  private readonly rows: Float64Array;
  private readonly depth: number;

  constructor(private readonly size: number) {
    // There is one row for each bit of a position.
    this.depth = Math.max(32 - Math.clz32(size - 1), 1);
    this.rows = new Float64Array(size * this.depth);
  }

  /** Adds `amount` to each position from `first` to `last`, both included. */
  add(first: number, last: number, amount: number): void {
    // The row is that of the highest bit in which the two ends differ, since there they lie in neighbouring blocks.
    const row = first === last ? 0 : (31 - Math.clz32(first ^ last)) * this.size;
    this.rows[row + first] += amount;
    if (first !== last) this.rows[row + last] += amount;
  }

  totals(): Float64Array {
    const { rows, size } = this;
    const totals = new Float64Array(size);
    for (let h = 0; h < this.depth; h++) {
      const block = 1 << h;
      for (let start = 0; start < size; start += block) {
        const length = Math.min(block, size - start);
        for (let step = 0, sum = 0; step < length; step++) {
          // An odd block holds the last ends of ranges, so it is summed backwards. An even one is summed forwards.
          const at = start & block ? start + length - 1 - step : start + step;
          sum += rows[h * size + at];
          totals[at] += sum;
        }
      }
    }
    return totals;
  }
}
