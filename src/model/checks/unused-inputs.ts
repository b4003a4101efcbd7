// What the analyst has entered and no analysis uses. Each such input is named, so that none is set aside silently.
import { initiatorsOf, isListMode, linkedInitiatingEvents, modeOf } from '../analysis/links';
import { measureOf } from '../analysis/outcomes';
import { caseOf, settingsOf, type Request, type ResolvedSettings } from '../analysis/request';
import { reachable } from '../base/graph';
import { groupBy } from '../base/maps';
import { byName, capitalise, listNames } from '../base/names';
import { pathTo, placesOf, sequencesOf } from '../core/event-tree';
import {
  collectionOf,
  elementsIn,
  gateOrEvent,
  onlyReadsResults,
  REMAINDER,
  type Collection,
  type Project,
} from '../core/project';
import { allUsers, usedBy, userIn, usesOfElement } from '../core/usage';
import { idsIn } from '../expression/parse';
import { KINDS } from '../kinds/registry';
import type { Condition, Described, EventTree, Expression, Id, Measure, Sequence } from '../kinds/types';
import { groupOf, partsThatDiffer } from '../numbers/common-cause';
import { isRelative } from '../numbers/distributions';
import type { Values } from '../numbers/values';
import { diagnosticAt, type Diagnostic } from './diagnostic';
import type { Findings } from './findings';
import { idlePlacements } from './idle-conditions';

const CODE = 'input-unused';
export const SEQUENCE = ':sequence';

export interface UnusedInput {
  place: Id;
  /** A clause that follows the name of the place. */
  cause: string;
  /** The part of the place that holds the input: the id of a heading's state, or `SEQUENCE` for the end of a branch. */
  part?: string;
}

type Report = (place: Id, cause: string, part?: string) => void;

/** The inputs of elements that are otherwise in use. */
export function unusedInputs(project: Project, values: Values): UnusedInput[] {
  const found: UnusedInput[] = [];
  const report: Report = (place, cause, part) => void found.push({ place, cause, part });
  checkEvents(project, report);
  checkDistributions(project, report);
  checkStarts(project, report);
  checkBoundarySets(project, report);
  for (const tree of Object.values(project.eventTrees)) checkHeadings(tree, report);
  for (const measure of Object.values(project.measures)) checkMeasure(project, values, measure, report);
  return found;
}

export function findUnusedInputs(project: Project, values: Values, findings: Findings): void {
  for (const { place, cause } of unusedInputs(project, values)) findings.warn(place, CODE, cause);
  for (const diagnostic of unusedElements(project)) findings.add(diagnostic);
}

function checkEvents(project: Project, report: Report): void {
  for (const event of elementsIn(project.events)) {
    const group = groupOf(project, event.id);
    if (event.type === 'house' || !group) continue;
    const parts = partsThatDiffer(event, group).map((part) => (part === 'reliability' ? 'number' : 'distribution'));
    const verb = parts.length > 1 ? 'are' : 'is';
    if (parts.length > 0)
      report(
        event.id,
        `its own ${listNames(parts)} ${verb} not used, since it takes all its data from the common cause group ${group.name}`,
      );
  }
  for (const holder of [...elementsIn(project.events), ...elementsIn(project.commonCauseGroups)]) {
    if (holder.type === 'house' || groupOf(project, holder.id)) continue;
    const { reliability } = holder;
    if (reliability.type === 'repairable' && reliability.longRun && reliability.time !== undefined)
      report(holder.id, 'its time is not used, since it is taken in the long run');
  }
  for (const { id, type, min, max } of elementsIn(project.gates)) {
    if (min !== undefined && type !== 'at-least' && type !== 'between')
      report(id, `its least number of inputs, ${min}, is not used by a gate of its type`);
    if (max !== undefined && type !== 'between')
      report(id, `its greatest number of inputs, ${max}, is not used by a gate of its type`);
  }
}

/** Only probabilities, frequencies and fractions are sampled. Measures, limits and costs keep their point values. */
function checkDistributions(project: Project, report: Report): void {
  const { parameters, events, commonCauseGroups, initiatingEvents, cases } = project;
  const uncertain = Object.values(parameters).filter(
    ({ id, uncertainty }) => uncertainty && usedBy(project, id).length > 0,
  );
  if (uncertain.length === 0) return;
  const drawn = allUsers(project).flatMap(({ id, uses }) => {
    if (id in events || id in commonCauseGroups || id in initiatingEvents) return uses.expressions;
    return id in cases ? Object.values(cases[id].parameters ?? {}) : uses.fractions;
  });
  const idsOf = (expressions: Expression[]): Id[] => expressions.flatMap((each) => idsIn(each).map(({ id }) => id));
  const sampled = reachable(idsOf(drawn), (id) =>
    id in parameters ? idsOf(usesOfElement('parameters', parameters[id]).expressions) : [],
  );
  for (const { id } of uncertain.filter((each) => !sampled.has(each.id)))
    report(id, 'its distribution is not used, since only probabilities, frequencies and fractions are sampled');
}

