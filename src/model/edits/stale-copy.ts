// Checks that copied branches can still be pasted, since the tree may have changed after they were copied.
import { ModelError } from '../base/model-error';
import { branchesBelow, headingKindOf, type BranchPlace } from '../core/event-tree';
import { describe, locate } from '../core/places';
import type { Project } from '../core/project';
import { usesOfBranch } from '../core/usage';
import type { EventTree, Heading, Id } from '../kinds/types';

/** A branch whose subtree was copied, and the project as it was at that time. */
export interface CopiedBranch {
  project: Project;
  place: BranchPlace;
}

/** Throws a model error if the copy would mean something else in `tree` than it did when it was made. */
export function checkCopyFits(project: Project, tree: EventTree, copied: CopiedBranch): void {
  if (copied.place.branch.fork && copied.place.tree.id !== tree.id)
    throw new ModelError(`The copied branches fork on the headings of another tree, ${copied.place.tree.name}.`);
  const change = changeOfHeadings(tree, copied.place) ?? missingUse(project, copied);
  if (change) throw new ModelError(`Since this was copied, ${change}. Copy it again.`);
}

function changeOfHeadings(tree: EventTree, { tree: source, branch }: BranchPlace): string | undefined {
  const forkedOn = new Set(branchesBelow(branch).map(({ fork }) => fork?.heading));
  let last: Heading | undefined;
  for (const was of source.headings.filter(({ id }) => forkedOn.has(id))) {
    const heading = tree.headings.find(({ id }) => id === was.id);
    if (!heading) return `heading ${was.name} has been deleted`;
    if (headingKindOf(heading) !== headingKindOf(was)) return `heading ${heading.name} has been defined in another way`;
    const onlyIn = (one: Heading, other: Heading): string | undefined =>
      one.states.find(({ id }) => !other.states.some((state) => state.id === id))?.name;
    const [lost, gained] = [onlyIn(was, heading), onlyIn(heading, was)];
    if (lost !== undefined) return `heading ${heading.name} has lost its state "${lost}"`;
    if (gained !== undefined) return `heading ${heading.name} has gained the state "${gained}"`;
    if (heading.states.some(({ id }, index) => id !== was.states[index].id))
      return `the states of heading ${heading.name} have changed their order`;
    if (last && tree.headings.indexOf(heading) < tree.headings.indexOf(last))
      return `headings ${last.name} and ${heading.name} have changed places`;
    last = heading;
  }
  return undefined;
}

function missingUse(project: Project, { project: source, place }: CopiedBranch): string | undefined {
  const { id, fork, sequence } = place.branch;
  // Only what follows the copied branch is pasted, so its own fields are left out.
  const branches = branchesBelow({ id, fork, sequence });
  const used = new Set<Id>(branches.flatMap((branch) => usesOfBranch(branch).references.map((use) => use.id)));
  const missing = [...used].find((each) => !locate(project, each));
  if (missing !== undefined) return `${describe(source, missing)} has been deleted`;
  for (const [measure, shares] of branches.flatMap((each) => Object.entries(each.sequence?.distributions ?? {}))) {
    const { name, classes = [] } = project.measures[measure];
    const lost = source.measures[measure].classes?.find(
      (was) => was.id in shares && !classes.some((each) => each.id === was.id),
    );
    if (lost) return `measure ${name} has lost its class ${lost.name}`;
  }
  return undefined;
}
