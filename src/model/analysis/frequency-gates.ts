// Gates whose value is a failure frequency, as far as the model shows that without being solved. A frequency event is a
// basic event that happens so many times a year, and takes no time.
import { bottomUp, reachable } from '../base/graph';
import { groupBy, perObject } from '../base/maps';
import { listNames } from '../base/names';
import { branchesBelow } from '../core/event-tree';
import { elementsIn, inputIds, namespaceOf, sorted, type Project } from '../core/project';
import { unusedGates, usedBy, usesOfBranch, usesOfHeading } from '../core/usage';
import type { BasicEvent, EventTree, Gate, Id, InitiatingEvent, ModelEvent } from '../kinds/types';
import { dataInUse, groupOf } from '../numbers/common-cause';
import { canStart } from '../numbers/values';

/** Whether the sequences of an initiating event are frequencies, and not conditional probabilities. */
export function hasFrequency({ frequency, frequencyOf }: InitiatingEvent): boolean {
  return frequency !== undefined || frequencyOf !== undefined;
}

export function isFrequencyEvent(project: Project, event: ModelEvent | undefined): event is BasicEvent {
  return event !== undefined && event.type !== 'house' && dataInUse(project, event).reliability.type === 'frequency';
}

export const frequencyEvents = perObject((project: Project): Id[] =>
  elementsIn(project.events).flatMap((event) => (isFrequencyEvent(project, event) ? event.id : [])),
);

/** The frequency events, and the gates that have one under them. */
export const overFrequencyEvents = perObject((project: Project): Set<Id> =>
  reachable(frequencyEvents(project), (id) => usedBy(project, id).filter((user) => user in project.gates)),
);

/** The top gates that have a frequency event under them, and the gates that give an initiating event its frequency. */
export function frequencyTops(project: Project): Set<Id> {
  const over = overFrequencyEvents(project);
  const tops = over.size === 0 ? [] : unusedGates(project).filter((id) => over.has(id));
  return new Set([...tops, ...elementsIn(project.initiatingEvents).flatMap(({ frequencyOf }) => frequencyOf ?? [])]);
}

/**
 * The single events that could each make some logic true, or `true` if it can hold without any of those events. An
 * empty list says that no single event is enough.
 */
type SingleCauses = true | readonly Id[];

function inputsNeeded({ type, min = 1, inputs }: Gate): number {
  if (type === 'and' || type === 'inhibit') return inputs.length;
  if (type === 'not' || type === 'nand' || type === 'nor') return 0;
  return type === 'at-least' || type === 'between' ? min : 1;
}

/**
 * Finds the single causes of each gate under `roots`. `ofEvent` says which events count as causes, and gives `true` for
 * one that may be assumed to hold. A negated input is assumed to hold too, so no cause is ever missed.
 */
function singleCausesUnder(
  project: Project,
  roots: Iterable<Id>,
  ofEvent: (event: ModelEvent) => SingleCauses,
): Map<Id, SingleCauses> {
  const causes = new Map<Id, SingleCauses>();
  for (const id of bottomUp(roots, (each) => inputIds(project, each)).order) {
    const gate = project.gates[id];
    if (!gate) {
      causes.set(id, ofEvent(project.events[id]));
      continue;
    }
    const inputs = gate.inputs.map((input): SingleCauses => (input.negated ? true : causes.get(input.id)!));
    const missing = inputsNeeded(gate) - inputs.filter((each) => each === true).length;
    // An event makes the gate true if it is a cause of at least as many inputs as are missing.
    const counted = groupBy(
      inputs.flatMap((each) => (each === true ? [] : each)),
      (event) => event,
    );
    const isEnough = (event: Id): boolean => counted.get(event)!.length >= missing;
    causes.set(id, missing <= 0 ? true : [...counted.keys()].filter(isEnough));
  }
  return causes;
}

