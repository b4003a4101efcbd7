// The report's section on its method. It explains only what this report uses.
import { describeSampling } from '../formats/labels/results';
import { dataInUse } from '../model/numbers/common-cause';
import { formatNumber } from '../model/base/format-number';
import type { Project } from '../model/core/project';
import type { CommonCauseGroup, Reliability, SuccessTreatment } from '../model/kinds/types';
import type { Assessment } from '../risk/assess';
import type { ReportData } from './report-data';
import { ruleParagraphs } from './rule-method';
import { timeParagraphs } from './time-method';

const TREATMENTS: Record<SuccessTreatment, string> = {
  exact: 'Successes are treated exactly: they are part of each sequence’s logic, and of its value.',
  logical: 'Successes are treated logically: they rule out cutsets, but do not lower a value.',
  quantitative:
    'Successes are treated quantitatively: they rule out cutsets, and each sequence is multiplied by their probability.',
  ignore: 'Successes are ignored: a sequence is the AND of its failures alone.',
};

const RELIABILITY_FORMULAS: Record<Reliability['type'], string | undefined> = {
  fixed: undefined,
  frequency: 'A frequency event happens so many times a year and takes no time, so its probability is 0.',
  mission:
    'A mission event has the probability 1 − (1 − q)·exp(−λT), with q its probability on demand, λ its failure rate, and T its own time or else the mission time.',
  tested:
    'A periodically tested event has its mean probability 1 − (1 − exp(−λτ))/(λτ), with λ its failure rate and τ its test interval.',
  repairable:
    'A repairable event has the probability λ/(λ + μ)·(1 − exp(−(λ + μ)T)), or λ/(λ + μ) in the long run, with λ its failure rate, μ its repair rate, and T its own time or else the mission time.',
};

const GROUP_FORMULAS: Record<CommonCauseGroup['type'], string> = {
  'beta-factor': 'Under the beta factor model, a member fails alone with (1 − β)·Q, and all n fail together with β·Q.',
  'multiple-greek-letter':
    'Under the multiple Greek letter model, each combination of k members has ρ(2)···ρ(k)·(1 − ρ(k + 1))·Q / C(n − 1, k − 1), where ρ(k) is the factor of level k, and 0 past the last.',
  'alpha-factor':
    'Under the alpha factor model, each combination of k members has k·α(k)·Q / (C(n − 1, k − 1)·Σ j·α(j)), the form for non-staggered testing.',
  'phi-factor': 'Under the phi factor model, each combination of k members has φ(k)·Q.',
};

function gateParagraph({ gates }: Project): string | false {
  const types = new Set(Object.values(gates).map(({ type }) => type));
  const sentences = [
    types.has('xor') && 'An XOR gate is true for an odd number of true inputs.',
    types.has('inhibit') && 'An inhibit gate is the AND of its input and its condition.',
  ].filter(Boolean);
  return sentences.length > 0 && sentences.join(' ');
}

/** The formulas of the reliability and common cause models that the project has. */
function reliabilityParagraphs(project: Project): string[] {
  const groups = Object.values(project.commonCauseGroups);
  const models = Object.values(project.events).flatMap((event) =>
    event.type === 'house' ? [] : dataInUse(project, event).reliability.type,
  );
  const formulas = [...new Set(groups.map(({ type }) => GROUP_FORMULAS[type]))];
  const terms =
    'In a common cause group of n members, Q is a member’s probability from all causes, and C is the binomial coefficient.';
  return [
    [...new Set(models)].flatMap((type) => RELIABILITY_FORMULAS[type] ?? []).join(' '),
    groups.length > 0 ? [terms, ...formulas].join(' ') : '',
  ].filter(Boolean);
}

