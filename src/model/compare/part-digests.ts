// The digest of each part of a project on its own. Notes, sources and labels are left out.
import { digest, digestText } from '../base/digest';
import { perObject } from '../base/maps';
import { touchedIds } from '../core/changes';
import type { Branch, Described, EventTree, Fork, Heading, Id } from '../kinds/types';

/** Leaves out the fields that no result depends on. These include a case's costs, which only comparisons read. */
function withoutText(described: object): object {
  return {
    ...described,
    label: undefined,
    note: undefined,
    source: undefined,
    attributes: undefined,
    cost: undefined,
    firstCost: undefined,
  };
}

export const elementDigest = perObject((element: Described) => digest(withoutText(element)));
export const headingDigest = perObject((heading: Heading) =>
  digest({ ...withoutText(heading), states: heading.states.map(withoutText) }),
);
/** It leaves out the branch's fork, and so all that lies to its right. */
export const branchDigest = perObject(({ fork: _fork, passThroughs: _notes, sequence = {}, ...own }: Branch) =>
  digest({ ...withoutText(own), sequence: withoutText(sequence) }),
);
/** Covers which states the fork has, and the logic or fraction that its branches put in place of their states' own. */
export const forkDigest = perObject(({ heading, partial, branches }: Fork) =>
  digest([heading, partial, branches.map(({ state, override }) => [state, override])]),
);
const subtreeDigest = perObject((branch: Branch): string =>
  branch.fork
    ? digestText([branchDigest(branch), forkDigest(branch.fork), ...branch.fork.branches.map(subtreeDigest)].join())
    : branchDigest(branch),
);
const treeDigest = perObject((tree: EventTree) =>
  digestText([tree.id, tree.name, ...tree.headings.map(headingDigest), subtreeDigest(tree.root)].join()),
);
function ownDigest(element: Described): string {
  return 'root' in element ? treeDigest(element as EventTree) : elementDigest(element);
}

export const collectionDigest = perObject((elements: Record<Id, Described>) =>
  digestText(Object.values(elements).map(ownDigest).toSorted().join()),
);

/** The elements that were added, removed, or changed in more than their text. Only touched ones are digested. */
export function changedIn(before: Record<Id, Described>, after: Record<Id, Described>): Id[] {
  return touchedIds(before, after).filter(
    (id) => !(id in before && id in after) || ownDigest(before[id]) !== ownDigest(after[id]),
  );
}
