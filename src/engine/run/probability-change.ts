// Recognises the commonest edit, which changes the probabilities of events and nothing else. The last run's diagrams and
// cutsets then give the first new results, long before the run ends.
import { allLinks, modeOf } from '../../model/analysis/links';
import { attempt } from '../../model/base/model-error';
import { elementDigest } from '../../model/compare/part-digests';
import { elementsIn } from '../../model/core/project';
import { withUsersOfParameters } from '../../model/core/usage';
import type { Id } from '../../model/kinds/types';
import { usesP } from '../sequences/p-function';
import { TIE_MARGIN } from '../solvers/cutset-search';
import type { CutsetGroup, Result } from '../types/results';
import type { CompiledModel } from './compiled-model';

export interface ProbabilityChange {
  /** The new probability of each event. */
  probabilities: ReadonlyMap<Id, number>;
  /** Each cutset whose new value is above this was above the cutoff before, and so is in the last run's lists. */
  completeAbove: number;
}

/** A margin for rounding in the values of cutsets. */
const SLACK = 1 + 1e-9;

/** Returns undefined if anything else has changed too, or if the results do not follow from the probabilities alone. */
export function probabilityChange(before: CompiledModel, now: CompiledModel): ProbabilityChange | undefined {
  if (!followsFromProbabilities(now) || !differsInNumbersAlone(before, now)) return undefined;
  const probabilities = new Map<Id, number>();
  /** No cutset's value can have grown by more than this factor. */
  let rise = 1;
  for (const id of Object.keys(now.project.events)) {
    // Each is a probability, the truth value of a house event, or an error.
    const [was, is] = [before, now].map(({ project: { events }, compiler }) => {
      const event = events[id];
      return event.type === 'house' ? event.value : attempt(() => compiler.values.probability(event));
    });
    // A house event, an event of probability 0 and an error are compiled into the logic, so a change to or from one of
    // them is a change of the logic.
    if (typeof was === 'number' && typeof is === 'number' && was !== 0 && is !== 0) {
      probabilities.set(id, is);
      // At worst, one cutset holds every event that has risen.
      rise *= Math.max(1, is / was);
    } else if (was !== is) return undefined;
  }
  // The rise is unknown if a number is missing. It also says nothing of an event that has a frequency, or of a tree
  // that continues from results which were solved apart, under a cutoff of their own.
  const isBounded = Number.isFinite(rise) && !hasStoredLinks(now) && ![before, now].some(hasFrequencyEvents);
  const { cutoff = 0 } = now.settings;
  // A cutset that was left out lay below the cutoff, so it now lies below cutoff × rise. Where nothing has risen, the
  // lists are as complete as before. `TIE_MARGIN`, which is just under 1, then takes in a cutset that ties with the
  // cutoff, as the search does.
  return { probabilities, completeAbove: isBounded ? cutoff * (rise > 1 ? rise * SLACK : TIE_MARGIN) : Infinity };
}

/** The cutsets of a result of the last run, with their new probabilities. Their counts and sums become NaN. */
export function withNewProbabilities(result: Result, { probabilities }: ProbabilityChange): CutsetGroup[] {
  return result.groups.map((group) => ({
    ...group,
    probabilities: group.events.map((id) => probabilities.get(id) ?? 0),
    count: NaN,
    rareEvent: NaN,
    mcub: NaN,
  }));
}

function followsFromProbabilities({ project, settings, treatment, rules }: CompiledModel): boolean {
  // A time average, and a frequency that comes from a gate, also depend on failure rates.
  if (settings.time === 'average' || elementsIn(project.initiatingEvents).some(({ frequencyOf }) => frequencyOf))
    return false;
  // Cutset rules rewrite the cutsets after they are found. In a group of mutually exclusive events, the BDD holds
  // conditional probabilities, and not the events' own.
  if (rules.rules.length > 0 || elementsIn(project.exclusiveGroups).length > 0) return false;
  // A split fraction that uses P(), the probability of a gate or other result, has its number from the old run.
  return treatment.method === 'exact' && !usesP(project);
}

/** Common cause groups have been expanded into events and gates, so their numbers are those of events. */
function differsInNumbersAlone(before: CompiledModel, now: CompiledModel): boolean {
  const kinds = ['events', 'parameters', 'commonCauseGroups'] as const;
  // The kinds that hold numbers are compared by their ids alone.
  const withoutNumbers = ({ project, request }: CompiledModel): string =>
    JSON.stringify([
      request,
      { ...project, ...Object.fromEntries(kinds.map((kind) => [kind, Object.keys(project[kind])])) },
    ]);
  if (withoutNumbers(before) !== withoutNumbers(now)) return false;
  const { project } = now;
  const changed = Object.keys(project.parameters).filter(
    (id) => elementDigest(project.parameters[id]) !== elementDigest(before.project.parameters[id]),
  );
  // A changed parameter may feed only those kinds, and not a split fraction or an initiating event.
  const affected = withUsersOfParameters(project, changed);
  return [...affected].every((id) => kinds.some((kind) => id in project[kind]));
}

/**
 * Whether any tree continues from results that are solved apart from it, or from an imported ("frozen") cutset list.
 */
function hasStoredLinks({ project, request }: CompiledModel): boolean {
  return allLinks(project).some((link) => modeOf(project, link, request.linking) !== 'direct');
}

function hasFrequencyEvents({ project }: CompiledModel): boolean {
  return elementsIn(project.events).some((event) => event.type === 'basic' && event.reliability.type === 'frequency');
}
