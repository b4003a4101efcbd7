// The digest of each part of a project on its own. Notes, sources and labels are left out.
import { digest, digestText } from '../base/digest';
import { perObject } from '../base/maps';
import { touchedIds } from '../core/changes';
import type { Branch, Described, EventTree, Heading, Id } from '../kinds/types';

/** A case's cost is only read by comparisons, so it bears on no result either. */
function bare<T extends object>(described: T): object {
  return { ...described, label: undefined, note: undefined, source: undefined, attributes: undefined, cost: undefined };
}

export const elementDigest = perObject((element: Described) => digest(bare(element)));
export const headingDigest = perObject((heading: Heading) =>
  digest({ ...bare(heading), states: heading.states.map(bare) }),
);
/** Without what lies to its right. */
export const branchDigest = perObject((branch: Branch) =>
  digest({ ...bare(branch), passThroughs: undefined, fork: undefined, sequence: bare(branch.sequence ?? {}) }),
);
export const forkDigest = perObject(({ heading, partial, branches }: NonNullable<Branch['fork']>) =>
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

/** What was added, removed, or changed in more than its words. Only what an edit has touched is digested. */
export function changedIn(before: Record<Id, Described>, after: Record<Id, Described>): Id[] {
  return touchedIds(before, after).filter(
    (id) => !(id in before && id in after) || ownDigest(before[id]) !== ownDigest(after[id]),
  );
}
