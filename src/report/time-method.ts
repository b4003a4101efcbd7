// The part of the report's method that deals with time, failure frequencies and evidence.
import { frequencyEvents } from '../model/analysis/frequency-gates';
import type { Project } from '../model/core/project';
import { hasTestDetails } from '../model/kinds/failure-data';
import { ONLY_NUMERICAL } from '../risk/sil';
import type { ReportData } from './report-data';

export function timeParagraphs(project: Project, { settings, rows }: ReportData): (string | false)[] {
  const { events, commonCauseGroups, initiatingEvents, parameters, criteria } = project;
  const groups = Object.values(commonCauseGroups);
  const models = [...Object.values(events), ...groups].flatMap((each) =>
    each.type === 'house' ? [] : each.reliability,
  );
  const fromGates = Object.values(initiatingEvents).some(({ frequencyOf }) => frequencyOf !== undefined);
  const isAverage = settings.time === 'average';
  const hasSil = Object.values(criteria).some(({ limit }) => limit.type === 'result' && limit.sil);
  return [
    isAverage
      ? 'A value marked “time average” is found at each time t, and averaged from 0 to the mission time, by quadrature between test times to a relative 1E-6. Mission and repairable events take t for T, unless they have their own time or are in the long run. A common cause group splits its Q at each time. Importance and uncertainty are those of the average. Cutsets, their rare event sum and their MCUB are from mean probabilities, as are the events’ numbers in tables and drawings.'
      : rows.some(({ basis }) => basis) &&
        'A value marked “mean probabilities” gives each event one probability, and multiplies those. Where a cutset holds several events that are tested together, that is below the average over time.',
    models.some((model) => model.type === 'tested' && (isAverage || hasTestDetails(model))) &&
      'At the time t, a tested event has the probability 1 − exp(−cλs − (1 − c)λt), with c its test coverage and s the time since its last test, or since 0. With a repair time R, a failure that a test finds is repaired at the rate 1/R, and a detected failure rate d adds an independent failure of probability dR/(1 + dR). The mean of an event that has a first test, a coverage, a repair time or detected failures is the average of its own curve over the mission time.',
    groups.some(({ type, staggered }) => staggered && type === 'alpha-factor') &&
      'In an alpha factor group with staggered testing, each combination of k members has α(k)·Q / C(n − 1, k − 1) instead.',
    (Boolean(settings.failureFrequency) || fromGates || frequencyEvents(project).length > 0) &&
      'The failure frequency of a gate is the sum, over its events, of w times the probability that the gate is false with that event working and true with it failed. For an event with a failure rate λ and the probability q, w is λ(1 − q). For a frequency event it is its frequency, and for a fixed probability or an enabler it is 0. A gate over frequency events has this as its value. Its cutsets are listed once for each event that can start them, with that event’s w in place of its probability.',
    fromGates &&
      'Where an initiating event takes its frequency from a gate, each term of that sum also requires the logic of the sequence, with the starting event failed. Events that the gate shares with the headings are thus counted once.',
    (hasSil || Boolean(settings.failureFrequency) || (isAverage && rows.some(({ kind }) => kind === 'gate'))) &&
      `In low demand, the safety integrity level (SIL) is 1 below an average probability of 1E-1, and one higher for each decade, up to 4 below 1E-4. In high demand, it is 1 below a failure frequency of 1E-5 an hour, up to 4 below 1E-8. ${ONLY_NUMERICAL} The standard also limits the architecture and the systematic capability.`,
    Object.values(parameters).some(({ evidence, uncertainty }) => evidence && uncertainty) &&
      'Unless the case gives its value, a parameter with evidence and a distribution takes its value and its samples from the posterior: its distribution as the prior, times a Poisson likelihood for hours or a binomial one for demands. A gamma prior with hours and a beta prior with demands are updated in closed form, and all others by quadrature.',
  ];
}
