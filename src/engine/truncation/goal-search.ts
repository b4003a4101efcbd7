import { withRoom } from '../diagrams/arrays';
import { checkDeadline } from '../diagrams/deadline';
import type { Literal } from '../logic/circuit';
import { Assignment } from './assignment';
import type { GoalGraph } from './goal-graph';
import { PathSets } from './path-sets';

/**
 * A choice is three numbers: the goal, the position in `graph.inputs.items` of the input that was taken as true, and
 * the assignment's `height` before, which is the number of literals to keep when the choice is undone.
 */
const CHOICE = 3;
/** Work is counted in steps. Choosing a goal counts as this many, plus one for each goal that it looks at. */
const STEPS_PER_CHOICE = 4;
const STEPS_BETWEEN_CHECKS = 1 << 20;

/**
 * A depth-first search for cutsets, from the top gate down. A goal is a gate that has to be true and is not yet. At
 * each goal the search takes one input as true, and afterwards as false, so no two branches overlap. A branch ends in a
 * solution, in a contradiction, or where a subclass finds it too unlikely.
 */
export abstract class GoalSearch {
  finished = false;
  /** The literals (nodes or their negations) that this branch has taken as true, with all that follows from them. */
  protected readonly assignment: Assignment;
  /** Gives proven bounds on how likely the remaining goals are. */
  protected readonly pathSets: PathSets;
  private choices = new Int32Array(CHOICE * 64);
  /** How much of `choices`, which is a stack, is in use. */
  private choicesEnd = 0;
  /** Whether the assignment is free of contradictions. */
  private consistent: boolean;
  /** The goal whose input was just taken as false, or −1, and the position of its next input. */
  private resumedGoal = -1;
  private resumedAt = 0;

  constructor(protected readonly graph: GoalGraph) {
    this.assignment = new Assignment(graph);
    this.pathSets = new PathSets(graph, this.assignment);
    this.consistent = this.assignment.assume(graph.root);
  }

  get steps(): number {
    return this.assignment.steps;
  }

  /** Goes on until the search has finished, or has taken `maxSteps` in all. Returns whether it has finished. */
  run(maxSteps: number): boolean {
    const { assignment } = this;
    while (!this.finished && assignment.steps < maxSteps) {
      const pause = Math.min(maxSteps, assignment.steps + STEPS_BETWEEN_CHECKS);
      while (!this.finished && assignment.steps < pause) if (!(this.consistent && this.advance())) this.backtrack();
      checkDeadline();
    }
    return this.finished;
  }

  /**
   * Whether to end the branch. `cost` (−ln of a probability) and `order` (a number of events) estimate what its goals
   * still need, as if they shared no events. They can be too high, so only a bound from `pathSets` proves a branch too
   * unlikely. That bound is slower to find and seldom higher, so it is worth asking for only if an estimate passes a
   * limit.
   */
  protected abstract isTooUnlikely(cost: number, order: number): boolean;

  /** Called when the true variables make the root true, with all other variables false. */
  protected abstract onSolution(): void;

  /** Takes an input of a goal as true. Returns false if the branch has ended. */
  private advance(): boolean {
    const { assignment, graph } = this;
    const { goals, met, holds } = assignment;
    let goal = this.resumedGoal;
    let at = this.resumedAt;
    // Unless a goal is being resumed, the newest one that is not met comes next. A goal is met once the count of its
    // true inputs, `met`, reaches `needed`.
    if (goal < 0 || met[goal] >= graph.needed[goal]) {
      let cost = 0;
      let order = 0;
      goal = -1;
      assignment.steps += assignment.goalCount + STEPS_PER_CHOICE;
      for (let index = 0; index < assignment.goalCount; index++) {
        if (met[goals[index]] >= graph.needed[goals[index]]) continue;
        goal = goals[index];
        cost += graph.estimates[goal];
        order += graph.orders[goal];
      }
      if (this.isTooUnlikely(cost, order)) return false;
      if (goal < 0) {
        this.onSolution();
        return false;
      }
      at = graph.inputs.starts[goal];
    }
    const { items } = graph.inputs;
    // This skips the inputs that are already true or false. `^ 1` negates a literal.
    while (holds[items[at]] === 1 || holds[items[at] ^ 1] === 1) at++;
    this.choose(goal, at);
    return true;
  }

  private choose(goal: Literal, at: number): void {
    if (this.choicesEnd === this.choices.length) this.choices = withRoom(this.choices, this.choicesEnd * 2);
    this.choices[this.choicesEnd++] = goal;
    this.choices[this.choicesEnd++] = at;
    this.choices[this.choicesEnd++] = this.assignment.height;
    this.resumedGoal = -1;
    this.consistent = this.assignment.assume(this.graph.inputs.items[at]);
  }

  /** Takes the input of the last choice as false instead. */
  private backtrack(): void {
    if (this.choicesEnd === 0) {
      this.finished = true;
      return;
    }
    const { assignment, choices } = this;
    this.choicesEnd -= CHOICE;
    assignment.undo(choices[this.choicesEnd + 2]);
    this.resumedGoal = choices[this.choicesEnd];
    this.resumedAt = choices[this.choicesEnd + 1] + 1;
    this.consistent = assignment.assume(this.graph.inputs.items[choices[this.choicesEnd + 1]] ^ 1);
  }
}
