// What refers to what in a project. Integrity checks, "used by", deletion and fingerprints all read it.
import { addTo, perObject } from '../base/maps';
import type { Kind } from '../kinds/kind';
import { KINDS } from '../kinds/registry';
import type { Branch, Condition, Described, EventTree, Heading, Id } from '../kinds/types';
import { Uses } from '../kinds/uses';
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

/** For each collection, a function that gives an element as a user. An element must not be an edit's draft. */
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

/** If an edit touches more elements than this, the index of users is built anew. */
const MOST_TO_UPDATE = 50;
let last: { project: Project; users: Map<Id, Id[]> } | undefined;

/** The index of the previous project, brought up to date, if that is quicker than building a new one. */
function updatedIndex(project: Project): Map<Id, Id[]> | undefined {
  if (last?.project.eventTrees !== project.eventTrees) return undefined;
  const before = last.project;
  const touched = COLLECTIONS.flatMap((collection) =>
    touchedIds(before[collection], project[collection]).map((id) => ({ collection, id })),
  );
  if (touched.length > MOST_TO_UPDATE) return undefined;
  const users = new Map(last.users);
  for (const { collection, id: user } of touched) {
    const [old, now] = [before, project].map(({ [collection]: elements }) =>
      user in elements ? userIn[collection](elements[user]).uses.references : [],
    );
    for (const { id } of old) users.set(id, users.get(id)!.toSpliced(users.get(id)!.indexOf(user), 1));
    for (const { id } of now) users.set(id, [...(users.get(id) ?? []), user]);
  }
  return users;
}

const usersById = perObject((project: Project): Map<Id, Id[]> => {
  let users = updatedIndex(project);
  if (!users) {
    users = new Map();
    for (const user of allUsers(project)) for (const { id } of user.uses.references) addTo(users, id, user.id);
  }
  last = { project, users };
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

/** Gates that no logic uses. A fault tree only shows a gate, and a case or a study only asks for its result. */
export const unusedGates = perObject((project: Project): Id[] => {
  const isLogic = (user: Id): boolean =>
    user in project.gates || !(user in project.faultTrees || user in project.cases || onlyReadsResults(project, user));
  return elementsIn(project.gates)
    .filter(({ id }) => !usedBy(project, id).some(isLogic))
    .map(({ id }) => id);
});

/** What refers to `id`, in words. A heading or a branch can refer to a sequence only through P(), so that is said. */
export function describeUsers(project: Project, id: Id): string[] {
  const isSequence = locate(project, id)?.kind === 'branch';
  return [...new Set(usedBy(project, id))]
    .filter((user) => user !== id)
    .map((user) => `${isSequence && !collectionOf(project, user) ? 'the P() in ' : ''}${describe(project, user)}`);
}
