// Finds boundary condition sets that have no effect, since nothing to the right of their place uses what they set.
import { allLinks, sourceOf } from '../analysis/links';
import { reachable } from '../base/graph';
import { cached } from '../base/maps';
import { branchesBelow, placesOf } from '../core/event-tree';
import { gateOrEvent, type Project } from '../core/project';
import { usedBy } from '../core/usage';
import type { Branch, Id } from '../kinds/types';

/** Each branch or initiating event that applies a set without effect, with that set. */
export function unusedPlacements(project: Project): { place: Id; set: Id }[] {
  const usersBySet = new Map<Id, Set<Id>>();
  // The consequences, sequences and trees whose accidents a link continues in another tree.
  const linkedEnds = new Set(allLinks(project).flatMap(({ input }) => [...sourceOf(project, input).ends]));
  // A consequence with a rule finds its own sequences, which may lie in any tree.
  const anyTreeMayFeedLink = [...linkedEnds].some((id) => project.consequences[id]?.rule);
  /** The set applies after `start`, and to `own`: the heading, branches or initiating event at its place. */
  const isUnused = (set: Id, tree: Id, start: Branch, own: (Id | undefined)[]): boolean => {
    const users = cached(usersBySet, set, () => usersOfSet(project, set));
    // Boundary conditions are inherited across links, so a path that may feed a link is taken to use them.
    const uses = ({ id, fork, sequence }: Branch): boolean =>
      users.has(id) ||
      (fork ? users.has(fork.heading) : [id, ...(sequence?.consequences ?? [])].some((end) => linkedEnds.has(end)));
    return !(
      anyTreeMayFeedLink ||
      linkedEnds.has(tree) ||
      own.some((id) => id && users.has(id)) ||
      branchesBelow(start).some(uses)
    );
  };
  const ofBranches = Object.values(project.eventTrees).flatMap((tree) =>
    [...placesOf(tree).values()].flatMap(({ branch, heading, parent }) => {
      const set = branch.boundarySet;
      // The siblings count too, since the state "no other state holds" depends on the logic of their branches.
      const own = set === undefined ? [] : [heading?.id, ...(parent?.children.map((each) => each.branch.id) ?? [])];
      return set !== undefined && isUnused(set, tree.id, branch, own) ? { place: branch.id, set } : [];
    }),
  );
  const ofInitiators = Object.values(project.initiatingEvents).flatMap(({ id, boundarySet: set, eventTree }) =>
    set !== undefined && eventTree !== undefined && isUnused(set, eventTree, project.eventTrees[eventTree].root, [id])
      ? { place: id, set }
      : [],
  );
  return [...ofInitiators, ...ofBranches];
}

/** Everything that depends on a set's targets: gates, and the headings, branches and initiating events that use them. */
function usersOfSet(project: Project, set: Id): Set<Id> {
  // A gate or an event that is exchanged in is used wherever the target that it replaces is.
  const through = (user: Id, id: Id): Id[] =>
    project.boundarySets[user]?.conditions.flatMap(({ target, to }) => (to === id ? target : [])) ?? [user];
  const targets = project.boundarySets[set].conditions.map(({ target }) => target);
  return reachable(targets, (id) =>
    gateOrEvent(project, id) ? usedBy(project, id).flatMap((user) => through(user, id)) : [],
  );
}
