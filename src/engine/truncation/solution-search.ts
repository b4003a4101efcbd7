// Finds cutsets without a BDD, by a depth-first search from the top gate (see `goal-search.ts`). The `assignment` is
// the events that the current branch has taken as failed, and an open goal is a gate that it still has to make true.
// The cost of a set of events is −ln of its probability, so costs add and the cutoff is a greatest cost.
import { NodeLimitReached } from '../diagrams/node-table';
import type { GoalGraph } from './goal-graph';
import { GoalSearch } from './goal-search';
import { SetList } from './set-list';

/** A margin, so that rounding never prunes a cutset that the cutoff would keep. */
const SLACK = 1e-9;
/** The search measures its work in steps. Each member of a set adds this many, for putting it into a ZBDD later. */
const STEPS_PER_MEMBER = 8;

/** Finds sets that make the root true. Every minimal cutset within the cutoff and the order limit is among them. */
export class SolutionSearch extends GoalSearch {
  /** The sets. Each variable is given by its label, the number that the maker of the graph chose for it. */
  readonly found = new SetList();
  /** Whether the cutoff ended any branch. If not, a lower cutoff would find no more. */
  cutShort = false;
  private readonly maxCost: number;
  /** With a cost of 1 for each event, a bound on the cost is a bound on the order. */
  private readonly unitCosts: Float64Array;

  /** The search throws `NodeLimitReached` once the sets have `maxLength` members in all. */
  constructor(
    graph: GoalGraph,
    readonly cutoff: number,
    private readonly maxOrder: number,
    private readonly maxLength: number,
  ) {
    super(graph);
    this.maxCost = SLACK - Math.log(cutoff);
    this.unitCosts = new Float64Array(graph.costs.length).fill(1);
  }

  /**
   * Whether to abandon the branch. `cost` and `order` estimate what the open goals still need, and may be too high, so
   * they cannot end a branch themselves. Where one exceeds what the limits leave, `pathSets` is asked for a proven
   * lower bound, which is slower.
   */
  protected override isTooUnlikely(cost: number, order: number): boolean {
    const { assignment, pathSets } = this;
    const spareOrder = this.maxOrder - assignment.order;
    if (spareOrder < 0 || (order > spareOrder && pathSets.costMoreThan(spareOrder, this.unitCosts))) return true;
    const spareCost = this.maxCost - assignment.cost;
    const isBelowCutoff = spareCost < 0 || (cost > spareCost && pathSets.costMoreThan(spareCost, this.graph.costs));
    if (isBelowCutoff) this.cutShort = true;
    return isBelowCutoff;
  }

  protected override onSolution(): void {
    const { found, assignment } = this;
    if (found.length > this.maxLength) throw new NodeLimitReached();
    // `order` counts the failed variables. They are held as literals, each of which is twice its node.
    for (let index = 0; index < assignment.order; index++) found.add(this.graph.labels[assignment.failed[index] >> 1]);
    found.endSet();
    assignment.steps += STEPS_PER_MEMBER * assignment.order;
  }
}
