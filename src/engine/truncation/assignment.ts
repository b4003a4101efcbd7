// The state of the top-down search for cutsets in `goal-search.ts`, with unit propagation and a trail as in a SAT
// solver.
import type { Literal } from '../logic/circuit';
import type { GoalGraph } from './goal-graph';

/**
 * The literals that a search has taken as true, together with all that follows from them. A literal is a node or its
 * negation, and `literal ^ 1` is its opposite, so a node is false when its negated literal is true. A goal is a gate's
 * literal that is taken as true before enough of its inputs are.
 *
 * Both literals of a gate have inputs, and each is true when `needed` of its own are. The negated literal of "2 of a,
 * b, c, d" is "3 of NOT a, NOT b, NOT c, NOT d". So `met[gate ^ 1]` counts the false inputs of `gate`. The literals of
 * an event have a `needed` of 0.
 */
export class Assignment {
  /** Has 1 for each literal that is true. */
  readonly holds: Uint8Array;
  /** For each literal of a gate, the number of its inputs that are true. */
  readonly met: Int32Array;
  /** The literals that are true, in the order in which they became so. */
  readonly trail: Int32Array;
  /** The length of the trail. */
  height = 0;
  /** The least `height` since a caller last set this. The trail below it is as that caller left it. */
  lowest = 0;
  /** How many literals of the trail have been counted in `met` of the gates that use them. */
  private counted = 0;
  /** The goals that need events to fail, oldest first. Some may have been met since. */
  readonly goals: Int32Array;
  goalCount = 0;
  /** The events that have failed. `totals[n]` is the cost of the first n: −ln of the product of their probabilities. */
  readonly failed: Int32Array;
  private readonly totals: Float64Array;
  /** The number of events that have failed, which is the order of the cutset so far. */
  order = 0;
  /** A count of elementary steps, which measures the work in the same way on every machine. */
  steps = 0;

  constructor(private readonly graph: GoalGraph) {
    const { length } = graph.needed;
    this.holds = new Uint8Array(length);
    this.met = new Int32Array(length);
    [this.trail, this.goals, this.failed] = [0, 1, 2].map(() => new Int32Array(length));
    this.totals = new Float64Array(length);
  }

  /** Takes a literal as true. Returns false if that contradicts the others, and it must then be undone. */
  assume(literal: Literal): boolean {
    const { holds, met, trail } = this;
    const { needed, users, inputs } = this.graph;
    // The gates that use literal `l` are the `items` from `starts[l]` up to `starts[l + 1]`.
    const { starts, items } = users;
    let consistent = this.set(literal);
    while (consistent && this.counted < this.height) {
      const next = trail[this.counted++];
      this.steps += 1 + starts[next + 1] - starts[next];
      for (let at = starts[next]; at < starts[next + 1]; at++) met[items[at]]++;
      for (let at = starts[next]; at < starts[next + 1] && consistent; at++) {
        const user = items[at];
        if (met[user] >= needed[user]) consistent = this.set(user);
        // This gate must stay false, and one more true input would make it true. So its other inputs must be false.
        else if (holds[user ^ 1] === 1 && met[user] === needed[user] - 1) this.setOpenInputs(user ^ 1);
      }
      // If `next` is a gate (it has inputs) and one more false input would make it false, its other inputs must be
      // true.
      if (consistent && inputs.starts[next] < inputs.starts[next + 1] && met[next ^ 1] === needed[next ^ 1] - 1)
        this.setOpenInputs(next);
    }
    return consistent;
  }

  /** Takes back all but the first `height` literals. */
  undo(height: number): void {
    const { holds, met, trail, goals, failed } = this;
    const { starts, items } = this.graph.users;
    while (this.height > height) {
      const literal = trail[--this.height];
      holds[literal] = 0;
      if (this.goalCount > 0 && goals[this.goalCount - 1] === literal) this.goalCount--;
      else if (this.order > 0 && failed[this.order - 1] === literal) this.order--;
      // A contradiction can leave literals on the trail that were never counted in `met`.
      if (this.height < this.counted) for (let at = starts[literal]; at < starts[literal + 1]; at++) met[items[at]]--;
    }
    this.counted = Math.min(this.counted, height);
    this.lowest = Math.min(this.lowest, height);
  }

  /** The total cost of the variables that are true. */
  get cost(): number {
    return this.totals[this.order];
  }

  private set(literal: Literal): boolean {
    const { holds } = this;
    if (holds[literal] === 1) return true;
    if (holds[literal ^ 1] === 1) return false;
    const { needed, helpedByFailure, costs } = this.graph;
    holds[literal] = 1;
    this.trail[this.height++] = literal;
    // A literal that no failure can help, such as "the pump works", is neither a failed event nor a goal.
    if (helpedByFailure[literal] === 0) return true;
    if (needed[literal] === 0) {
      this.totals[this.order + 1] = this.totals[this.order] + costs[literal];
      this.failed[this.order++] = literal;
    } else if (this.met[literal] < needed[literal]) this.goals[this.goalCount++] = literal;
    return true;
  }

  /**
   * Takes the undecided inputs of a true gate as true, once it needs them all. If one is false but not yet counted, the
   * contradiction shows when it is counted.
   */
  private setOpenInputs(gate: Literal): void {
    const { starts, items } = this.graph.inputs;
    this.steps += starts[gate + 1] - starts[gate];
    for (let at = starts[gate]; at < starts[gate + 1]; at++) if (this.holds[items[at] ^ 1] === 0) this.set(items[at]);
  }
}