function checkStarts(project: Project, report: Report): void {
  const starting = new Set(initiatorsOf(project).map(({ id }) => id));
  for (const { id, uncertainty, frequency, eventTree } of Object.values(project.initiatingEvents)) {
    if (uncertainty && eventTree !== undefined && (frequency === undefined || !starting.has(id)))
      report(id, 'its distribution is not used, since it has no frequency in use');
  }
  for (const { id, initiatingEvents = [] } of Object.values(project.cases)) {
    const idle = initiatingEvents
      .filter((each) => !starting.has(each))
      .map((each) => project.initiatingEvents[each].name);
    if (idle.length > 0)
      report(
        id,
        `choosing ${listNames(idle)} has no effect, since only an initiating event that starts accidents can be chosen`,
      );
  }
}

function checkBoundarySets(project: Project, report: Report): void {
  for (const { place, set } of idlePlacements(project))
    report(
      place,
      `its boundary condition set ${project.boundarySets[set].name} has no effect, since nothing from there to the right uses what it sets`,
    );
  const sets = Object.values(project.boundarySets);
  const exchangedIn = new Set(sets.flatMap(({ conditions }) => conditions.map(({ to }) => to)));
  for (const { id, conditions } of sets) {
    const names = (ids: Id[]): string => listNames(ids.map((each) => gateOrEvent(project, each).name));
    const byTarget = [...groupBy(conditions, ({ target }) => target)];
    const repeated = byTarget.filter(([, own]) => new Set(own.map(({ to }) => to)).size > 1).map(([target]) => target);
    if (repeated.length > 0)
      report(id, `it sets ${names(repeated)} more than once, and only the last condition is used`);
    const idle = byTarget
      .map(([target]) => target)
      .filter((target) => target in project.events && !exchangedIn.has(target))
      .filter((target) => usedBy(project, target).every((user) => user in project.boundarySets));
    if (idle.length > 0) report(id, `its condition on ${names(idle)} has no effect, since no tree uses that`);
  }
}

/** A heading's own number or logic, where no fork takes it. */
function checkHeadings(tree: EventTree, report: Report): void {
  const forks = groupBy(
    [...placesOf(tree).values()].flatMap(({ branch }) => branch.fork ?? []),
    ({ heading }) => heading,
  );
  const isGiven = ({ logic, fraction = null }: Condition): boolean =>
    (Array.isArray(logic) && logic.length > 0) || (fraction !== null && fraction !== REMAINDER);
  for (const { id, states, units = [] } of tree.headings) {
    const own = forks.get(id);
    if (!own) {
      if (states.some(isGiven) || units.length > 0) report(id, 'no sequence forks at it, so it is not used');
      continue;
    }
    const replaced = states.filter(
      (state) =>
        isGiven(state) &&
        own.every(({ branches }) => branches.some((each) => each.state === state.id && each.override)),
    );
    for (const { id: state, name, fraction } of replaced)
      report(
        id,
        `the ${fraction === undefined ? 'logic' : 'fraction'} of its state ${name} is not used, since every fork has its own`,
        state,
      );
  }
}

/** Follows each sequence to where its value comes from, and names the values that no sequence takes. */
function checkMeasure(project: Project, values: Values, measure: Measure, report: Report): void {
  const { id, name } = measure;
  const has = (holder: Pick<Sequence, 'measures' | 'distributions'> = {}): boolean[] => [
    holder.measures?.[id] !== undefined,
    Object.keys(holder.distributions?.[id] ?? {}).length > 0,
  ];
  const checkBoth = (place: Id, holder: Sequence | undefined, part?: string): void => {
    if (has(holder).every(Boolean))
      report(
        place,
        `its shares of the classes of ${name} are not used, since it also has a value of that measure`,
        part,
      );
  };
  const taken = new Set<object>();
  for (const sequence of Object.values(project.eventTrees).flatMap(sequencesOf)) {
    const { branch } = sequence;
    const source = measureOf(project, values, sequence, measure)?.source;
    checkBoth(branch.id, branch.sequence, SEQUENCE);
    if (source === 'consequences')
      for (const each of branch.sequence!.consequences!) taken.add(project.consequences[each]);
    for (const { branch: own, state, heading } of source === 'path' ? pathTo(sequence) : []) {
      const holder = [own, state].find(({ contributions }) => contributions?.[id] !== undefined);
      if (holder ?? state.working) taken.add(holder ?? heading);
    }
  }
  for (const consequence of Object.values(project.consequences)) {
    checkBoth(consequence.id, consequence);
    if (has(consequence).some(Boolean) && !taken.has(consequence))
      report(
        consequence.id,
        `its value of ${name} is not used. Only a sequence that is given this consequence, and has no value of its own, takes it`,
      );
  }
  const shadowed = (
    place: Id,
    whose: string,
    holder: object,
    contributions?: Record<Id, unknown>,
    part?: string,
  ): void => {
    if (contributions?.[id] !== undefined && !taken.has(holder))
      report(place, `${whose} contribution to ${name} is not used, since no sequence takes its value from there`, part);
  };
  for (const tree of Object.values(project.eventTrees)) {
    for (const { branch } of placesOf(tree).values()) shadowed(branch.id, 'its', branch, branch.contributions);
    for (const heading of tree.headings) {
      shadowed(heading.id, "its units'", heading, heading.unitContributions);
      for (const state of heading.states)
        shadowed(heading.id, `its state ${state.name}'s`, state, state.contributions, state.id);
    }
  }
  const guaranteed = Object.values(project.criteria).some(
    ({ limit }) => limit.type === 'each-sequence' && limit.measure === id,
  );
  if (measure.cap !== undefined && !guaranteed)
    report(id, 'its cap is not used. It limits a guaranteed value, which needs a criterion on each sequence');
}

