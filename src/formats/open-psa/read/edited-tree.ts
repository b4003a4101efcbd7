// An exported tree that was edited is read from its XML. This gives it back what has no bearing on its logic.
import type { Branch, EventTree, Heading, Id, State } from '../../../model/kinds/types';
import { combine } from '../arithmetic';
import { namesInTree } from '../names';

type Drawing = Pick<EventTree, 'headings' | 'root'>;

function defined<T extends object>(fields: T): T {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as T;
}

/** What a state adds to each measure, with that of its working units. */
function contributionsOf({ unitContributions = {} }: Heading, state: State): State['contributions'] {
  const ofUnits = Object.entries(unitContributions).map(([id, each]) => [id, combine([state.working ?? 0, each], '*')]);
  const all = { ...Object.fromEntries(ofUnits), ...state.contributions } as NonNullable<State['contributions']>;
  return Object.keys(all).length > 0 ? all : undefined;
}

/** Changes `read` in place. A path that `carried` also has takes its names, notes and measures, and its id if asked. */
export function graft(read: Drawing, carried: Drawing, keepIds: boolean): void {
  const written = namesInTree(carried.headings);
  const before = new Map<Id, Id>();
  for (const heading of read.headings) {
    const old = carried.headings.find(({ id }) => written.get(id) === heading.name);
    if (!old) continue;
    before.set(heading.id, old.id);
    Object.assign(heading, defined({ name: old.name, note: old.note, source: old.source }));
    for (const state of heading.states) {
      const was = old.states.find(({ id }) => written.get(id) === state.name);
      if (!was) continue;
      before.set(state.id, was.id);
      const { name, label, note, source, outcome } = was;
      Object.assign(state, defined({ name, label, note, source, outcome, contributions: contributionsOf(old, was) }));
    }
  }
  const now = new Map([...before].map(([id, old]) => [old, id]));
  const visit = (branch: Branch, old: Branch): void => {
    const passed = Object.entries(old.passThroughs ?? {}).filter(([heading]) => now.has(heading));
    if (passed.length > 0) branch.passThroughs = Object.fromEntries(passed.map(([id, notes]) => [now.get(id)!, notes]));
    Object.assign(branch, defined({ note: old.note, source: old.source, contributions: old.contributions }));
    // Past the forks that the reader added, which have one branch each.
    while (branch.fork?.partial) [branch] = branch.fork.branches;
    if (!branch.fork && !old.fork) {
      branch.sequence = { ...old.sequence, consequences: branch.sequence?.consequences };
      if (keepIds) branch.id = old.id;
    }
    if (!branch.fork || !old.fork || before.get(branch.fork.heading) !== old.fork.heading) return;
    if (old.fork.partial) branch.fork.partial = true;
    const olds = new Map(old.fork.branches.map((child) => [child.state, child]));
    for (const child of branch.fork.branches) {
      const was = olds.get(before.get(child.state!));
      if (was) visit(child, was);
    }
  };
  visit(read.root, carried.root);
}
