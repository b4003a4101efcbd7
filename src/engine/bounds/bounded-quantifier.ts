// When the exact diagram outgrows the memory budget: proven bounds, and the cutsets above a cutoff.
import { cutsetWithin } from '../cutsets/cutset-diagram';
import { rankCutsets } from '../cutsets/ranking';
import { NodeLimitReached } from '../diagrams/node-table';
import { choiceKey, faultOf, type Term } from '../event-trees/term';
import { preprocess } from '../preprocessing/preprocess';
import { Quantifier, unsolved, type Quantified, type QuantifierContext, type Start } from '../quantifier';
import { times } from '../results';
import { jobOf, type Subject } from '../solving/job';
import type { RaceOptions } from '../solving/race';
import { Solver } from '../solving/solver';
import { VariableOrder, type Strategy } from '../solving/variable-order';
import { BoundingAnd, type Side } from './bounding-and';
import { BoundingBuilder } from './bounding-builder';

interface Attempt {
  solver: Solver;
  builder: BoundingBuilder;
  strategy: Strategy;
  /** The sum of the logarithms of how many times each upper bound is its lower. */
  looseness: number;
}

/** The first leaves nothing but 0 and 1, so there is always an answer. */
const FIRST_TOLERANCE = 2;
const STEP = 10;
const LAST_TOLERANCE = 1e-40;
/** The orders are compared while that is cheap. From this share of the budget on, each step drops the worse half. */
const TRIAL_SHARE = 1 / 16;
/** Covers the rounding in a sum of products, many times over. */
const ROUNDING = 1e-12;
const MOST_VERIFIED = 200_000;

/** Bounds are on the exact value, so a result that is an MCUB stays unsolved, for the given `cause`. */
export function boundedQuantifier(
  context: QuantifierContext & { resources: RaceOptions },
  subject: Subject,
  start: Start,
  cause: string,
): (terms: readonly Term[]) => Quantified {
  const possible = context.settings.success === 'exact' && !subject.lists?.length;
  const attempt = possible ? tighten(context, subject) : undefined;
  return (terms) => {
    const fault = faultOf(terms);
    if (fault !== undefined || !attempt) return unsolved(fault ?? cause);
    try {
      return quantify(context, attempt, start, terms);
    } catch (error) {
      if (error instanceof NodeLimitReached) return unsolved(cause);
      throw error;
    }
  };
}

function onSide<T>({ builder }: Attempt, side: Side, work: () => T): T {
  builder.side = side;
  return work();
}

/** Lowers the tolerance for as long as the budget lasts, and keeps the last attempt that finished. */
function tighten(
  { compiler, resources }: QuantifierContext & { resources: RaceOptions },
  subject: Subject,
): Attempt | undefined {
  const job = jobOf(compiler, subject);
  const problem = preprocess(job.problem);
  const literals = [...new Set(subject.formulas.map(({ literal }) => literal))];
  // Even the crudest attempt visits each input of each gate.
  const budget = resources.maxNodes + problem.circuit.inputs.reduce((sum, inputs) => sum + 4 * inputs.length, 0);
  const tryWith = (strategy: Strategy, tolerance: number): Attempt | undefined => {
    const builder = new BoundingBuilder(problem, new VariableOrder(problem, strategy, job.leading));
    const solver = new Solver(job, builder, true);
    builder.conjunction = new BoundingAnd(builder.bdd, solver.likelihoods, tolerance);
    builder.conjunction.mostWork = budget;
    const attempt = { solver, builder, strategy, looseness: 0 };
    try {
      for (const literal of literals) {
        const [lower, upper] = (['lower', 'upper'] as const).map((side) =>
          onSide(attempt, side, () => solver.probability(literal)),
        );
        if (upper > lower) attempt.looseness += Math.log(upper / Math.max(lower, 1e-100));
      }
      return attempt;
    } catch (error) {
      if (error instanceof NodeLimitReached) return undefined;
      throw error;
    }
  };
  let strategies: Strategy[] = ['shared', 'influential', 'common', 'written'];
  let best: Attempt | undefined;
  for (let tolerance = FIRST_TOLERANCE; tolerance > LAST_TOLERANCE && best?.looseness !== 0; tolerance /= STEP) {
    const attempts = strategies
      .flatMap((strategy) => tryWith(strategy, tolerance) ?? [])
      .toSorted((a, b) => a.looseness - b.looseness);
    if (attempts.length === 0) break;
    const before = best?.builder.conjunction.work;
    [best] = attempts;
    const { work } = best.builder.conjunction;
    resources.onRound?.(best.solver.size);
    if (work > budget * TRIAL_SHARE)
      strategies = attempts.slice(0, Math.ceil(attempts.length / 2)).map(({ strategy }) => strategy);
    // The next step would cost as many times more as this one did, and be thrown away.
    if (before && work > budget * TRIAL_SHARE && (work * work) / before > budget) break;
  }
  if (best) {
    best.builder.conjunction.mostWork += budget;
    best.solver.allow(Infinity, 2 * budget);
  }
  return best;
}

function quantify(context: QuantifierContext, attempt: Attempt, start: Start, terms: readonly Term[]): Quantified {
  const { solver } = attempt;
  const { frequency } = start;
  const alike = new Set(terms.map(choiceKey)).size < 2;
  const [lower, upper] = (['lower', 'upper'] as const).map((side) => {
    const probability = onSide(attempt, side, () => context.union.probability(solver, terms, alike));
    return side === 'lower'
      ? probability * (1 - ROUNDING)
      : Math.min(probability * (1 + ROUNDING), Math.max(probability, 1));
  });
  const groups = new Quantifier(solver, context, start).groupsOf(terms);
  const provenDownTo = groups.map(({ query, share }) => times(times(frequency, share), provenCutoff(attempt, query)));
  const cutoff = provenDownTo.reduce((most, each) => Math.max(most, each || 0), context.settings.cutoff ?? 0);
  const settings = { ...context.settings, cutoff };
  const listed = onSide(attempt, 'upper', () =>
    new Quantifier(solver, { ...context, settings }, start).quantify(terms, alike),
  );
  const conditional = (lower + upper) / 2;
  const bounds = { lower: times(frequency, lower), upper: times(frequency, upper), cutoff };
  return listed.unsolved === undefined
    ? { ...listed, method: 'bounded', conditional, value: times(frequency, conditional), bounds }
    : listed;
}

/**
 * A minimal cutset of the upper function that also makes the lower one true is a minimal cutset of the true one.
 * Above the likeliest that does not, the two lists are therefore the whole true list.
 */
function provenCutoff(attempt: Attempt, query: Parameters<Solver['cutsets']>[0]): number {
  for (let step = 1e-3; ; step *= 1e-2) {
    const least = step < LAST_TOLERANCE ? query.least : Math.max(step, query.least);
    const [lower, upper] = (['lower', 'upper'] as const).map((side) =>
      onSide(attempt, side, () => attempt.solver.cutsets({ ...query, least })),
    );
    let verified = 0;
    for (const { variables, value } of lower === upper ? [] : rankCutsets([{ ...upper, factor: 1 }])) {
      const proven = cutsetWithin(lower, new Set(variables.map((variable) => upper.events[variable])));
      if (!proven || ++verified > MOST_VERIFIED) return Number.isNaN(value) ? Infinity : value * (1 + 1e-9);
    }
    if (least === query.least) return 0;
  }
}
