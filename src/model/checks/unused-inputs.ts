// Finds what the analyst has entered and no analysis uses, so that no input is ignored without a warning.
import { initiatorsOf } from '../analysis/links';
import { measureOf } from '../analysis/outcomes';
import { reachable } from '../base/graph';
import { groupBy } from '../base/maps';
import { byName, listNames } from '../base/names';
import { allSequences, branchesBelow, pathTo } from '../core/event-tree';
import { elementsIn, gateOrEvent, onlyReadsResults, REMAINDER, type Collection, type Project } from '../core/project';
import { allUsers, setsParameter, usedBy, userIn } from '../core/usage';
import { parametersIn } from '../expression/parse';
import { KINDS } from '../kinds/registry';
import type { Amounts, Condition, Described, EventTree, Id, Measure, Sequence } from '../kinds/types';
import { groupOf, partsThatDiffer, withOwnFailureData } from '../numbers/common-cause';
import type { Values } from '../numbers/values';
import type { Diagnostic, Findings } from './diagnostic';
import { unusedPlacements } from './unused-conditions';

export const INPUT_UNUSED = 'input-unused';
/** The `part` of a branch that is the sequence at its end. */
export const SEQUENCE = ':sequence';

interface UnusedInput {
  place: Id;
  /** A clause that follows the name of the place. */
  cause: string;
  /** The part of the place that holds the input: the id of a heading's state, or `SEQUENCE` for the end of a branch. */
  part?: string;
}

type Report = (place: Id, cause: string, part?: string) => void;

/** The unused inputs of elements that are otherwise in use. */
export function unusedInputs(project: Project, values: Values): UnusedInput[] {
  const found: UnusedInput[] = [];
  const report: Report = (place, cause, part) => void found.push({ place, cause, part });
  checkEventsAndGates(project, report);
  checkDistributions(project, report);
  checkInitiators(project, report);
  checkBoundarySets(project, report);
  for (const tree of Object.values(project.eventTrees)) checkHeadings(tree, report);
  for (const measure of Object.values(project.measures)) checkMeasure(project, values, measure, report);
  return found;
}

export function findUnusedInputs(project: Project, values: Values, findings: Findings): void {
  for (const { place, cause } of unusedInputs(project, values)) findings.warn(place, INPUT_UNUSED, cause);
  for (const diagnostic of unusedElements(project)) findings.add(diagnostic);
}

