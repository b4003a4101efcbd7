// Turns terms into figures and cutsets, for gates, sequences and consequences alike. A term is one way of reaching a
// result: some logic, and the branches taken at forks of split fractions. An addend is one summand of the result as a
// function of the model's numbers, which importance and sampling need.
import { sumOf } from '../../model/base/maps';
import { attempt, ModelError } from '../../model/base/model-error';
import { pathCount } from '../cutsets/bundled-cutsets';
import { SIDES } from '../diagrams/bounding-and';
import { nestingOf } from '../logic/nesting';
import type { Solver } from '../solvers/solver';
import { times } from '../types/arithmetic';
import type { CutsetSummary } from '../types/cutsets';
import type { Addend } from '../types/result-function';
import type { Context, Start } from './context';
import { flaggedCutsets } from './path-marks';
import { unsolved, type Quantified } from './quantified';
import { ROUNDING } from './rule-bounds';
import { cutsetsOf, effectsOf, queriesOf } from './ruled-groups';
import { errorOf, mergeWarnings, type Term } from './term';
import { groupTerms, unsolvedBy, type TermGroup } from './term-groups';
import { withValueAfterRules } from './value-after-rules';

/** `disjoint` promises that terms which took different branches never hold together. */
export function quantifyTerms(
  context: Context,
  solver: Solver,
  start: Start,
  terms: readonly Term[],
  disjoint: boolean,
): Quantified {
  const error = errorOf(terms);
  if (error !== undefined) return unsolved(error);
  const result = attempt(() => {
    const mayMissCutsets = solver.provenCutoff !== undefined;
    const figures = (mayMissCutsets ? boundedFiguresOf : figuresOf)(context, solver, start, terms, disjoint);
    return withValueAfterRules(context, solver, start, terms, disjoint, figures);
  });
  return result instanceof ModelError ? unsolvedBy(result) : result;
}

/** The figures and the cutsets after the cutset rules. An exact value is still the one before those rules. */
const figuresOf: typeof quantifyTerms = (context, solver, start, terms, disjoint) => {
  const { treatment, union } = context;
  const { frequency } = start;
  // A term's `input` is the cutset list of a link, after which there is no exact value.
  const continuesList = terms.some((term) => term.input);
  const method = continuesList ? 'mcub' : treatment.method;
  const groups = groupTerms(context, solver, start, terms);
  const lists = groups.map((group) => ({ ...group, ...cutsetsOf(context, solver, start, group, method === 'exact') }));
  const nonEmpty = lists.filter(({ summary }) => summary.count > 0);
  const rules = effectsOf(lists, frequency);
  // A group's `share` is the product of its split fractions, its success module and its process flags.
  const total = (field: 'rareEvent' | 'mcub'): number =>
    sumOf(nonEmpty.map((each) => times(each.share, each.summary[field])));
  const conditional = method === 'exact' ? union.probability(solver, terms, disjoint) : total('mcub');
  const quantified: Quantified = {
    value: times(frequency, conditional),
    method,
    conditional,
    rareEvent: times(frequency, total('rareEvent')),
    mcub: times(frequency, total('mcub')),
    // A group can stand for a bundle of paths, and each of those counts its cutsets.
    cutsetCount: sumOf(
      nonEmpty.map(({ summary, terms: [{ taken }] }) => summary.count * pathCount(taken.map(({ choice }) => choice))),
    ),
    groups: nonEmpty.map(({ summary, terms: merged, successModule, flagFactor, share, changedBy }) => {
      const inputs = merged.flatMap(({ inputCutsets = [] }) => inputCutsets);
      return {
        ...summary,
        initiatingEvent: start.name,
        choices: merged[0].taken.map(({ choice }) => choice),
        successModule:
          flagFactor === undefined ? successModule?.probability : times(flagFactor, successModule?.probability ?? 1),
        ...(flagFactor !== undefined && { flagFactor }),
        ...(changedBy && { changedBy }),
        inputs: inputs.length > 0 ? inputs : undefined,
        factor: times(frequency, share),
      };
    }),
    ...(rules && { rules }),
    lostCutsets:
      nonEmpty.length === 0 &&
      !rules?.changed.length &&
      groups.some((group) => attempt(() => losesCutsets(context, solver, group)) === true),
    linkWarnings: continuesList ? mergeWarnings(terms.flatMap((term) => term.linkWarnings)) : undefined,
  };
  if (!context.keepsFunctions) return quantified;
  const { exact, diagrams } = solver;
  const withInitiator = (addend: Omit<Addend, 'frequency'>): Addend => ({ ...addend, initiator: start.id, frequency });
  const addendOf = ({ terms: [{ taken, successes, input, marks }] }: TermGroup, summary: CutsetSummary): Addend =>
    withInitiator({
      taken,
      ...flaggedCutsets(context, solver, summary, marks),
      logic: treatment.hasSuccessModule ? diagrams.record(successes.literal) : undefined,
      listModule: input?.successModule?.probability,
    });
  const mcubAddends = nonEmpty.map((group) => addendOf(group, group.summary));
  const addends = method === 'exact' && exact ? union.addends(exact, terms, disjoint).map(withInitiator) : mcubAddends;
  if (context.settings.time !== 'average' || !rules?.changed.length)
    return { ...quantified, function: { addends, mcubAddends } };
  // A time average needs the function from before the rules too, to give the value without them.
  const addendsBefore =
    method === 'exact' ? addends : lists.map((group) => addendOf(group, group.listBefore ?? group.summary));
  return { ...quantified, function: { addends, mcubAddends, addendsBefore } };
};

