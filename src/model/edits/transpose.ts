// Swaps two neighbouring headings of an event tree by reordering the forks on them. Every sequence keeps its states and
// its meaning. A branch that passes a heading without forking may have a note on why, in its `passThroughs`.
import { canonicalJson } from '../base/digest';
import { ModelError } from '../base/model-error';
import { newId } from '../base/names';
import { describeSequences, placesOf, type BranchPlace } from '../core/event-tree';
import type { Branch, EventTree, Fork, Heading, Id } from '../kinds/types';
import { assign, copyOf } from './apply';
import { addNotes, keepNotes, notesOn } from './pass-notes';

/** The root of `tree` once the headings in `column` and the next one have changed places. */
export function transposed(tree: EventTree, column: number): Branch {
  const copy = copyOf(tree);
  const [left, right] = copy.headings.slice(column, column + 2);
  const without = (heading: Heading): Heading[] => copy.headings.filter((each) => each !== heading);
  for (const place of placesOf(copy).values()) {
    const { branch, children } = place;
    if (place.column >= column) continue;
    if (branch.fork?.heading === right.id) {
      // The path forks only on the right heading, so its note on passing the left one moves behind that fork.
      for (const child of children) addNotes(child.branch, notesOn(branch.passThroughs, [left]));
      keepNotes(branch, without(left));
      continue;
    }
    if (branch.fork?.heading !== left.id) continue;
    if (children.some((child) => child.branch.fork?.heading === right.id)) {
      const obstacle = obstacleTo(children, left, right);
      if (obstacle) throw new ModelError(`${left.name} and ${right.name} cannot change places: ${obstacle}.`);
      branch.fork = swapped(branch.fork);
    } else {
      // The path forks only on the left heading, so its notes on passing the right one move before that fork.
      for (const child of children) {
        addNotes(branch, notesOn(child.branch.passThroughs, [right]));
        keepNotes(child.branch, without(right));
      }
    }
  }
  return copy.root;
}

/** The fields that belong to a branch's own state, and not to what follows it. */
function ownFields({ state, override, contributions, note, source }: Branch): Partial<Branch> {
  return structuredClone({ state, override, contributions, note, source });
}

/**
 * Why the headings cannot be swapped, if so. Each of the `outer` branches, which are those of a fork on the left
 * heading, must be followed by the same fork on the right one.
 */
function obstacleTo(outer: readonly BranchPlace[], left: Heading, right: Heading): string | undefined {
  const passing = outer.find(({ branch }) => branch.fork?.heading !== right.id);
  if (passing) {
    const name = passing.branch.sequence?.name;
    const line = name === undefined ? describeSequences(passing) : `sequence ${name}`;
    return `${right.name} is not asked in ${line}, which would have to be split. Fork there first`;
  }
  const nameOf = (place: BranchPlace): string =>
    `branch "${place.state!.name}" of ${place.heading!.name} (${describeSequences(place)})`;
  const conditioned = outer
    .flatMap((place) => [place, ...place.children])
    .find(({ branch }) => branch.boundarySet !== undefined);
  if (conditioned) return `${nameOf(conditioned)} sets boundary conditions, which hold only to its right`;
  const [first, ...others] = outer;
  for (const other of others) {
    for (const { id, name } of right.states) {
      const [a, b] = [first, other].map(({ children }) => children.find(({ state }) => state!.id === id));
      if (Boolean(a) !== Boolean(b))
        return `the fork to ${describeSequences(a ? other : first)} leaves out the state "${name}"`;
      const difference = a && b && differenceOf(a.branch, b.branch);
      if (difference) return `the ${difference} of ${nameOf(b)} depends on ${left.name}`;
    }
  }
  return undefined;
}

function differenceOf(a: Branch, b: Branch): string | undefined {
  if (canonicalJson(a.override) !== canonicalJson(b.override))
    return (a.override ?? b.override)!.fraction === undefined ? 'logic' : 'fraction';
  if (canonicalJson(a.contributions ?? {}) !== canonicalJson(b.contributions ?? {})) return 'contribution to a measure';
  if (a.note !== b.note) return 'note';
  return a.source === b.source ? undefined : 'source';
}

/**
 * Swaps a fork with the forks that follow it. The last branches keep their ids, by which sequences are referred to.
 */
function swapped(outer: Fork): Fork {
  const inner = outer.branches[0].fork!;
  const branchOf = (id: Id, own: Branch, onward: Partial<Branch>): Branch => {
    const branch: Branch = { id };
    assign(branch, { ...ownFields(own), ...onward });
    return branch;
  };
  const branches = inner.branches.map((wasInner) => {
    const ends = outer.branches.map((wasOuter) => {
      const oldEnd = wasOuter.fork!.branches.find(({ state }) => state === wasInner.state)!;
      const { id, fork, sequence, passThroughs } = oldEnd;
      return branchOf(id, wasOuter, { fork, sequence, passThroughs });
    });
    return branchOf(newId(), wasInner, { fork: { ...outer, branches: ends } });
  });
  return { ...inner, branches };
}
