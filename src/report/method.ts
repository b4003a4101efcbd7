// How the numbers of one report were found, in as many words as that report needs.
import { describeSampling } from '../formats/labels';
import { formatNumber } from '../model/format-number';
import type { Project } from '../model/project';
import type { SuccessTreatment } from '../model/schema';
import type { Assessment } from '../risk/assess';
import type { ReportData } from './report-data';

const TREATMENTS: Record<SuccessTreatment, string> = {
  exact: 'Successes are treated exactly: they are part of each sequence’s logic, and of its value.',
  logical: 'Successes are treated logically: they rule out cutsets, but do not lower a value.',
  quantitative:
    'Successes are treated quantitatively: they rule out cutsets, and each sequence is multiplied by their probability.',
  ignore: 'Successes are ignored: a sequence is the AND of its failures alone.',
};

export function methodParagraphs(project: Project, data: ReportData, { risks, verdicts }: Assessment): string[] {
  const { settings, rows, main, sampling, links } = data;
  const uses = (method: string): boolean => rows.some((row) => row.method === method);
  const limits = [
    settings.cutoff && `a cutoff of ${settings.cutoff.toExponential()}`,
    settings.maxOrder !== undefined && `an order limit of ${settings.maxOrder}`,
  ].filter(Boolean);
  return [
    `Basic events are independent${Object.keys(project.commonCauseGroups).length > 0 ? ', once each common cause group is expanded into an event for each combination of members that fail together, written [A B]' : ''}. An event that is used in several places is counted once. Times are in hours, frequencies are per year, and a year is 8,760 hours. The mission time is ${formatNumber(settings.missionTime, 6)} hours.`,
    rows.some(({ kind }) => kind === 'sequence') &&
      `A sequence is the AND of the logic of its branches, times their split fractions and the frequency of its initiating event. A consequence is the union of its sequences, added over initiating events. Without a frequency, a result is a probability given the initiating event. ${TREATMENTS[settings.success]}`,
    uses('exact') &&
      'A value marked “exact” is the probability of its whole Boolean function, from a binary decision diagram, with no truncation and no approximation. It is as good as the model and its data.',
    uses('mcub') &&
      'A value marked “MCUB” is an approximation: the minimal cut upper bound, 1 − Π(1 − p), over the minimal cutsets that pass the limits.',
    uses('bounded') &&
      'A value marked “bounded” is an approximation: the middle of a proven lower and upper bound, given because the exact diagram outgrew its memory budget.',
    `A minimal cutset is a smallest set of events whose failure, with all others working, brings the result about. ${limits.length > 0 ? `Cutsets are kept to ${limits.join(' and ')}, which changes no exact value.` : 'No cutoff or order limit was applied.'}`,
    links.some(({ mode }) => mode === 'cutsets' || mode === 'temporal') &&
      'A tree that is linked by a list continues from the stored cutsets of its input. Each such result says whether direct linking would give the same cutsets.',
    risks.length > 0 &&
      'Risk is the sum over sequences of frequency times value. Where less of a measure is worse, it is the frequency below a threshold. The F-N curve is the frequency of a value at least as bad as N. Hours between is 8,760 divided by a frequency.',
    verdicts.length > 0 &&
      'A criterion fails if a value is above its limit, and is near if the value times the margin factor is. It is held against point values, not against their uncertainty.',
    verdicts.some(({ guarantee }) => guarantee) &&
      'The guaranteed value of a measure is its worst among the sequences that are near or past the limit, and no better than the measure’s cap.',
    main.some(({ importance }) => importance?.length) &&
      'With R the result, and R0 and R1 the result with an event’s probability at 0 and at 1: the fractional contribution is 1 − R0/R, Birnbaum is R1 − R0, the risk achievement worth (RAW) is R1/R, and the risk reduction worth (RRW) is R/R0. Fussell-Vesely is the MCUB of the cutsets that hold the event, over the MCUB of all.',
    sampling &&
      `Uncertainty is estimated from ${describeSampling(sampling)}. Each parameter is drawn once in a sample, so events that share one move together.`,
    data.comparisons.size > 0 &&
      'The cost for each unit averted is a case’s yearly cost above that of the first case, divided by the fall in the priced result.',
  ].filter((paragraph) => typeof paragraph === 'string');
}