/**
 * For a solver that may not find every cutset. They are listed as far down as they are proven complete. In place of an
 * exact value stands the mean of two proven bounds, and importance and uncertainty then come from the cutsets.
 */
const boundedFiguresOf: typeof quantifyTerms = (context, solver, start, terms, disjoint) => {
  const { frequency } = start;
  const { cutoff: asked = 0 } = context.settings;
  // The result's cutoff is the highest that any query stopped at, on the scale of the result.
  const cutoff = groupTerms(context, solver, start, terms)
    .flatMap((group) => queriesOf(context, solver, start, group).map((query) => ({ query, share: group.share })))
    .map(({ query, share }) => {
      const reached = solver.provenCutoff!(query);
      // While a number is missing, no cutset can be shown to lie above or below any cutoff.
      return reached > 0 && Number.isNaN(times(frequency, share)) ? Infinity : times(times(frequency, share), reached);
    })
    .reduce((highest, each) => Math.max(highest, each), asked);
  const figures = figuresOf({ ...context, settings: { ...context.settings, cutoff } }, solver, start, terms, disjoint);
  if (figures.method === 'mcub') {
    if (cutoff === asked) return figures;
    if (figures.cutsetCount === 0)
      throw new ModelError('none of its cutsets was found within the limits of time and memory');
    return { ...figures, raisedCutoff: cutoff };
  }
  const [low, high] = SIDES.map((side) => context.union.probability(solver, terms, disjoint, side));
  // The margin for rounding does not lift a probability above 1. Only a failure frequency can be higher already.
  const [lower, upper] = [low * (1 - ROUNDING), Math.min(high * (1 + ROUNDING), Math.max(high, 1))];
  const conditional = (lower + upper) / 2;
  return {
    ...figures,
    method: 'bounded',
    conditional,
    value: times(frequency, conditional),
    bounds: { lower: times(frequency, lower), upper: times(frequency, upper), cutoff },
  };
};

/** Whether a group can happen, and yet has no cutset even without a cutoff or an order limit. */
function losesCutsets(context: Context, solver: Solver, { terms, query: { parts } }: TermGroup): boolean {
  const { settings, compiler } = context;
  // The products of a stored input are already truncated, so finding none would prove nothing.
  const truncated = Boolean(settings.cutoff) || settings.maxOrder !== undefined;
  if (truncated && terms.some(({ inputCutsets }) => inputCutsets?.length)) return false;
  const possible = terms.flatMap(({ input, fraction, formula }, index) => {
    const events = parts[index].byProducts && !input && fraction !== 0 && solver.diagrams.witness(formula.literal);
    return events ? [{ events, nested: nestingOf(compiler.circuit, parts[index].formula).nested }] : [];
  });
  // A witness is a set of failures that makes a term true. If it has no nested event (one under two negations), it
  // includes a cutset, so the whole list is seldom needed.
  const allNeedNestedEvent = possible.every(({ events, nested }) =>
    events.some((id) => nested.has((compiler.event(id).variable ?? compiler.event(id).literal) >> 1)),
  );
  return possible.length > 0 && allNeedNestedEvent && solver.cutsets({ parts, cutoff: 0 }).count === 0;
}