/** One warning for each kind, since a plant's data can hold thousands of events that its trees do not use. */
function unusedElements(project: Project): Diagnostic[] {
  const { cases, commonCauseGroups, initiatingEvents, frozenInputs } = project;
  // A case or a study that gives a parameter a value of its own does not use that parameter.
  const setsParameter = (user: Id, id: Id): boolean => {
    const collection = collectionOf(project, user);
    const { references = [] } = collection ? userIn[collection](project[collection][user]).uses : {};
    return references.some((use) => use.id === id && !use.inFormula);
  };
  const warning = (collection: Collection, opening: string, isNoUse: (user: Id, id: Id) => boolean): Diagnostic[] => {
    const unused = elementsIn<Described>(project[collection])
      .filter(({ id }) => usedBy(project, id).every((user) => isNoUse(user, id)))
      // A consequence with a rule finds its own sequences.
      .filter(({ id }) => !project.consequences[id]?.rule)
      .toSorted(byName);
    if (unused.length === 0) return [];
    const { noun, plural } = KINDS[collection];
    const message = `${opening} the ${unused.length > 1 ? plural : noun} ${listNames(unused.map(({ name }) => name))}.`;
    return [{ severity: 'warning', code: CODE, place: unused[0].id, message }];
  };
  // A frozen input names its events and does not refer to them, so it could use any of them.
  const hasFrozen = Object.keys(frozenInputs).length > 0;
  return [
    ...(hasFrozen ? [] : warning('events', 'No tree uses', (user) => user in commonCauseGroups)),
    ...warning('parameters', 'No number uses', setsParameter),
    ...warning(
      'consequences',
      'No sequence ends in',
      (user) => user in cases || user in initiatingEvents || onlyReadsResults(project, user),
    ),
    ...warning('boundarySets', 'No case, initiating event or branch applies', () => false),
    ...warning('frozenInputs', 'No link takes', () => false),
  ];
}

const SETTING_NAMES: Record<keyof ResolvedSettings, string> = {
  success: 'success treatment',
  cutoff: 'cutoff',
  maxOrder: 'order limit',
  missionTime: 'mission time',
  boundaryCrossesLinks: 'setting for boundary conditions at links',
};

/** The inputs that are set aside only by the way in which a run is asked for. */
export function unusedByRequest(project: Project, request: Request): Diagnostic[] {
  const found: Diagnostic[] = [];
  const report: Report = (place, cause) => void found.push(diagnosticAt(project, place, 'warning', CODE, cause));
  const [main, overrides] = [settingsOf(project, request), caseOf(project, request)?.parameters ?? {}];
  for (const link of linkedInitiatingEvents(project).flatMap(({ links }) => links!)) {
    const { input } = link;
    const mode = modeOf(project, link, request.linking);
    if (request.linking !== undefined && mode !== request.linking)
      report(input, `it is a list of cutsets, so it is linked as cutsets, and not in the mode ${request.linking}`);
    if (!(input in project.cases) || isListMode(mode)) continue;
    const { settings = {}, parameters = {} } = project.cases[input];
    const own = settingsOf(project, { ...request, case: input });
    const lost = [
      ...(Object.keys(SETTING_NAMES) as (keyof ResolvedSettings)[])
        .filter((key) => settings[key] !== undefined && own[key] !== main[key])
        .map((key) => SETTING_NAMES[key]),
      ...Object.keys(parameters)
        .filter((id) => parameters[id] !== overrides[id])
        .map((id) => `value of ${project.parameters[id].name}`),
    ];
    if (lost.length > 0)
      report(
        input,
        `as the input of a link, it is solved without its ${listNames(lost)}. ${capitalise(mode)} linking solves both sides as the main run asks`,
      );
  }
  for (const id of request.sampling ? Object.keys(overrides) : []) {
    const { uncertainty } = project.parameters[id];
    if (uncertainty && !isRelative(uncertainty))
      report(id, `its distribution is not used, since case ${caseOf(project, request)!.name} gives it a value`);
  }
  return found;
}
