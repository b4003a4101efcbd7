import { NodeLimitReached } from '../diagrams/node-table';
import type { GoalGraph } from './goal-graph';
import { GoalSearch } from './goal-search';
import { SetList } from './set-list';

/** A margin, so that rounding never prunes a cutset that the cutoff would keep. */
const SLACK = 1e-9;

/** Finds sets that make the root true. Every minimal cutset within the cutoff and the order limit is among them. */
export class SolutionSearch extends GoalSearch {
  /** The sets, by the labels of their variables. */
  readonly found = new SetList();
  /** Whether the cutoff ended any branch. If not, a lower cutoff would find no more. */
  cutShort = false;
  private readonly maxCost: number;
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

  protected override isTooUnlikely(cost: number, order: number): boolean {
    const { assignment, pathSets } = this;
    const spareOrder = this.maxOrder - assignment.order;
    if (spareOrder < 0 || (order > spareOrder && pathSets.costMoreThan(spareOrder, this.unitCosts))) return true;
    const spareCost = this.maxCost - assignment.cost;
    if (!(spareCost < 0 || (cost > spareCost && pathSets.costMoreThan(spareCost, this.graph.costs)))) return false;
    this.cutShort = true;
    return true;
  }

  protected override onSolution(): void {
    const { found, assignment } = this;
    if (found.length > this.maxLength) throw new NodeLimitReached();
    for (let index = 0; index < assignment.order; index++) found.add(this.graph.labels[assignment.failed[index] >> 1]);
    found.endSet();
    // This counts the work of making the set into nodes later.
    assignment.steps += 8 * assignment.order;
  }
}