function checkEventsAndGates(project: Project, report: Report): void {
  for (const event of elementsIn(project.events)) {
    const group = groupOf(project, event.id);
    if (event.type === 'house' || !group) continue;
    const parts = partsThatDiffer(event, group).map((part) => (part === 'reliability' ? 'number' : 'distribution'));
    const subject = `its own ${listNames(parts)} ${parts.length > 1 ? 'are' : 'is'}`;
    if (parts.length > 0)
      report(event.id, `${subject} not used, since it takes all its data from the common cause group ${group.name}`);
  }
  for (const { id, reliability } of withOwnFailureData(project)) {
    if (reliability.type === 'repairable' && reliability.longRun && reliability.time !== undefined)
      report(id, 'its time is not used, since it is taken in the long run');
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
  const uncertain = elementsIn(parameters).filter(({ id, uncertainty }) => uncertainty && usedBy(project, id).length);
  if (uncertain.length === 0) return;
  const sampledFormulas = allUsers(project).flatMap(({ id, uses }) => {
    if (id in events || id in commonCauseGroups || id in initiatingEvents) return uses.expressions;
    return id in cases ? Object.values(cases[id].parameters ?? {}) : uses.fractions;
  });
  const sampled = reachable(sampledFormulas.flatMap(parametersIn), (id) =>
    userIn.parameters(parameters[id]).uses.expressions.flatMap(parametersIn),
  );
  for (const { id } of uncertain.filter((each) => !sampled.has(each.id)))
    report(id, 'its distribution is not used, since only probabilities, frequencies and fractions are sampled');
}

function checkInitiators(project: Project, report: Report): void {
  // These start accidents, unlike those that only continue the accidents of another tree.
  const starting = new Set(initiatorsOf(project).map(({ id }) => id));
  for (const { id, uncertainty, frequency, frequencyOf, eventTree } of Object.values(project.initiatingEvents)) {
    if (
      uncertainty &&
      eventTree !== undefined &&
      (frequency === undefined || frequencyOf !== undefined || !starting.has(id))
    )
      report(id, 'its distribution is not used, since it has no frequency in use');
  }
  for (const { id, initiatingEvents = [] } of Object.values(project.cases)) {
    const unused = initiatingEvents.filter((each) => !starting.has(each));
    const names = listNames(unused.map((each) => project.initiatingEvents[each].name));
    if (unused.length > 0)
      report(id, `choosing ${names} has no effect, since only an initiating event that starts accidents can be chosen`);
  }
}

function checkBoundarySets(project: Project, report: Report): void {
  for (const { place, set } of unusedPlacements(project)) {
    const subject = `its boundary condition set ${project.boundarySets[set].name}`;
    report(place, `${subject} has no effect, since nothing from there to the right uses what it sets`);
  }
  const sets = Object.values(project.boundarySets);
  // A condition's `to` is true, false, or the id of what takes the place of its target.
  const exchangedIn = new Set(sets.flatMap(({ conditions }) => conditions.map(({ to }) => to)));
  for (const { id, conditions } of sets) {
    const names = (ids: Id[]): string => listNames(ids.map((each) => gateOrEvent(project, each).name));
    const byTarget = [...groupBy(conditions, ({ target }) => target)];
    const repeated = byTarget.filter(([, own]) => new Set(own.map(({ to }) => to)).size > 1).map(([target]) => target);
    if (repeated.length > 0)
      report(id, `it sets ${names(repeated)} more than once, and only the last condition is used`);
    const unused = byTarget
      .map(([target]) => target)
      .filter((target) => target in project.events && !exchangedIn.has(target))
      .filter((target) => usedBy(project, target).every((user) => user in project.boundarySets));
    if (unused.length > 0) report(id, `its condition on ${names(unused)} has no effect, since no tree uses that`);
  }
}

/** Finds the fractions and the logic of headings that no fork uses. */
function checkHeadings(tree: EventTree, report: Report): void {
  const allForks = branchesBelow(tree.root).flatMap(({ fork }) => fork ?? []);
  const forks = groupBy(allForks, ({ heading }) => heading);
  const isGiven = ({ logic, fraction = null }: Condition): boolean =>
    (Array.isArray(logic) && logic.length > 0) || (fraction !== null && fraction !== REMAINDER);
  for (const { id, states, units = [] } of tree.headings) {
    const own = forks.get(id);
    if (!own) {
      if (states.some(isGiven) || units.length > 0) report(id, 'no sequence forks at it, so it is not used');
      continue;
    }
    for (const { id: state, name, fraction } of states.filter(isGiven)) {
      const subject = `the ${fraction === undefined ? 'logic' : 'fraction'} of its state ${name}`;
      if (own.every(({ branches }) => branches.some((each) => each.state === state && each.override)))
        report(id, `${subject} is not used, since every fork has its own`, state);
    }
  }
}

/**
 * A measure is a scale such as fatalities. A sequence's value on it is its own, or else comes from its consequences, or
 * else is the sum of the contributions along its path. This names the values that no sequence takes.
 */
function checkMeasure(project: Project, values: Values, measure: Measure, report: Report): void {
  const { id, name } = measure;
  const hasValue = (holder: Amounts = {}): boolean => holder.measures?.[id] !== undefined;
  const hasShares = (holder: Amounts = {}): boolean => Object.keys(holder.distributions?.[id] ?? {}).length > 0;
  const checkValueAndShares = (place: Id, holder: Sequence | undefined, part?: string): void => {
    const cause = `its shares of the classes of ${name} are not used, since it also has a value of that measure`;
    if (hasValue(holder) && hasShares(holder)) report(place, cause, part);
  };
  /** The consequences, branches, states and headings from which some sequence takes its value. */
  const taken = new Set<object>();
  for (const sequence of allSequences(project)) {
    const { branch } = sequence;
    const source = measureOf(project, values, sequence, measure)?.source;
    checkValueAndShares(branch.id, branch.sequence, SEQUENCE);
    if (source === 'consequences')
      for (const each of branch.sequence!.consequences!) taken.add(project.consequences[each]);
    for (const { branch: own, state, heading } of source === 'path' ? pathTo(sequence) : []) {
      // A branch's contribution replaces that of its state, which replaces that of the heading's working units.
      const holder = [own, state].find(({ contributions }) => contributions?.[id] !== undefined);
      if (holder) taken.add(holder);
      else if (state.working) taken.add(heading);
    }
  }
  for (const consequence of Object.values(project.consequences)) {
    checkValueAndShares(consequence.id, consequence);
    const reason = 'Only a sequence that is given this consequence, and has no value of its own, takes it';
    if ((hasValue(consequence) || hasShares(consequence)) && !taken.has(consequence))
      report(consequence.id, `its value of ${name} is not used. ${reason}`);
  }
  const isUnused = (holder: object, contributions: Amounts['measures']): boolean =>
    contributions?.[id] !== undefined && !taken.has(holder);
  const unused = `contribution to ${name} is not used, since no sequence takes its value from there`;
  for (const { root, headings } of Object.values(project.eventTrees)) {
    for (const branch of branchesBelow(root))
      if (isUnused(branch, branch.contributions)) report(branch.id, `its ${unused}`);
    for (const heading of headings) {
      if (isUnused(heading, heading.unitContributions)) report(heading.id, `its units' ${unused}`);
      for (const state of heading.states)
        if (isUnused(state, state.contributions)) report(heading.id, `its state ${state.name}'s ${unused}`, state.id);
    }
  }
  const guaranteed = Object.values(project.criteria).some(
    ({ limit }) => limit.type === 'each-sequence' && limit.measure === id,
  );
  if (measure.cap !== undefined && !guaranteed)
    report(id, 'its cap is not used. It limits a guaranteed value, which needs a criterion on each sequence');
}

/**
 * Warns of elements that nothing uses. There is one warning for each kind, since a plant can have thousands of them.
 */
function unusedElements(project: Project): Diagnostic[] {
  const { cases, commonCauseGroups, initiatingEvents, frozenInputs } = project;
  const warning = (
    collection: Collection,
    opening: string,
    doesNotCount: (user: Id, id: Id) => boolean,
  ): Diagnostic[] => {
    const unused = elementsIn<Described>(project[collection])
      .filter(({ id }) => usedBy(project, id).every((user) => doesNotCount(user, id)))
      // A consequence with a rule finds its own sequences.
      .filter(({ id }) => !project.consequences[id]?.rule)
      .toSorted(byName);
    if (unused.length === 0) return [];
    const { noun, plural } = KINDS[collection];
    const message = `${opening} the ${unused.length > 1 ? plural : noun} ${listNames(unused.map(({ name }) => name))}.`;
    return [{ severity: 'warning', code: INPUT_UNUSED, place: unused[0].id, message }];
  };
  const asksForResult = (user: Id): boolean =>
    user in cases || user in initiatingEvents || onlyReadsResults(project, user);
  // A frozen input names its events and does not refer to them, so it could use any of them.
  const hasFrozen = Object.keys(frozenInputs).length > 0;
  return [
    ...(hasFrozen ? [] : warning('events', 'No tree uses', (user) => user in commonCauseGroups)),
    ...warning('parameters', 'No number uses', (user, id) => setsParameter(project, user, id)),
    ...warning('consequences', 'No sequence ends in', asksForResult),
    ...warning('boundarySets', 'No case, initiating event or branch applies', () => false),
    ...warning('frozenInputs', 'No link takes', () => false),
  ];
}
