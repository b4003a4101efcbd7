// Finds the results that depend on some elements, headings or branches, from the model's structure alone.
import { reachable } from '../base/graph';
import { addTo, perObject } from '../base/maps';
import { allSequences, placesOf, sequencesOf, type BranchPlace } from '../core/event-tree';
import { collectionOf, REMAINDER, type Collection, type Project } from '../core/project';
import { allUsers, usedBy } from '../core/usage';
import type { Id } from '../kinds/types';
import { linkedInitiatingEvents, receiversOf, sourceOf } from './links';
import type { RouteContext } from './routes';

export interface Affected {
  all: boolean;
  /** Every result of these cases is affected. */
  cases: Set<Id>;
  /** Gates, sequences and consequences, for every initiating event. */
  targets: Set<Id>;
  /** The sequences and consequences that are affected for one initiating event only. */
  byInitiator: Map<Id, Set<Id>>;
}

/** If an element of these kinds is affected, so is whatever refers to it. */
const PASSED_ON = new Set<Collection | undefined>(['parameters', 'events', 'gates', 'boundarySets', 'frozenInputs']);

function dependentsOf(project: Project, id: Id): Id[] {
  const collection = collectionOf(project, id);
  if (collection === 'faultTrees') return [project.faultTrees[id].top];
  if (collection === 'commonCauseGroups' || collection === 'exclusiveGroups') return project[collection][id].members;
  if (!PASSED_ON.has(collection)) return [];
  // Not every reference is a dependence. A boundary condition may only set the element, a case may only ask for its
  // result, a common cause group replaces its members' data, and a cutset rule may only test for it.
  return usedBy(project, id).filter((user) => {
    if (user in project.boundarySets) return project.boundarySets[user].conditions.some(({ to }) => to === id);
    if (user in project.cases) return project.cases[user].boundarySet === id;
    if (user in project.commonCauseGroups) return collection === 'parameters';
    const actions = project.cutsetRules[user]?.arms.flatMap((arm) => arm.actions);
    return actions?.some((action) => action.type === 'add-event' && action.id === id) ?? true;
  });
}

/** Whether a branch is "no other state holds" or the remainder, and so changes with the other branches of its fork. */
function dependsOnSiblings({ branch, state }: BranchPlace): boolean {
  const { logic, fraction } = branch.override ?? state!;
  return logic === 'others' || fraction === REMAINDER;
}

/**
 * Indexes branches by their own id, by that of the heading whose condition they use, and roots by that of their tree.
 */
const branchesById = perObject((trees: Project['eventTrees']): Map<Id, BranchPlace[]> => {
  const index = new Map<Id, BranchPlace[]>();
  for (const tree of Object.values(trees)) {
    for (const place of placesOf(tree).values()) {
      const { branch, heading } = place;
      // An override replaces the condition that the heading gives the state. Even so, a number of working units depends
      // on the heading's units, and what is left over depends on its other states.
      const usesHeading = !branch.override || branch.override.working !== undefined || dependsOnSiblings(place);
      index.set(branch.id, [place]);
      if (!heading) index.set(tree.id, [place]);
      else if (usesHeading) addTo(index, heading.id, place);
    }
  }
  return index;
});

/**
 * The leftmost branches whose sequences all depend on an event tree, a heading or a branch. `throughLogic` says that
 * the branch is affected through something that it uses, which also affects the siblings that depend on it.
 */
function branchesOf(project: Project, id: Id, throughLogic: boolean): BranchPlace[] {
  const places = branchesById(project.eventTrees).get(id) ?? [];
  const siblings = throughLogic && places.at(0)?.branch.id === id ? (places[0].parent?.children ?? []) : [];
  return [...places, ...siblings.filter(dependsOnSiblings)];
}

const fractionUsers = perObject((project: Project) =>
  allUsers(project).filter(({ uses }) => uses.fractions.length > 0),
);

/** Follows dependence from `ids` through logic, links and P() until nothing new is found. Unknown ids are skipped. */
export function affectedBy(context: RouteContext, ids: readonly Id[] | 'all'): Affected {
  const { project, outcomeOf } = context;
  const affected: Affected = { all: ids === 'all', cases: new Set(), targets: new Set(), byInitiator: new Map() };
  if (ids === 'all') return affected;
  const { targets } = affected;
  const resultsOf = (sequence: BranchPlace): Id[] => [sequence.branch.id, ...outcomeOf(sequence).consequences];
  const given = new Set(ids);
  const seen = new Set<Id>();
  for (let next = ids; next.length > 0;) {
    const found = reachable(next, (id) => (seen.has(id) ? [] : dependentsOf(project, id)));
    for (const id of found) {
      if (seen.has(id)) continue;
      seen.add(id);
      const initiator = project.initiatingEvents[id];
      if (id in project.cutsetRules) affected.all = true;
      else if (id in project.cases) affected.cases.add(id);
      else if (id in project.gates || id in project.consequences) targets.add(id);
      else if (initiator?.eventTree !== undefined) {
        const results = resultsFrom(context, [initiator.eventTree]);
        // One with links continues the accidents of other initiating events, so the results of any may change.
        if (initiator.links?.length) for (const result of results) targets.add(result);
        else affected.byInitiator.set(id, results);
      } else {
        for (const { tree, first, last } of branchesOf(project, id, !given.has(id)))
          for (const sequence of sequencesOf(tree).slice(first - 1, last))
            if (!targets.has(sequence.branch.id)) for (const result of resultsOf(sequence)) targets.add(result);
      }
    }
    next = consumersOf(context, affected).filter((id) => !seen.has(id));
  }
  return affected;
}

/** The initiating events that take an affected result through a link, and the fractions that take one with P(). */
function consumersOf({ project, links }: RouteContext, { targets, cases, byInitiator }: Affected): Id[] {
  const sequences = linkedInitiatingEvents(project).length > 0 ? allSequences(project) : [];
  const fed = sequences.filter(({ branch }) => targets.has(branch.id)).flatMap((each) => links.continuationsOf(each));
  const byInput = receiversOf(
    project,
    (input) => cases.has(input) || sourceOf(project, input).gates.some((id) => targets.has(id)),
  );
  const isTaken = (id: Id): boolean => targets.has(id) || [...byInitiator.values()].some((own) => own.has(id));
  const fractions = fractionUsers(project).filter(({ uses }) =>
    uses.references.some(({ id, inFormula }) => inFormula && isTaken(id)),
  );
  return [...fed, ...byInput, ...fractions].map(({ id }) => id);
}

/** `initiator` is undefined for a gate, and for a consequence that is added up over initiating events. */
export function isAffected(affected: Affected, target: Id, initiator: Id | undefined, caseId: Id | undefined): boolean {
  const { all, cases, targets, byInitiator } = affected;
  if (all || targets.has(target) || (caseId !== undefined && cases.has(caseId))) return true;
  return [...byInitiator].some(([id, own]) => (initiator === undefined || initiator === id) && own.has(target));
}

/** The sequences of some trees and of the trees that continue them, and their consequences. */
export function resultsFrom({ project, links, outcomeOf }: RouteContext, first: Id[]): Set<Id> {
  const trees = [...reachable(first, (each) => links.treesAfter(each))];
  const sequences = trees.flatMap((each) => sequencesOf(project.eventTrees[each]));
  return new Set(sequences.flatMap((sequence) => [sequence.branch.id, ...outcomeOf(sequence).consequences]));
}
