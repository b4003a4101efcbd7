// No one variable order suits all logic, so several take turns at building the BDDs, and the first to finish wins (see
// `exact.ts`). This chooses the orders, and ranks them while they race. A job is the logic that is solved together, and
// its roots are the gates and events that it must answer for.
import { arrangedOrders } from './arranged-orders';
import { BddBuilder } from './bdd-builder';
import type { DiagramSolver } from './diagram-solver';
import { preprocessed, type Job } from './job';
import { orderOf } from './job-order';
import type { Strategy } from './variable-order';

/** One variable order in the race. */
export interface Trial {
  builder: () => BddBuilder;
  /** Multiplies its node count in the ranking, since an order that looked worse beforehand often ends badly. */
  handicap: number;
  /** The solver is made when the order has its first turn. */
  solver?: DiagramSolver;
}

interface Contenders {
  /** This order is tried alone, until it has made `firstAllowance` nodes. */
  first: Trial;
  firstAllowance: number;
  /** All the orders, the most promising first. */
  all(): Trial[];
}

// Each strategy is a way to order the variables by a depth-first walk, as `variable-order.ts` describes.
const FOR_A_GATE: Strategy[] = ['shared', 'influential', 'common', 'written'];
const FOR_AN_EVENT_TREE: Strategy[] = ['common', 'shared'];
/**
 * When two orders are stuck at the same gate, the cost of their finished gates may say little. The cost of each is then
 * taken as at least this share of all the nodes that it has made, including those for the unfinished gate.
 */
const UNFINISHED_GATE_WEIGHT = 0.3;

/**
 * Whether the job has a single root, as for one fault tree. An event tree has a root for each gate that it asks. The
 * `exposedRoots` do not count: they are events that are roots only because cutset rules name them.
 */
export function isGateJob({ roots, exposedRoots }: Job): boolean {
  return roots.length - exposedRoots <= 1;
}

/**
 * For a gate, one of the `arrangedOrders`, which take longer to find than a depth-first order, usually wins. For an
 * event tree, the `common` strategy usually does, since it puts the support systems on top.
 */
export function contendersFor(job: Job): Contenders {
  const isGate = isGateJob(job);
  const [first, ...others] = (isGate ? FOR_A_GATE : FOR_AN_EVENT_TREE).map((strategy): Trial => ({
    builder: () => new BddBuilder(preprocessed(job), orderOf(job, strategy)),
    handicap: isGate ? 2 : 1,
  }));
  const all = (): Trial[] => {
    // Arranging would upset two orders that must be kept. The stored result of an earlier event tree is cheap to read
    // only in its own order, and `orderOf` places the events that cutset rules name.
    const orders = job.storedRoots > 0 || job.exposedRoots > 0 ? [] : arrangedOrders(preprocessed(job));
    const arranged = orders.map((order, rank) => ({
      builder: () => new BddBuilder(preprocessed(job), order),
      handicap: rank + 1,
    }));
    return isGate ? [...arranged, first, ...others] : [first, ...arranged.slice(0, 2), ...others];
  };
  return { first, firstAllowance: isGate ? 1 << 12 : 1 << 19, all };
}

/**
 * Ranks first the order that made fewer nodes for the gates that both orders have built. All orders build the gates in
 * the same sequence. `costs` has the total of nodes made after each gate, and `made` is the total so far.
 */
function compareTrials(a: Trial, b: Trial): number {
  const [one, other] = [a.solver!.builder, b.solver!.builder];
  if (one.costs.length > other.costs.length) return -compareTrials(b, a);
  // From here on, `one` has built no more gates than `other`.
  const built = one.costs.length;
  const costOf = ({ costs, made }: BddBuilder): number =>
    Math.max(costs[built - 1] ?? 0, built === other.costs.length ? made * UNFINISHED_GATE_WEIGHT : 0);
  // `one` is behind if it has made more nodes, with its next gate unfinished, than `other` had made on finishing that
  // gate. If `other` has not finished it either, the right side is NaN and the test fails.
  if (one.made * a.handicap > other.costs[built] * b.handicap) return 1;
  return costOf(one) * a.handicap - costOf(other) * b.handicap;
}

/** The orders that have had a turn are ranked, and those that still wait for one follow them. */
export function ranked(trials: readonly Trial[]): Trial[] {
  return [...trials.filter(({ solver }) => solver).toSorted(compareTrials), ...trials.filter(({ solver }) => !solver)];
}
