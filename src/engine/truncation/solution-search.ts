import { NodeLimitReached } from '../diagrams/node-table';
import type { GoalGraph } from './goal-graph';
import { GoalSearch } from './goal-search';
import { SetList } from './set-list';

/** A margin, so that rounding never prunes a cutset that the cutoff would keep. */
const SLACK = 1e-9;
/** Making a set into nodes later counts as this many steps of the search for each member. */
const STEPS_PER_MEMBER = 8;

/** Finds sets that make the root true. Every minimal cutset within the cutoff and the order limit is among them. */
export class SolutionSearch extends GoalSearch {
  /** The sets, by the labels of their variables. */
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
   * `cost` (−ln of a probability) and `order` estimate what the open goals still need. Only where an estimate passes
   * what is left does `pathSets` try to prove that.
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