/** The gates that hold only if two frequency events happen at once, which they never do. */
export const gatesNeedingTwo = perObject((project: Project): Set<Id> => {
  // One common cause can be the failure of several members.
  const ofEvent = (event: ModelEvent): SingleCauses =>
    isFrequencyEvent(project, event) ? [groupOf(project, event.id)?.id ?? event.id] : true;
  const causes = singleCausesUnder(project, overFrequencyEvents(project), ofEvent);
  return new Set([...causes].flatMap(([id, own]) => (own !== true && own.length === 0 ? id : [])));
});

/** Those of `gates` that can hold although no event with a rate or a frequency has failed. */
export function gatesWithoutStart(project: Project, gates: ReadonlySet<Id>): Id[] {
  // An event that could start the failure is taken as false, so that only the other events can make a gate hold.
  const ofEvent = (event: ModelEvent): SingleCauses => {
    if (event.type === 'house') return event.value ? true : [];
    const { reliability } = dataInUse(project, event);
    return canStart({ ...event, reliability }) || (reliability.type === 'fixed' && reliability.probability === 0)
      ? []
      : true;
  };
  const causes = singleCausesUnder(project, gates, ofEvent);
  return [...gates].filter((id) => causes.get(id) === true);
}

/** The frequency events in the logic of an event tree. */
export function frequencyEventsIn(project: Project, tree: EventTree): Id[] {
  const over = overFrequencyEvents(project);
  if (over.size === 0) return [];
  const uses = [...tree.headings.map(usesOfHeading), ...branchesBelow(tree.root).map(usesOfBranch)];
  const sets = uses.flatMap(({ references }) => references.flatMap(({ id }) => project.boundarySets[id] ?? []));
  const exchangedIn = sets.flatMap(({ conditions }) =>
    conditions.flatMap(({ to }) => (typeof to === 'string' ? to : [])),
  );
  const named = [...uses.flatMap(({ references }) => references.map(({ id }) => id)), ...exchangedIn];
  const under = reachable(
    named.filter((id) => over.has(id)),
    (id) => inputIds(project, id).filter((input) => over.has(input)),
  );
  return [...under].filter((id) => id in project.events);
}

/**
 * For an importer, whose project is complete but not yet in use. Other tools give an initiating event the frequency 1,
 * and put its causes into a heading as frequency events. Such an initiating event gets a gate of those events as its
 * frequency. Returns a sentence for each initiating event that cannot, since it has a frequency of its own.
 */
export function startFromFrequencyEvents(project: Project, newId: () => Id): string[] {
  const { events, gates, initiatingEvents } = project;
  if (!Object.values(events).some((event) => event.type !== 'house' && event.reliability.type === 'frequency'))
    return [];
  // The look-ups cache what they find for each object, so they are given a copy, which will not change.
  const unchanged = structuredClone(project);
  const names = new Set(namespaceOf(project, 'gates').map(({ name }) => name));
  return sorted(initiatingEvents).flatMap(({ frequency = 1, ...initiator }) => {
    const { id, name, eventTree, links = [] } = initiator;
    const causes =
      eventTree === undefined || links.length > 0 ? [] : frequencyEventsIn(unchanged, unchanged.eventTrees[eventTree]);
    if (causes.length === 0 || initiator.frequencyOf !== undefined) return [];
    if (frequency !== 1) {
      const listed = listNames(causes.map((each) => events[each].name));
      return `Initiating event ${name} has a frequency of its own, so the frequency events in its tree never happen: ${listed}.`;
    }
    let gateName = `${name}-CAUSES`;
    while (names.has(gateName)) gateName += '_';
    names.add(gateName);
    const gate: Gate = { id: newId(), name: gateName, type: 'or', inputs: causes.map((each) => ({ id: each })) };
    gates[gate.id] = gate;
    initiatingEvents[id] = { ...initiator, frequencyOf: gate.id };
    delete initiatingEvents[id].uncertainty;
    return [];
  });
}
