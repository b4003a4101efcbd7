// Walks over an event tree, and the position of each branch and sequence in it. A heading is a column of the tree (a
// function event), and its states are its possible outcomes. At a fork, a branch divides into one branch for each
// state.
import { perObject } from '../base/maps';
import type { Branch, Condition, EventTree, Fork, Heading, Id, Reference, State } from '../kinds/types';
import type { Project } from './project';

/** A branch, with its position in its tree. */
export interface BranchPlace {
  tree: EventTree;
  branch: Branch;
  parent?: BranchPlace;
  /** The root has no heading and no state. */
  heading?: Heading;
  state?: State;
  /** The index of its heading, or −1 for the root. */
  column: number;
  children: BranchPlace[];
  /** The numbers of the first and last sequence below it. */
  first: number;
  last: number;
  /** If the branch forks, this is the fork's number, counted along the paths from the top. */
  forkNumber?: number;
}

export interface SequencePlace extends BranchPlace {
  name: string;
}

/** Lists the root, and then each path from the top. Unlike the cached `placesOf`, it is safe on an edit's draft. */
export function branchesBelow(root: Branch): Branch[] {
  const branches: Branch[] = [];
  const visit = (branch: Branch): void => {
    branches.push(branch);
    branch.fork?.branches.forEach(visit);
  };
  visit(root);
  return branches;
}

export function countSequences(root: Branch): number {
  return branchesBelow(root).filter((branch) => !branch.fork).length;
}

/** Every branch by id, in the order of `branchesBelow`. */
export const placesOf = perObject((tree: EventTree): Map<Id, BranchPlace> => {
  const columns = new Map(tree.headings.map((heading, column) => [heading.id, column]));
  const places = new Map<Id, BranchPlace>();
  let sequences = 0;
  let forks = 0;
  const visit = (branch: Branch, parent: BranchPlace | undefined, column: number): BranchPlace => {
    const heading = column < 0 ? undefined : tree.headings[column];
    const state = heading?.states.find((candidate) => candidate.id === branch.state);
    const first = sequences + 1;
    const place: BranchPlace = { tree, branch, parent, heading, state, column, children: [], first, last: first };
    places.set(branch.id, place);
    const { fork } = branch;
    if (fork) {
      place.forkNumber = ++forks;
      place.children = fork.branches.map((child) => visit(child, place, columns.get(fork.heading) ?? -1));
    } else sequences++;
    place.last = sequences;
    return place;
  };
  visit(tree.root, undefined, -1);
  return places;
});

export const sequencesOf = perObject((tree: EventTree): SequencePlace[] =>
  [...placesOf(tree).values()]
    .filter((place) => !place.branch.fork)
    .map((place) => ({ ...place, name: nameOfSequence(place) })),
);

export function allSequences(project: Project): SequencePlace[] {
  return Object.values(project.eventTrees).flatMap(sequencesOf);
}

/** Every branch of every tree. It is safe on an edit's draft. */
export function allBranches(project: Project): Branch[] {
  return Object.values(project.eventTrees).flatMap(({ root }) => branchesBelow(root));
}

export function findBranch(project: Project, id: Id): BranchPlace | undefined {
  for (const tree of Object.values(project.eventTrees)) {
    const place = placesOf(tree).get(id);
    if (place) return place;
  }
  return undefined;
}

/** Any branch but the root, and so one step along a path. */
export type Step = BranchPlace & { parent: BranchPlace; heading: Heading; state: State };

/** The branches from the first fork to `place`. */
export function pathTo(place: BranchPlace): Step[] {
  const steps: Step[] = [];
  for (let step = place; step.parent; step = step.parent) steps.push(step as Step);
  return steps.toReversed();
}

/** Such as "PUMP: works; VALVE: fails". */
export function showSteps(steps: readonly Step[]): string {
  return steps.map(({ heading, state }) => `${heading.name}: ${state.name}`).join('; ');
}

/**
 * The condition (logic or split fraction) of each of the heading's states at one fork, where a branch's `override`
 * replaces that of its state. States that the fork leaves out are included, since "no other state holds" and the
 * remainder must not grow when a branch is deleted.
 */
export function conditionsAt(heading: Heading, fork: Fork): Map<Id, Condition> {
  const conditions = new Map<Id, Condition>(heading.states.map((state) => [state.id, state]));
  for (const { state, override } of fork.branches) if (state && override) conditions.set(state, override);
  return conditions;
}

/**
 * The gates and events that a condition names. "No other state holds" (`others`) names those of `all` the conditions
 * at its fork, and a state of a k-of-n heading names the heading's units.
 */
export function referencesAt(heading: Heading, condition: Condition, all: readonly Condition[]): Reference[] {
  return (condition.logic === 'others' ? all : [condition]).flatMap(({ logic, working }) => [
    ...(Array.isArray(logic) ? logic : []),
    ...(working === undefined ? [] : (heading.units ?? [])),
  ]);
}

/** Why a state's logic cannot be solved yet, or `undefined` if it can. `all` are the conditions at its fork. */
export function logicError(heading: Heading, condition: Condition, all: readonly Condition[]): string | undefined {
  if (condition.logic === null) return 'no gate or event is chosen';
  if (condition.logic === 'others' && all.some((other) => other !== condition && other.logic === 'others'))
    return 'two states have the logic "no other state holds"';
  // Only the states of a k-of-n heading have a number of `working` units.
  if (condition.working === undefined) return undefined;
  const units = heading.units?.length ?? 0;
  if (units === 0) return 'the heading has no units';
  return condition.working > units ? `${condition.working} of ${units} units cannot work` : undefined;
}

export type HeadingKind = 'logic' | 'fractions' | 'k-of-n';

export function headingKindOf(heading: Heading): HeadingKind {
  if (heading.units) return 'k-of-n';
  return heading.states.some((state) => state.fraction !== undefined) ? 'fractions' : 'logic';
}

export function describeSequences({ first, last }: BranchPlace): string {
  return first === last ? `sequence ${first}` : `sequences ${first} to ${last}`;
}

/** Such as "sequence 3 of LOCA". */
export function sequenceTitle(place: BranchPlace): string {
  return `sequence ${nameOfSequence(place)} of ${place.tree.name}`;
}

/** The name that a sequence was given, or else its number. */
export function nameOfSequence({ branch, first }: BranchPlace): string {
  return branch.sequence?.name ?? String(first);
}
