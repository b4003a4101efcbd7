// Proven bounds on the probability of some logic. A search finds its likely part, which is the logic with the failures
// that no likely solution uses set to false, and bounds the probability that this neglects. The part then gets two
// BDDs: one that implies it, for the lower bound, and one that it implies, for the upper.
import { sumOf } from '../../model/base/maps';
import { BoundingAnd, SIDES, type Side } from '../diagrams/bounding-and';
import { withinNodeLimit } from '../diagrams/node-table';
import { FALSE, TRUE, type Literal } from '../logic/circuit';
import type { Compiler } from '../logic/compiler';
import { LikelyPartSearch } from '../truncation/likely-part';
import { BoundingBuilder } from './bounding-builder';
import { DiagramSolver } from './diagram-solver';
import { jobOf, logicOfLiteral, preprocessed } from './job';
import type { SearchLogic } from './search-logic';
import { STEPS_PER_NODE } from './truncated';
import { VariableOrder, type Strategy } from './variable-order';

export type Bounds = Record<Side, number>;

/** Bounds whose gap is this share of the upper one agree in all the digits that are shown. */
const TIGHT_ENOUGH = 1e-5;
/**
 * If the search runs out of steps while it still neglects over this share of the upper bound, it has not helped. The
 * diagrams then take on the whole logic.
 */
const USELESS_SEARCH = 0.1;
const TOLERANCE_STEP = 10;
const LAST_TOLERANCE = 1e-300;
/**
 * Each step tries all the variable orders in use. One that costs over this share of the budget drops the worse half.
 */
const TRIAL_SHARE = 1 / 64;
/** A pair of nodes that `BoundingAnd` visits costs about as much as this many nodes of an exact diagram. */
const NODES_PER_PAIR = 3;

/** Builds bounding diagrams, until they have visited `budget` pairs of nodes in all. */
class DiagramBounds {
  /** The ways of ordering the variables that are still in use, the best first. */
  private strategies: Strategy[] = ['shared', 'influential', 'common', 'written'];
  private spent = 0;

  constructor(
    private readonly compiler: Compiler,
    private readonly budget: number,
  ) {}

  /** It is undefined if the budget runs out before any order gives bounds. A smaller `tolerance` gives closer ones. */
  of(literal: Literal, tolerance: number): Bounds | undefined {
    if (literal === TRUE) return { lower: 1, upper: 1 };
    if (literal === FALSE) return { lower: 0, upper: 0 };
    // The job is the literal's logic, cut out to be solved on its own. The problem is that logic once simplified.
    const job = jobOf(this.compiler, logicOfLiteral(literal));
    const problem = preprocessed(job);
    const inputCount = sumOf(problem.circuit.inputs.map(({ length }) => length));
    const before = this.spent;
    const trials: (Bounds & { strategy: Strategy })[] = [];
    for (const strategy of this.strategies) {
      if (this.spent > this.budget) break;
      const builder = new BoundingBuilder(problem, new VariableOrder(problem, strategy, 0));
      const solver = new DiagramSolver(job, builder, true);
      // Even the crudest diagrams visit each input of each gate a few times, so that much is allowed beyond the budget.
      const limit = this.budget - this.spent + 4 * inputCount;
      builder.and = new BoundingAnd(builder.bdd, () => solver.currentEvaluator(), tolerance, limit);
      const [lower, upper] =
        withinNodeLimit(() => SIDES.map((side) => builder.onSide(side, () => solver.probability(literal)))) ?? [];
      this.spent += builder.and.work + inputCount;
      // This order ran out of its budget.
      if (lower === undefined) continue;
      if (lower === upper) return { lower, upper };
      trials.push({ strategy, lower, upper });
    }
    if (trials.length === 0) return undefined;
    const gapOf = ({ lower, upper }: Bounds): number => upper - lower;
    trials.sort((a, b) => gapOf(a) - gapOf(b));
    const isCostly = this.spent - before > this.budget * TRIAL_SHARE;
    this.strategies = trials
      .slice(0, isCostly ? Math.ceil(trials.length / 2) : undefined)
      .map(({ strategy }) => strategy);
    return {
      lower: Math.max(...trials.map(({ lower }) => lower)),
      upper: Math.min(...trials.map(({ upper }) => upper)),
    };
  }
}

/**
 * The bounds differ for two reasons: the search neglects some of the logic, and the diagrams only approximate the rest.
 * Each step tightens the tolerance of whichever leaves the wider gap. `nodes` is the budget of each, given as the
 * number of BDD nodes that would take as long to make. `logic` is the simplified copy of the compiler's logic that the
 * search works on. It has literals of its own, so `literal` is translated into it, and the likely part is copied back.
 */
export function boundProbability(compiler: Compiler, logic: SearchLogic, literal: Literal, nodes: number): Bounds {
  const root = logic.literalOf(literal);
  const diagrams = new DiagramBounds(compiler, nodes / NODES_PER_PAIR);
  if (root === TRUE || root === FALSE) return diagrams.of(root, 0)!;
  const graph = logic.graphOf(root, 'probability');
  if (graph.probabilities.some(Number.isNaN)) return { lower: NaN, upper: NaN };
  const best = { lower: 0, upper: 1 };
  let steps = nodes * STEPS_PER_NODE;
  let [searchTolerance, diagramTolerance] = [1, 1];
  // `likely` is the part that the search has found, and `neglected` bounds the probability of the rest.
  let [likely, neglected, diagramGap] = [FALSE, 1, 0];
  while (
    best.upper - best.lower > best.upper * TIGHT_ENOUGH &&
    Math.min(searchTolerance, diagramTolerance) > LAST_TOLERANCE
  ) {
    if (neglected > diagramGap) {
      searchTolerance = Math.min(searchTolerance, neglected) / TOLERANCE_STEP;
      const search = new LikelyPartSearch(graph, searchTolerance);
      if (search.run(steps)) [likely, neglected] = [search.partIn(compiler.circuit, logic.copyBack), search.neglected];
      else if (neglected > best.upper * USELESS_SEARCH) [likely, neglected] = [literal, 0];
      else break;
      // Setting a search up costs a step for each literal of the graph.
      steps -= search.steps + graph.needed.length;
    } else diagramTolerance = Math.min(diagramTolerance, diagramGap) / TOLERANCE_STEP;
    const ofPart = diagrams.of(likely, diagramTolerance);
    if (!ofPart) break;
    diagramGap = ofPart.upper - ofPart.lower;
    best.lower = Math.max(best.lower, ofPart.lower);
    best.upper = Math.min(best.upper, ofPart.upper + neglected);
  }
  return { lower: Math.min(best.lower, best.upper), upper: best.upper };
}
