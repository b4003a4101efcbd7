// What refers to what in a project. Integrity checks, "used by", deletion and fingerprints all read it.
import { reachable } from '../base/graph';
import { addTo, perObject } from '../base/maps';
import type { Kind } from '../kinds/kind';
import { KINDS } from '../kinds/registry';
import type { Branch, Condition, Described, EventTree, Heading, Id } from '../kinds/types';
import { Uses, type Use } from '../kinds/uses';
import { touchedIds } from './changes';
import { branchesBelow } from './event-tree';
import { describe, locate } from './places';
import {
  collectionOf,
  COLLECTIONS,
  elementsIn,
  onlyReadsResults,
  perCollection,
  REMAINDER,
  type Collection,
  type Project,
} from './project';

export function usesOfElement(collection: Collection, element: Described): Uses {
  const uses = new Uses();
  (KINDS[collection] as Kind).uses?.(element, uses);
  return uses;
}

function addCondition(uses: Uses, { logic, fraction = null }: Condition = {}): Uses {
  if (Array.isArray(logic)) uses.logic(logic);
  return fraction === REMAINDER || fraction === null ? uses : uses.fraction(fraction);
}

export function usesOfHeading({ units, unitContributions, states }: Heading): Uses {
  const uses = new Uses().logic(units).numbersById('measures', "units' contribution to", unitContributions);
  for (const state of states)
    addCondition(uses, state).numbersById('measures', `state ${state.name}'s contribution to`, state.contributions);
  return uses;
}

export function usesOfBranch(branch: Branch): Uses {
  return addCondition(new Uses(), branch.override)
    .numbersById('measures', 'contribution to', branch.contributions)
    .refer(['boundarySets'], [branch.boundarySet])
    .refer(['consequences'], branch.sequence?.consequences)
    .amounts(branch.sequence);
}

/** An element, a heading or a branch, with all that it uses. */
export interface User {
  id: Id;
  uses: Uses;
}

/** For each collection, a cached function that finds what an element uses. It must not be given an edit's draft. */
export const userIn = perCollection((collection) =>
  perObject((element: Described): User => ({ id: element.id, uses: usesOfElement(collection, element) })),
);

const usersInTree = perObject((tree: EventTree): User[] => [
  ...tree.headings.map((heading) => ({ id: heading.id, uses: usesOfHeading(heading) })),
  ...branchesBelow(tree.root).map((branch) => ({ id: branch.id, uses: usesOfBranch(branch) })),
]);

export const allUsers = perObject((project: Project): User[] => [
  ...COLLECTIONS.flatMap((collection) => elementsIn<Described>(project[collection]).map(userIn[collection])),
  ...Object.values(project.eventTrees).flatMap(usersInTree),
]);

/** If an edit touches more elements than this, the index `usersById` is built anew. */
const MOST_TO_UPDATE = 50;
let lastIndexed: { project: Project; users: Map<Id, Id[]> } | undefined;

/** The index of the previous project, brought up to date, if that is quicker than building a new one. */
function updatedIndex(project: Project): Map<Id, Id[]> | undefined {
  if (lastIndexed?.project.eventTrees !== project.eventTrees) return undefined;
  const before = lastIndexed.project;
  const touched = COLLECTIONS.flatMap((collection) =>
    touchedIds(before[collection], project[collection]).map((id) => ({ collection, id })),
  );
  if (touched.length > MOST_TO_UPDATE) return undefined;
  const users = new Map(lastIndexed.users);
  for (const { collection, id: user } of touched) {
    const referencesIn = ({ [collection]: elements }: Project): Use[] =>
      user in elements ? userIn[collection](elements[user]).uses.references : [];
    const [old, now] = [referencesIn(before), referencesIn(project)];
    for (const { id } of old) users.set(id, users.get(id)!.toSpliced(users.get(id)!.indexOf(user), 1));
    for (const { id } of now) users.set(id, [...(users.get(id) ?? []), user]);
  }
  return users;
}

/** The index of users: for each id, the ids of all that refer to it. */
const usersById = perObject((project: Project): Map<Id, Id[]> => {
  let users = updatedIndex(project);
  if (!users) {
    users = new Map();
    for (const user of allUsers(project)) for (const { id } of user.uses.references) addTo(users, id, user.id);
  }
  lastIndexed = { project, users };
  return users;
});

/** The elements, headings and branches that refer to `id`, once for each time that they do. */
export function usedBy(project: Project, id: Id): Id[] {
  return usersById(project).get(id) ?? [];
}

/** Whether `user` gives a parameter values of its own, as a case can, and does not just read it in a formula. */
export function setsParameter(project: Project, user: Id, parameter: Id): boolean {
  const collection = collectionOf(project, user);
  const references = collection ? userIn[collection](project[collection][user]).uses.references : [];
  return references.some(({ id, inFormula }) => id === parameter && !inFormula);
}

/**
 * The top gates: those that no gate, heading, branch or other logic uses. A fault tree only shows a gate, and a case or
 * a study only asks for its result, so neither counts as a use.
 */
export const unusedGates = perObject((project: Project): Id[] => {
  // The first test is only a short cut for the commonest user.
  const isLogic = (user: Id): boolean =>
    user in project.gates || !(user in project.faultTrees || user in project.cases || onlyReadsResults(project, user));
  return elementsIn(project.gates)
    .filter(({ id }) => !usedBy(project, id).some(isLogic))
    .map(({ id }) => id);
});

/**
 * What refers to `id`, in words. A heading or a branch can refer to a sequence only through the function P() in a split
 * fraction, so it is called "the P() in heading H".
 */
export function describeUsers(project: Project, id: Id): string[] {
  const isSequence = locate(project, id)?.kind === 'branch';
  return [...new Set(usedBy(project, id))]
    .filter((user) => user !== id)
    .map((user) => `${isSequence && !collectionOf(project, user) ? 'the P() in ' : ''}${describe(project, user)}`);
}

/** `ids`, and whatever uses the parameters among them, directly or through other parameters. */
export function withUsersOfParameters(project: Project, ids: Iterable<Id>): Set<Id> {
  return reachable(ids, (id) => (id in project.parameters ? usedBy(project, id) : []));
}
