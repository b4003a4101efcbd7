// Turns terms into figures and cutsets, for gates, sequences and consequences alike. A term is one way of reaching a
// result: some logic, and the branches taken at forks of split fractions. A group is the terms that share one list of
// cutsets. A number that has not been entered yet is NaN.
import { sumOf } from '../../model/base/maps';
import { attempt, ModelError } from '../../model/base/model-error';
import { pathCount } from '../cutsets/bundled-cutsets';
import { SIDES } from '../diagrams/bounding-and';
import { times } from '../types/arithmetic';
import type { CutsetGroup } from '../types/results';
import type { Start } from './context';
import { losesCutsets } from './lost-cutsets';
import { unsolved, type Quantified } from './quantified';
import { ROUNDING } from './rule-bounds';
import { cutsetsOf, effectsOf, queriesOf, type GroupCutsets } from './ruled-groups';
import { errorOf, mergeWarnings } from './term';
import { functionOf } from './term-addends';
import { groupTerms, unsolvedBy, type ResultTerms, type TermGroup } from './term-groups';
import { withValueAfterRules } from './value-after-rules';

export function quantifyTerms(given: ResultTerms): Quantified {
  const error = errorOf(given.terms);
  if (error !== undefined) return unsolved(error);
  const result = attempt(() => {
    const mayMissCutsets = given.solver.provenCutoff !== undefined;
    const figures = (mayMissCutsets ? boundedFiguresOf : figuresOf)(given);
    return withValueAfterRules(given, figures);
  });
  return result instanceof ModelError ? unsolvedBy(result) : result;
}

/** A group's cutsets as a result holds them, with the factors that multiply each cutset. */
function reportedGroup(start: Start, group: TermGroup & GroupCutsets): CutsetGroup {
  const { summary, terms, successModule, flagFactor, share, changedBy } = group;
  const inputs = terms.flatMap(({ inputCutsets = [] }) => inputCutsets);
  return {
    ...summary,
    initiatingEvent: start.name,
    choices: terms[0].taken.map(({ choice }) => choice),
    // Process flags also stand for the probabilities of successes, so both are shown as one factor.
    successModule:
      flagFactor === undefined ? successModule?.probability : times(flagFactor, successModule?.probability ?? 1),
    ...(flagFactor !== undefined && { flagFactor }),
    ...(changedBy && { changedBy }),
    inputs: inputs.length > 0 ? inputs : undefined,
    factor: times(start.frequency, share),
  };
}

/** The figures and the cutsets after the cutset rules. An exact value is still the one before those rules. */
function figuresOf(given: ResultTerms): Quantified {
  const { context, solver, start, terms, disjoint } = given;
  const { treatment, union } = context;
  const { frequency } = start;
  // A term's `input` is a list of cutsets from an earlier, linked event tree. A list has no exact value.
  const continuesList = terms.some((term) => term.input);
  const method = continuesList ? 'mcub' : treatment.method;
  const groups = groupTerms(context, solver, start, terms).map((group) => ({
    ...group,
    ...cutsetsOf(context, solver, start, group, method === 'exact'),
  }));
  const nonEmpty = groups.filter(({ summary }) => summary.count > 0);
  const rules = effectsOf(groups, frequency);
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
    groups: nonEmpty.map((group) => reportedGroup(start, group)),
    ...(rules && { rules }),
    lostCutsets:
      nonEmpty.length === 0 &&
      !rules?.changed.length &&
      groups.some((group) => attempt(() => losesCutsets(context, solver, group)) === true),
    linkWarnings: continuesList ? mergeWarnings(terms.flatMap((term) => term.linkWarnings)) : undefined,
  };
  if (!context.keepsFunctions) return quantified;
  return { ...quantified, function: functionOf(given, groups, quantified) };
}

/**
 * For a solver that may not find every cutset. They are listed as far down as they are proven complete. In place of an
 * exact value stands the mean of two proven bounds, and importance and uncertainty then come from the cutsets.
 */
function boundedFiguresOf(given: ResultTerms): Quantified {
  const { context, solver, start, terms, disjoint } = given;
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
  const figures = figuresOf({ ...given, context: { ...context, settings: { ...context.settings, cutoff } } });
  if (figures.method === 'mcub') {
    if (cutoff === asked) return figures;
    if (figures.cutsetCount === 0)
      throw new ModelError('none of its cutsets was found within the limits of time and memory');
    return { ...figures, raisedCutoff: cutoff };
  }
  const [low, high] = SIDES.map((side) => context.union.probability(solver, terms, disjoint, side));
  // The margin for rounding does not lift a probability above 1. A gate's failure frequency is solved the same way,
  // and may be higher already.
  const [lower, upper] = [low * (1 - ROUNDING), Math.min(high * (1 + ROUNDING), Math.max(high, 1))];
  const conditional = (lower + upper) / 2;
  return {
    ...figures,
    method: 'bounded',
    conditional,
    value: times(frequency, conditional),
    bounds: { lower: times(frequency, lower), upper: times(frequency, upper), cutoff },
  };
}
