// An event tree that was edited after its export is read from its XML. The export also carries the original tree in an
// annotation, from which this restores whatever does not affect the logic: names, notes and measures.
import type { Branch, EventTree, Heading, Id, State } from '../../../model/kinds/types';
import { combine } from '../common/arithmetic';
import { namesInTree } from '../common/names';

type TreeStructure = Pick<EventTree, 'headings' | 'root'>;

function defined<T extends object>(fields: T): T {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as T;
}

/** What a state adds to each measure, with that of its working units. */
function contributionsOf({ unitContributions = {} }: Heading, state: State): State['contributions'] {
  const ofUnits = Object.entries(unitContributions).map(([id, each]) => [id, combine([state.working ?? 0, each], '*')]);
  const all = { ...Object.fromEntries(ofUnits), ...state.contributions } as NonNullable<State['contributions']>;
  return Object.keys(all).length > 0 ? all : undefined;
}

/** Changes `read` in place. A path that `original` also has gets its names, notes and measures, and its id if asked. */
export function restoreEditedTree(
  read: TreeStructure,
  original: TreeStructure,
  { keepIds }: { keepIds: boolean },
): void {
  const written = namesInTree(original.headings);
  /** The id in `original` of each heading and state of `read` that has a match there. */
  const originalIds = new Map<Id, Id>();
  for (const heading of read.headings) {
    const old = original.headings.find(({ id }) => written.get(id) === heading.name);
    if (!old) continue;
    originalIds.set(heading.id, old.id);
    Object.assign(heading, defined({ name: old.name, note: old.note, source: old.source }));
    for (const state of heading.states) {
      const match = old.states.find(({ id }) => written.get(id) === state.name);
      if (!match) continue;
      originalIds.set(state.id, match.id);
      const { name, label, note, source, outcome } = match;
      Object.assign(state, defined({ name, label, note, source, outcome, contributions: contributionsOf(old, match) }));
    }
  }
  const newIds = new Map([...originalIds].map(([id, old]) => [old, id]));
  const visit = (branch: Branch, old: Branch): void => {
    // These are the notes on the headings that the path crosses without a fork.
    const passed = Object.entries(old.passThroughs ?? {}).filter(([heading]) => newIds.has(heading));
    if (passed.length > 0)
      branch.passThroughs = Object.fromEntries(passed.map(([id, notes]) => [newIds.get(id)!, notes]));
    Object.assign(branch, defined({ note: old.note, source: old.source, contributions: old.contributions }));
    // Skip the forks that the reader added, which have one branch each.
    while (branch.fork?.partial) [branch] = branch.fork.branches;
    if (!branch.fork && !old.fork) {
      branch.sequence = { ...old.sequence, consequences: branch.sequence?.consequences };
      if (keepIds) branch.id = old.id;
    }
    if (!branch.fork || !old.fork || originalIds.get(branch.fork.heading) !== old.fork.heading) return;
    if (old.fork.partial) branch.fork.partial = true;
    const originals = new Map(old.fork.branches.map((child) => [child.state, child]));
    for (const child of branch.fork.branches) {
      const match = originals.get(originalIds.get(child.state!));
      if (match) visit(child, match);
    }
  };
  visit(read.root, original.root);
}
