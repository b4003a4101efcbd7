// Bounds that let the top-down search for cutsets give up a branch early. The assignment is what that search has taken
// as true so far, and a goal is a gate that it still has to make true. The arrays here are by literal: a literal is a
// node or its negation, and `literal ^ 1` is its opposite. A gate is true once `needed` of its inputs are, and `met`
// counts those that are true already. A literal that `needed` gives 0 for is a variable, which stands for an event.
import type { Literal } from '../logic/circuit';
import type { Assignment } from './assignment';
import type { GoalGraph } from './goal-graph';

/** Deeper logic is taken to cost nothing, which keeps the bound valid and the call stack short. */
const MAX_DEPTH = 400;
/**
 * Each path set takes some cost from its events. If what an event has left is at most this share of what was just
 * taken, it joins no more path sets, since those would be many and would add little to the bound.
 */
const SMALL_REMAINDER = 0.7;

/**
 * Gives a lower bound on the cost (−ln of the probability) of meeting the goals of an assignment, however the goals
 * share their events. A path set of a goal is a set of events of which at least one must fail.
 *
 * A path set therefore costs at least as much as its cheapest event. That amount is added to the bound and taken off
 * each of its events, so that an event which lies in several path sets is paid for only once. For example, let A, B and
 * C cost 2, 5 and 4. The path set {A, B} adds 2 and leaves B with 3, so {B, C} adds 3, and the bound is 5.
 */
export class PathSets {
  /**
   * Each call for a bound is a new round. These hold the round in which a literal was last found to have no path set
   * left, and in which a variable's cost was last reduced. An older round counts as unmarked, so nothing is cleared.
   */
  private readonly spentIn: Int32Array;
  private readonly reducedIn: Int32Array;
  /** The part of each variable's cost that no path set of this round has taken. */
  private readonly remaining: Float64Array;
  private round = 0;
  /** The gates and variables of the path set that is being built. */
  private readonly members: Int32Array;
  private readonly isMember: Uint8Array;
  private count = 0;

  constructor(
    private readonly graph: GoalGraph,
    private readonly assignment: Assignment,
  ) {
    const { length } = graph.needed;
    [this.spentIn, this.reducedIn, this.members] = [0, 1, 2].map(() => new Int32Array(length));
    this.remaining = new Float64Array(length);
    this.isMember = new Uint8Array(length);
  }

  /**
   * Whether the goals are proven to cost more than `allowed`, given the cost of each variable's plain literal. Each
   * path set adds the cost of its cheapest event, and no part of an event's cost is counted in two of them.
   */
  costMoreThan(allowed: number, costs: Float64Array): boolean {
    this.round++;
    for (let index = this.assignment.goalCount - 1; index >= 0; index--) {
      while (this.findFor(index)) if ((allowed -= this.chargeCheapest(costs)) < 0) return true;
    }
    return false;
  }

  /**
   * An upper bound on the probability of the goals. Each event joins only one path set here, so the path sets are
   * independent. Each must have a failure, and the bound is the product of those probabilities.
   */
  probability(): number {
    const { members, isMember, spentIn } = this;
    const { needed, probabilities } = this.graph;
    let product = 1;
    this.round++;
    for (let index = this.assignment.goalCount - 1; index >= 0; index--) {
      while (this.findFor(index)) {
        // The probability that any event of this path set fails.
        let any = 0;
        while (this.count > 0) {
          const member = members[--this.count];
          isMember[member] = 0;
          if (needed[member] > 0) continue;
          spentIn[member] = this.round;
          any += (1 - any) * probabilities[member];
        }
        product *= any;
      }
    }
    return product;
  }

  /** Collects one more path set of the goal at this index, if the goal is not met yet and still has one. */
  private findFor(index: number): boolean {
    const goal = this.assignment.goals[index];
    return this.assignment.met[goal] < this.graph.needed[goal] && this.collect(goal, 0);
  }

  /** Adds a path set of `literal` to the members, if it has one among the events that still have a cost. */
  private collect(literal: Literal, depth: number): boolean {
    const { graph, assignment, spentIn, round, isMember } = this;
    if (isMember[literal] === 1) return true;
    // A literal that no failure can help, such as "the pump works", has no path set.
    if (spentIn[literal] === round || graph.helpedByFailure[literal] === 0 || depth === MAX_DEPTH) return false;
    if (graph.needed[literal] > 0) {
      const { holds, met } = assignment;
      const { starts, items } = graph.inputs;
      const before = this.count;
      // The gate stays false as long as `lacking` more of its inputs do, so its path set unites one from each of that
      // many inputs: any one for an AND, and all for an OR. Up to `spare` undecided inputs may turn out to have none.
      let lacking = graph.needed[literal ^ 1] - met[literal ^ 1];
      let spare = graph.needed[literal] - met[literal] - 1;
      // The inputs lie in `items`, cheapest first. The costliest have the most path sets, so the loop runs backwards.
      // If no input can be spared it runs forwards, since the cheapest show soonest that there is no path set.
      const step = spare === 0 ? 1 : -1;
      for (let at = spare === 0 ? starts[literal] : starts[literal + 1] - 1; lacking > 0; at += step) {
        const input = items[at];
        assignment.steps++;
        if (holds[input] === 1 || holds[input ^ 1] === 1) continue;
        if (this.collect(input, depth + 1)) lacking--;
        else if (--spare < 0) {
          while (this.count > before) isMember[this.members[--this.count]] = 0;
          spentIn[literal] = round;
          return false;
        }
      }
    }
    isMember[literal] = 1;
    this.members[this.count++] = literal;
    return true;
  }

  /** Takes the cost of the cheapest member from each event of the path set, and returns that cost. */
  private chargeCheapest(costs: Float64Array): number {
    const { members, remaining, reducedIn, round, count } = this;
    const { needed } = this.graph;
    let least = Infinity;
    for (let index = 0; index < count; index++) {
      const member = members[index];
      this.isMember[member] = 0;
      if (needed[member] > 0) continue;
      if (reducedIn[member] !== round) remaining[member] = costs[member];
      reducedIn[member] = round;
      if (remaining[member] < least) least = remaining[member];
    }
    for (let index = 0; index < count; index++) {
      const member = members[index];
      if (needed[member] === 0 && (remaining[member] -= least) <= least * SMALL_REMAINDER) this.spentIn[member] = round;
    }
    this.count = 0;
    return least;
  }
}
