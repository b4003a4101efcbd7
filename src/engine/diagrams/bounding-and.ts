import { withRoom } from './arrays';
import { ONE, ZERO, type Bdd, type Edge } from './bdd';
import { checkDeadline } from './deadline';
import { hash, NodeLimitReached } from './node-table';
import type { Evaluator } from './evaluator';

export const SIDES = ['lower', 'upper'] as const;
export type Side = (typeof SIDES)[number];

/**
 * A pair is an AND that is still to be computed. It has six numbers: both operands, the results of its low and high
 * halves (as `reach` returns them), the next pair in its hash bucket, and the next pair of its level. The
 * halves are the ANDs that remain when the top variable is false and true. Pairs count from 1, so 0 ends a list.
 */
const PAIR = 6;

/**
 * Approximates the AND of two BDDs from below or from above, by leaving out what is too unlikely to matter. It works
 * from the top level down, so the probability of reaching a pair of nodes is known before the pair is expanded.
 *
 * An edge stands for a function, and `edge ^ 1` is its complement. `ONE` and `ZERO`, true and false, are the edges 0
 * and 1. A level is a place in the variable order, with 0 at the top.
 */
export class BoundingAnd {
  /** The number of pairs that all calls have visited. Passing `workLimit` throws `NodeLimitReached`. */
  work = 0;
  /** Whether the last call left anything out. */
  approximated = false;
  private pairs = new Int32Array(PAIR * 1024);
  /** The probability mass of each pair: the probability that a random path from the top reaches it. */
  private masses = new Float64Array(1024);
  private buckets = new Int32Array(1024);
  private count = 0;
  /** For each level, the head of the list of pairs that wait to be expanded. */
  private readonly waiting = new Map<number, number>();

  constructor(
    private readonly bdd: Bdd,
    private readonly currentEvaluator: () => Evaluator,
    /** A pair is not expanded if the error of leaving it out, times the probability of reaching it, is below this. */
    private readonly tolerance: number,
    public workLimit: number,
  ) {}

  /** The lower result implies `f` AND `g`, and `f` AND `g` implies the upper result. */
  apply(f: Edge, g: Edge, side: Side): Edge {
    const { bdd, waiting } = this;
    const evaluator = this.currentEvaluator();
    this.approximated = false;
    this.count = 1;
    this.buckets = new Int32Array(1024);
    waiting.clear();
    const root = this.reach(f, g, 1);
    /** Two numbers for each pair that is expanded: the pair and its level. */
    const entered: number[] = [];
    for (let level = Math.min(bdd.level(f), bdd.level(g)); waiting.size > 0; level++) {
      const p = waiting.has(level) ? evaluator.ofLevel(level) : 0;
      for (let pair = waiting.get(level) ?? 0; pair !== 0; pair = this.pairs[pair * PAIR + 5]) {
        const [a, b, mass] = [this.pairs[pair * PAIR], this.pairs[pair * PAIR + 1], this.masses[pair]];
        if (++this.work > this.workLimit) throw new NodeLimitReached();
        // Reading the clock is slow, so it is done only now and then.
        if ((this.work & 0xffff) === 0) checkDeadline();
        const rarer = evaluator.ofEdge(a) <= evaluator.ofEdge(b) ? a : b;
        // In place of the AND, the lower side takes false and the upper side takes the rarer operand. The latter is
        // wrong only where that operand is true and the other is false. `a ^ b ^ rarer` is the other operand, and the
        // last `^ 1` complements it.
        const error =
          side === 'lower'
            ? evaluator.ofEdge(rarer)
            : Math.min(evaluator.ofEdge(rarer), evaluator.ofEdge(a ^ b ^ rarer ^ 1));
        if (mass * error < this.tolerance) {
          this.approximated = true;
          this.pairs[pair * PAIR + 2] = side === 'lower' ? ZERO : rarer;
          continue;
        }
        const [splitA, splitB] = [bdd.level(a) === level, bdd.level(b) === level];
        const low = this.reach(splitA ? bdd.low(a) : a, splitB ? bdd.low(b) : b, mass * (1 - p));
        const high = this.reach(splitA ? bdd.high(a) : a, splitB ? bdd.high(b) : b, mass * p);
        this.pairs[pair * PAIR + 2] = low;
        this.pairs[pair * PAIR + 3] = high;
        entered.push(pair, level);
      }
      waiting.delete(level);
    }
    // Build the result from the bottom up. Once a pair is solved, its result takes the place of its low half, where a
    // pair that was left out has its stand-in already.
    const { pairs } = this;
    const resultOf = (half: number): Edge => (half >= 0 ? half : pairs[-half * PAIR + 2]);
    for (let index = entered.length - 2; index >= 0; index -= 2) {
      const at = entered[index] * PAIR;
      pairs[at + 2] = bdd.node(entered[index + 1], resultOf(pairs[at + 2]), resultOf(pairs[at + 3]));
    }
    return resultOf(root);
  }

  /** Returns the AND as an edge if it is trivial. Otherwise it queues the pair, and returns minus the pair's number. */
  private reach(one: Edge, other: Edge, mass: number): number {
    const f = Math.min(one, other);
    const g = Math.max(one, other);
    if (f === ONE || f === g) return g;
    if (f === ZERO || (f ^ g) === 1) return ZERO;
    let pair = this.buckets[hash(0, f, g) & (this.buckets.length - 1)];
    while (pair !== 0 && (this.pairs[pair * PAIR] !== f || this.pairs[pair * PAIR + 1] !== g))
      pair = this.pairs[pair * PAIR + 4];
    if (pair === 0) pair = this.add(f, g);
    this.masses[pair] += mass;
    return -pair;
  }

  private add(f: Edge, g: Edge): number {
    const pair = this.count++;
    const pairs = (this.pairs = withRoom(this.pairs, this.count * PAIR));
    this.masses = withRoom(this.masses, this.count);
    const level = Math.min(this.bdd.level(f), this.bdd.level(g));
    pairs[pair * PAIR] = f;
    pairs[pair * PAIR + 1] = g;
    pairs[pair * PAIR + 5] = this.waiting.get(level) ?? 0;
    this.waiting.set(level, pair);
    this.masses[pair] = 0;
    // A hash table that is full is made larger, and all the pairs are entered again. Otherwise only the new one is.
    const full = pair === this.buckets.length;
    if (full) this.buckets = new Int32Array(pair * 4);
    for (let each = full ? 1 : pair; each <= pair; each++) {
      const bucket = hash(0, pairs[each * PAIR], pairs[each * PAIR + 1]) & (this.buckets.length - 1);
      pairs[each * PAIR + 4] = this.buckets[bucket];
      this.buckets[bucket] = each;
    }
    return pair;
  }
}