export function methodParagraphs(project: Project, data: ReportData, { risks, verdicts }: Assessment): string[] {
  const { settings, rows, detailed, sampling, links } = data;
  const hasSequences = rows.some(({ kind }) => kind === 'sequence');
  const uses = (method: string): boolean => rows.some((row) => row.method === method);
  const limits = [
    settings.cutoff && `a cutoff of ${settings.cutoff.toExponential()}`,
    settings.maxOrder !== undefined && `an order limit of ${settings.maxOrder}`,
  ].filter(Boolean);
  return [
    `Basic events are independent${Object.keys(project.commonCauseGroups).length > 0 ? ', once each common cause group is expanded into an event for each combination of members that fail together, written [A B]' : ''}. An event that is used in several places is counted once. Times are in hours, frequencies are per year, and a year is 8,760 hours. The mission time is ${formatNumber(settings.missionTime, 6)} hours.`,
    hasSequences &&
      `A sequence is the AND of the logic of its branches, times their split fractions and the frequency of its initiating event. A consequence is the union of its sequences, added over initiating events. Without a frequency, a result is a probability given the initiating event. ${TREATMENTS[settings.success]}`,
    hasSequences &&
      '“No other state holds” and “the remainder” range over all the states of a heading, also those that a fork leaves out. A branch with a number or logic of its own takes that in place of its state’s. P(X) in a fraction is the exact probability of X.',
    gateParagraph(project),
    ...reliabilityParagraphs(project),
    ...timeParagraphs(project, data),
    ...ruleParagraphs(project, settings.success),
    Object.values(project.parameters).some(({ unit }) => unit !== undefined) &&
      'A field that is one parameter and nothing else is converted from that parameter’s unit, with 730 hours to a month and FIT as per 1E+9 hours. A formula converts nothing.',
    Object.keys(project.boundarySets).length > 0 &&
      'A boundary condition set holds for the whole of a case, and from an initiating event or a branch to the right, that branch’s own logic included. A later set overrides an earlier one. Exchanges do not chain.',
    links.length > 0 &&
      'A tree that has an input continues each sequence of that input, with all the logic of that sequence, and its results are given for each original initiating event.',
    uses('exact') &&
      'A value marked “exact” is the probability of its whole Boolean function, from a binary decision diagram, with no truncation and no approximation. It is as good as the model and its data.',
    uses('mcub') &&
      'A value marked “MCUB” is an approximation: the minimal cut upper bound, 1 − Π(1 − p), over the minimal cutsets that pass the limits.',
    uses('bounded') &&
      'A value marked “bounded” is an approximation: the middle of a proven lower and upper bound, given because the exact value was not reached within the limits of time and memory. Its importance and uncertainty are those of the MCUB of its cutsets.',
    `A minimal cutset is a smallest set of events whose failure, with all others working, brings the result about. Its value is the product of the frequency, the split fractions and its events’ probabilities, so the cutsets of a result can add up to more than the result. ${limits.length > 0 ? `Cutsets are kept to ${limits.join(' and ')}, which changes no exact value.` : 'No cutoff or order limit was applied.'}`,
    links.some(({ mode }) => mode === 'cutsets' || mode === 'temporal') &&
      'A tree that is linked by a list continues from the stored cutsets of its input. Each such result says whether direct linking would give the same cutsets.',
    Object.keys(project.measures).length > 0 &&
      'A sequence’s value of a measure is the first of these that it has: its own value or class shares; the worst that its given consequences have; or the sum of what the branches on its path add. A branch adds its own amount, or else its state’s, or else the amount for each working unit times their number. Class shares count by their mean. Across links, a measure counts once on each path, at the last sequence that has it.',
    risks.length > 0 &&
      'Risk is the sum over sequences of frequency times value. Where less of a measure is worse, it is the frequency below a threshold. The F-N curve is the frequency of a value at least as bad as N. Hours between is 8,760 divided by a frequency.',
    verdicts.length > 0 &&
      'A criterion fails if a value is above its limit, and is near if the value times the margin factor is. It is held against point values, not against their uncertainty.',
    verdicts.some(({ guarantee }) => guarantee) &&
      'The guaranteed value of a measure is its worst among the sequences that are near or past the limit, and no better than the measure’s cap.',
    detailed.some(({ importance }) => importance?.length) &&
      'With R the result, and R0 and R1 the result with an event’s probability at 0 and at 1: the fractional contribution is 1 − R0/R, Birnbaum is R1 − R0, the risk achievement worth (RAW) is R1/R, and the risk reduction worth (RRW) is R/R0. Fussell-Vesely is the MCUB of the cutsets that hold the event, over the MCUB of all.',
    sampling &&
      `Uncertainty is estimated from ${describeSampling(sampling)}. Each parameter is drawn once in a sample, so events that share one move together. A lognormal or a normal distribution has the point value as its mean, and an error factor is the 95% value over the median unless another level is given. Any other distribution stands on its own numbers.`,
    data.comparisons.size > 0 &&
      'The cost for each unit averted is a case’s yearly cost above that of the first case, divided by the fall in the priced result.',
    Object.values(project.comparisons).some(({ life }) => life !== undefined) &&
      'The life-cycle cost is the first cost and the present value of the yearly costs, each paid at the end of its year. For the cost per unit averted, the first cost is spread over the life at the same discount rate, and added to the yearly cost.',
  ].filter((paragraph) => typeof paragraph === 'string');
}
