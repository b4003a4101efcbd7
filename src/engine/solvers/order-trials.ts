// The variable orders that race each other for a job, and how they are ranked while they race.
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

const FOR_A_GATE: Strategy[] = ['shared', 'influential', 'common', 'written'];
const FOR_AN_EVENT_TREE: Strategy[] = ['common', 'shared'];
/** Two orders that are stuck at the same gate each count as at least this share of all the nodes they have made. */
const UNFINISHED_GATE_WEIGHT = 0.3;

/** Whether the job has a single root, as for one fault tree. An event tree has a root for each gate that it asks. */
export function isGateJob({ roots, exposedRoots }: Job): boolean {
  return roots.length - exposedRoots <= 1;
}

/** For a gate, an arranged order usually wins. For an event tree, putting its support systems on top usually does. */
export function contendersFor(job: Job): Contenders {
  const isGate = isGateJob(job);
  const [first, ...others] = (isGate ? FOR_A_GATE : FOR_AN_EVENT_TREE).map((strategy): Trial => ({
    builder: () => new BddBuilder(preprocessed(job), orderOf(job, strategy)),
    handicap: isGate ? 2 : 1,
  }));
  const all = (): Trial[] => {
    // The variables of a stored input, and those that rules expose, have an order of their own to keep.
    const orders = job.storedRoots > 0 || job.exposedRoots > 0 ? [] : arrangedOrders(preprocessed(job));
    const arranged = orders.map((order, rank) => ({
      builder: () => new BddBuilder(preprocessed(job), order),
      handicap: rank + 1,
    }));
    return isGate ? [...arranged, first, ...others] : [first, ...arranged.slice(0, 2), ...others];
  };
  return { first, firstAllowance: isGate ? 1 << 12 : 1 << 19, all };
}

/** Ranks first the order that made fewer nodes for the gates that both orders have built. */
function compareTrials(a: Trial, b: Trial): number {
  const [one, other] = [a.solver!.builder, b.solver!.builder];
  if (one.costs.length > other.costs.length) return -compareTrials(b, a);
  const built = one.costs.length;
  const costOf = ({ costs, made }: BddBuilder): number =>
    Math.max(costs[built - 1] ?? 0, built === other.costs.length ? made * UNFINISHED_GATE_WEIGHT : 0);
  // An order that has spent more on its next gate than the other needed for it is behind in any case.
  if (one.made * a.handicap > other.costs[built] * b.handicap) return 1;
  return costOf(one) * a.handicap - costOf(other) * b.handicap;
}

/** The orders that have had a turn are ranked, and those that still wait for one follow them. */
export function ranked(trials: readonly Trial[]): Trial[] {
  return [...trials.filter(({ solver }) => solver).toSorted(compareTrials), ...trials.filter(({ solver }) => !solver)];
}
