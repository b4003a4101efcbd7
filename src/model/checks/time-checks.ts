// Finds what is missing or wrong in the inputs that deal with time: tests, frequencies and evidence.
import {
  frequencyEventsIn,
  frequencyTops,
  gatesNeedingTwo,
  gatesWithoutStart,
  isFrequencyEvent,
  overFrequencyEvents,
} from '../analysis/frequency-gates';
import { startsFromGate } from '../analysis/links';
import type { ResolvedSettings } from '../analysis/request';
import { formatNumber } from '../base/format-number';
import { reachable } from '../base/graph';
import { listNames } from '../base/names';
import { elementsIn, inputIds, type Project } from '../core/project';
import { parametersIn } from '../expression/parse';
import type { BasicEvent, CommonCauseGroup, Id, ModelEvent, Quantity } from '../kinds/types';
import { dataInUse, withOwnFailureData } from '../numbers/common-cause';
import { canStart, orUnknown, type Values } from '../numbers/values';
import type { Diagnostic, Findings } from './diagnostic';
import { INPUT_UNUSED } from './unused-inputs';

export function checkTime(project: Project, values: Values, findings: Findings): void {
  const unused = (id: Id, cause: string): void => findings.warn(id, INPUT_UNUSED, cause);
  const longIntervals: (BasicEvent | CommonCauseGroup)[] = [];
  for (const holder of withOwnFailureData(project)) {
    const { id, reliability: model } = holder;
    if (model.type !== 'tested') continue;
    if (model.detectedRate && !model.repairTime)
      unused(id, 'its detected failures add nothing to its probability, since it has no repair time');
    if (orUnknown(() => values.in(model.interval, 'hours')) > values.missionTime) longIntervals.push(holder);
  }
  if (longIntervals.length > 0) {
    const [first, ...rest] = longIntervals;
    const others = rest.length > 0 ? `. So are those of ${listNames(rest.map(({ name }) => name))}` : '';
    findings.warn(
      first.id,
      'mission-short',
      `its test interval is longer than the mission time, ${formatNumber(values.missionTime)} hours, so a time average ends before its probability has built up${others}`,
    );
  }
  for (const event of elementsIn(project.events))
    if (event.type !== 'house' && event.enabler && dataInUse(project, event).reliability.type === 'frequency')
      unused(event.id, 'a frequency event cannot be an enabler, so that mark is not used');
  for (const { id, type, staggered } of elementsIn(project.commonCauseGroups))
    if (staggered && type !== 'alpha-factor') unused(id, 'staggered testing changes only an alpha-factor group');
  for (const { id, evidence, uncertainty } of elementsIn(project.parameters))
    if (evidence && !uncertainty) unused(id, 'its evidence is not used, since it has no distribution to update');
  for (const { id, limit } of elementsIn(project.criteria))
    if (limit.type === 'result' && limit.sil && limit.value !== null)
      unused(id, 'its own limit is not used, since it asks for a SIL');
  checkFrequencies(project, findings);
}

/**
 * Checks the gates whose value is a failure frequency. A frequency event happens so many times a year, and takes no
 * time. An enabler must already have failed, and never initiates a gate's failure.
 */
function checkFrequencies(project: Project, findings: Findings): void {
  const under = (ids: Id[]): Set<Id> => reachable(ids, (id) => inputIds(project, id));
  const [tops, impossible] = [frequencyTops(project), gatesNeedingTwo(project)];
  for (const id of impossible) {
    const cause = 'it needs two frequency events at once, which never happens, since they take no time';
    // Below a top gate it is only a warning, given at the lowest gate that has the problem.
    if (tops.has(id)) findings.error(id, 'two-frequencies', cause);
    else if (!inputIds(project, id).some((input) => impossible.has(input))) findings.warn(id, 'two-frequencies', cause);
  }
  for (const id of gatesWithoutStart(project, tops))
    findings.warn(
      id,
      'start-missing',
      'it can hold through fixed probabilities and enablers alone, and those cutsets add nothing to its failure frequency',
    );
  const initiators = elementsIn(project.initiatingEvents);
  for (const initiator of initiators) {
    const { id, frequency, frequencyOf, links = [] } = initiator;
    if (frequencyOf === undefined) continue;
    const { name } = project.gates[frequencyOf];
    const starts = (event: ModelEvent): boolean =>
      event.type !== 'house' && canStart({ ...event, ...dataInUse(project, event) });
    if (startsFromGate(project, initiator))
      findings.error(
        id,
        'input-invalid',
        `it takes its frequency from gate ${name}, so it cannot also have a link from a gate`,
      );
    else if (links.length > 0)
      findings.warn(
        id,
        'frequency-unused',
        `it takes its input from other trees, so the frequency of gate ${name} is not used`,
      );
    else if (frequency !== undefined)
      findings.warn(
        id,
        'frequency-unused',
        `it takes its frequency from gate ${name}, so its own frequency is not used`,
      );
    if (![...under([frequencyOf])].some((each) => each in project.events && starts(project.events[each])))
      findings.warn(
        id,
        'start-missing',
        `its frequency is 0, since gate ${name} has no frequency event, and no event with a failure rate that is not an enabler`,
      );
  }
  // A frequency event in the logic of a tree, an enabling condition or a link counts only if it also starts the
  // accident.
  const inTrees = elementsIn(project.eventTrees).flatMap((tree) => frequencyEventsIn(project, tree));
  const inGates = initiators
    .flatMap(({ gate, links = [] }) => [gate?.id, ...links.flatMap(({ input }) => project.cases[input]?.targets)])
    .filter((id) => id !== undefined)
    .filter((id) => overFrequencyEvents(project).has(id));
  if (inTrees.length + inGates.length === 0) return;
  const starting = under(initiators.flatMap(({ frequencyOf }) => frequencyOf ?? []));
  for (const id of under([...inTrees, ...inGates]))
    if (!starting.has(id) && isFrequencyEvent(project, project.events[id]))
      findings.warn(
        id,
        INPUT_UNUSED,
        'it never happens in an event tree, since a frequency event counts only under the gate that an initiating event takes its frequency from',
      );
}

/** Warns, under a time average, of fixed probabilities whose formula reads the mission time. They stay constant. */
export function formulasOfTime(project: Project, { time }: ResolvedSettings): Diagnostic[] {
  if (time === 'mean') return [];
  const formulaOf = (id: Id): Quantity => project.parameters[id].value;
  const readsTime = (quantity: Quantity): boolean => {
    const parameters = reachable(parametersIn(quantity), (id) => parametersIn(formulaOf(id)));
    return [quantity, ...[...parameters].map(formulaOf)].some((each) => String(each).includes('missionTime'));
  };
  const names = withOwnFailureData(project).flatMap(({ name, reliability: model }) =>
    model.type === 'fixed' && typeof model.probability === 'string' && readsTime(model.probability) ? name : [],
  );
  const message = `A fixed probability stays constant in a time average, even if its formula reads the mission time: ${listNames(names)}.`;
  return names.length > 0 ? [{ severity: 'warning', code: 'formula-constant', message }] : [];
}
