// Boundary condition sets that are applied where nothing to the right uses what they set.
import { linkedInitiatingEvents, sourceOf } from '../analysis/links';
import { reachable } from '../base/graph';
import { cached } from '../base/maps';
import { branchesBelow, placesOf } from '../core/event-tree';
import type { Project } from '../core/project';
import { usedBy } from '../core/usage';
import type { Branch, Id } from '../kinds/types';

/** Each branch or initiating event that applies a set in vain. */
export function idlePlacements(project: Project): { place: Id; set: Id }[] {
  const reached = new Map<Id, Set<Id>>();
  const feeding = new Set(
    linkedInitiatingEvents(project).flatMap(({ links }) =>
      links!.flatMap(({ input }) => [...sourceOf(project, input).ends]),
    ),
  );
  const byRule = [...feeding].some((id) => project.consequences[id]?.rule);
  const isIdle = (set: Id, tree: Id, start: Branch, own: (Id | undefined)[]): boolean => {
    const users = cached(reached, set, () => usersOfSet(project, set));
    // Conditions go on across links, so a path that may feed one is taken to use them.
    const uses = ({ id, fork, sequence }: Branch): boolean =>
      users.has(id) ||
      (fork ? users.has(fork.heading) : [id, ...(sequence?.consequences ?? [])].some((end) => feeding.has(end)));
    return (
      !byRule &&
      !feeding.has(tree) &&
      !own.some((id) => id !== undefined && users.has(id)) &&
      !branchesBelow(start).some(uses)
    );
  };
  const ofBranches = Object.values(project.eventTrees).flatMap((tree) =>
    [...placesOf(tree).values()].flatMap(({ branch, heading, parent }) => {
      const set = branch.boundarySet;
      // "None of the others" takes in the overrides beside it.
      const own = set === undefined ? [] : [heading?.id, ...(parent?.children.map((each) => each.branch.id) ?? [])];
      return set !== undefined && isIdle(set, tree.id, branch, own) ? { place: branch.id, set } : [];
    }),
  );
  const ofInitiators = Object.values(project.initiatingEvents).flatMap(({ id, boundarySet: set, eventTree }) =>
    set !== undefined && eventTree !== undefined && isIdle(set, eventTree, project.eventTrees[eventTree].root, [id])
      ? { place: id, set }
      : [],
  );
  return [...ofInitiators, ...ofBranches];
}

/** All that lies above a set's targets: gates, and the headings, branches and initiating events that use those. */
function usersOfSet(project: Project, set: Id): Set<Id> {
  const above = (id: Id): Id[] =>
    id in project.gates || id in project.events
      ? usedBy(project, id).flatMap((user) =>
          user in project.boundarySets
            ? project.boundarySets[user].conditions.flatMap(({ target, to }) => (to === id ? target : []))
            : user,
        )
      : [];
  return reachable(
    project.boundarySets[set].conditions.map(({ target }) => target),
    above,
  );
}
