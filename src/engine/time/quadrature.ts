// Integrates several smooth functions at once, by nested Clenshaw-Curtis rules of 3, 5, 9 and 17 points. A piece is the
// span of time that one call of `over` covers. If no rule is accurate enough, it is halved into parts. The rules
// include both ends, which is where the unavailability of periodically tested equipment is highest and lowest.

/** A rule is accepted if it differs by no more than this share from the rule before it, which is far less accurate. */
const TOLERANCE = 1e-6;
/** The index of the last node of the finest rule. A coarser rule takes every second, fourth or eighth node. */
const LAST_NODE = 16;
/** A piece is halved at most this often. Only a function with a step in it needs that many. */
const MAX_HALVINGS = 200;

/** The Chebyshev points, as shares of a piece. */
const NODES = Array.from({ length: LAST_NODE + 1 }, (_, index) => (1 - Math.cos((index * Math.PI) / LAST_NODE)) / 2);

/** The Clenshaw-Curtis weights of the rule that takes every `stride`-th node, scaled to add up to 1. */
function weightsOf(stride: number): number[] {
  const count = LAST_NODE / stride;
  return Array.from({ length: count + 1 }, (_, index) => {
    let sum = 1;
    for (let k = 2; k <= count; k += 2)
      sum -= ((k === count ? 1 : 2) / (k * k - 1)) * Math.cos((k * index * Math.PI) / count);
    return sum / (index % count === 0 ? 2 * count : count);
  });
}

/** The first rule has only the two ends. It is never accepted, and gives the next one something to agree with. */
const RULES = [16, 8, 4, 2, 1].map((stride) => ({ stride, weights: weightsOf(stride) }));

/** Writes the value of each function at a time into `values`. */
export type Evaluate = (time: number, values: Float64Array) => void;
/** Receives the points of the accepted rules, in order of time. The weights of a piece add up to its length. */
export type Visit = (time: number, weight: number, values: Float64Array) => void;

export class Quadrature {
  /** The value of each function at each node. */
  private readonly rows: Float64Array[];
  /** The mean of each function over the current part, and over the whole piece as it was first estimated. */
  private readonly means: Float64Array;
  private readonly scales: Float64Array;

  constructor(
    size: number,
    private readonly evaluate: Evaluate,
    private readonly visit: Visit,
  ) {
    this.rows = NODES.map(() => new Float64Array(size));
    this.means = new Float64Array(size);
    this.scales = new Float64Array(size);
  }

  /** The functions must be smooth from `from` to `to`. */
  over(from: number, to: number): void {
    this.scales.fill(0);
    // A stack of the ends of the parts that are still to do, with the nearest on top.
    const ends = [to];
    for (let halvings = 0; ends.length > 0;) {
      const end = ends[ends.length - 1];
      const mustAccept = halvings === MAX_HALVINGS;
      if (this.tryRules(from, end, mustAccept)) from = ends.pop()!;
      else {
        // The error of a small part is judged against the whole piece, so that a part near 0 is not halved for ever.
        if (halvings++ === 0) this.scales.set(this.means);
        ends.push((from + end) / 2);
      }
    }
  }

  /** Tries ever finer rules until one agrees with the one before, and visits its points. Returns whether one did. */
  private tryRules(from: number, to: number, mustAccept: boolean): boolean {
    const { rows, means, scales } = this;
    const timeAt = (node: number): number => (node === LAST_NODE ? to : from + NODES[node] * (to - from));
    for (const { stride, weights } of RULES) {
      const isFirst = stride === LAST_NODE;
      // Only the nodes that the coarser rules lack are evaluated.
      for (let node = isFirst ? 0 : stride; node <= LAST_NODE; node += isFirst ? LAST_NODE : 2 * stride)
        this.evaluate(timeAt(node), rows[node]);
      let agrees = !isFirst;
      for (let each = 0; each < means.length; each++) {
        let mean = 0;
        for (let index = 0; index < weights.length; index++) mean += weights[index] * rows[index * stride][each];
        if (Math.abs(mean - means[each]) > TOLERANCE * Math.max(Math.abs(mean), scales[each])) agrees = false;
        means[each] = mean;
      }
      if (!agrees && !(mustAccept && stride === 1)) continue;
      for (let index = 0; index < weights.length; index++)
        this.visit(timeAt(index * stride), weights[index] * (to - from), rows[index * stride]);
      return true;
    }
    return false;
  }
}
