// The bounded method, for logic whose exact diagram is too large. It builds one function that implies the logic and one
// that the logic implies. They give proven bounds on the probability, and the cutsets above some cutoff.
import { sumOf } from '../../model/base/maps';
import { cutsetWithin } from '../cutsets/cutset-diagram';
import { rankCutsets } from '../cutsets/ranking';
import { BoundingAnd, SIDES, type Side } from '../diagrams/bounding-and';
import { withinNodeLimit } from '../diagrams/node-table';
import { preprocess } from '../preprocessing/preprocess';
import { BoundingBuilder } from './bounding-builder';
import { DiagramSolver } from './diagram-solver';
import { jobOf } from './job';
import { TooLarge, type SolveMethod, type Solver } from './solver';
import { VariableOrder, type Strategy } from './variable-order';

/** This tolerance leaves everything out and gives the bounds 0 and 1, so there is always an answer. */
const FIRST_TOLERANCE = 2;
const TOLERANCE_STEP = 10;
const LAST_TOLERANCE = 1e-40;
/** All orders are tried until a step costs this share of the budget. Each later step drops the worse half of them. */
const TRIAL_SHARE = 1 / 16;
const MAX_CUTSETS_VERIFIED = 200_000;

/** The diagrams for one order and one tolerance. */
interface Trial {
  solver: DiagramSolver;
  builder: BoundingBuilder;
  strategy: Strategy;
  /** The sum of ln(upper bound / lower bound) over the job's formulas. */
  looseness: number;
}

/** Lowers the tolerance for as long as the budget lasts, and answers from the last trial that finished. */
export const solveWithinBounds: SolveMethod = ({ compiler, resources: { maxNodes, onGrowth } }, logic, work) => {
  const job = jobOf(compiler, logic);
  const problem = preprocess(job.problem);
  const literals = [...new Set(logic.formulas.map(({ literal }) => literal))];
  // Even the crudest trial visits each input of each gate.
  const budget = maxNodes + 4 * sumOf(problem.circuit.inputs.map(({ length }) => length));
  const build = (strategy: Strategy, tolerance: number): Trial => {
    const builder = new BoundingBuilder(problem, new VariableOrder(problem, strategy, job.storedRoots));
    const solver = new DiagramSolver(job, builder, true);
    builder.and = new BoundingAnd(builder.bdd, () => solver.currentEvaluator(), tolerance, budget);
    const looseness = sumOf(
      literals.map((literal) => {
        const [lower, upper] = SIDES.map((side) => builder.onSide(side, () => solver.probability(literal)));
        return upper > lower ? Math.log(upper / Math.max(lower, 1e-100)) : 0;
      }),
    );
    return { solver, builder, strategy, looseness };
  };
  let strategies: Strategy[] = ['shared', 'influential', 'common', 'written'];
  let best: Trial | undefined;
  for (let tolerance = FIRST_TOLERANCE; tolerance > LAST_TOLERANCE; tolerance /= TOLERANCE_STEP) {
    const trials = strategies
      .flatMap((strategy) => withinNodeLimit(() => build(strategy, tolerance)) ?? [])
      .toSorted((a, b) => a.looseness - b.looseness);
    if (trials.length === 0) break;
    const lastCost = best?.builder.and.work;
    [best] = trials;
    const cost = best.builder.and.work;
    onGrowth?.(best.solver.size);
    if (best.looseness === 0) break;
    if (cost <= budget * TRIAL_SHARE) continue;
    // If the cost grows again as it just did, the next step would run out of budget and be thrown away.
    if (lastCost && (cost * cost) / lastCost > budget) break;
    strategies = trials.slice(0, Math.ceil(trials.length / 2)).map(({ strategy }) => strategy);
  }
  if (!best) throw new TooLarge(maxNodes);
  best.builder.and.workLimit += budget;
  best.solver.allow(Infinity, 2 * budget);
  return work(boundedSolver(best, maxNodes));
};

/** An answer that runs out of nodes throws `TooLarge`, which leaves only that one result unsolved. */
function boundedSolver({ solver, builder }: Trial, maxNodes: number): Solver {
  const onSide = <T>(side: Side, ask: () => T): T => {
    const answer = withinNodeLimit(() => builder.onSide(side, ask));
    if (answer === undefined) throw new TooLarge(maxNodes);
    return answer;
  };
  return {
    probability: (literal, side = 'upper') => onSide(side, () => solver.probability(literal)),
    cutsets: (query) => onSide('upper', () => solver.cutsets(query)),
    // A minimal cutset of the upper function that also makes the lower function true is a true minimal cutset. So the
    // list is right down to the likeliest cutset that fails this test.
    provenCutoff(query) {
      for (let step = 1e-3; ; step *= 1e-2) {
        const cutoff = step < LAST_TOLERANCE ? query.cutoff : Math.max(step, query.cutoff);
        const [lower, upper] = SIDES.map((side) => onSide(side, () => solver.cutsets({ ...query, cutoff })));
        let verified = 0;
        for (const { variables, value } of lower === upper ? [] : rankCutsets([{ ...upper, factor: 1 }])) {
          const proven = cutsetWithin(lower, new Set(variables.map((variable) => upper.events[variable])));
          if (!proven || ++verified > MAX_CUTSETS_VERIFIED) return Number.isNaN(value) ? Infinity : value * (1 + 1e-9);
        }
        if (cutoff === query.cutoff) return 0;
      }
    },
  };
}
