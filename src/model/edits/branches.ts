// Edits of the forks, branches and sequences of an event tree. A branch passes through the headings at which it does
// not fork, and its `passThroughs` hold the analyst's notes on those.
import { ModelError } from '../base/model-error';
import { newId } from '../base/names';
import { branchesBelow, conditionsAt, countSequences, placesOf } from '../core/event-tree';
import type { Project } from '../core/project';
import type { Branch, Condition, EventTree, Heading, Id, Sequence } from '../kinds/types';
import { assign, branchDraft, copyOf, headingDraft, snapshot } from './apply';
import { addNotes, keepNotes, notesOn, passedHeadings } from './pass-notes';
import { checkCopyFits, type CopiedBranch } from './stale-copy';

/** With more sequences than this, the drawing and the tables are of no use. */
const MAX_SEQUENCES = 100_000;

/** All that lies to the right of a branch's own state. */
type Subtree = Pick<Branch, 'fork' | 'sequence'>;

/** Removes the subtree from a branch, and returns it. */
function takeSubtree(branch: Branch): Subtree {
  const { fork, sequence } = copyOf(branch);
  assign(branch, { fork: undefined, sequence: undefined });
  return { ...(fork && { fork }), ...(sequence && { sequence }) };
}

/** A copy with new ids. It leaves out the names of sequences, which must stay unique. */
function duplicate({ fork, sequence }: Subtree): Subtree {
  const copy: Branch = { id: '', ...(fork && { fork: copyOf(fork) }), ...(sequence && { sequence: copyOf(sequence) }) };
  for (const branch of branchesBelow(copy)) {
    branch.id = newId();
    delete branch.sequence?.name;
  }
  return takeSubtree(copy);
}

/** The index of a heading. Without one, as at the end of a sequence, it is the column after the last heading. */
export function columnOf(tree: EventTree, heading: Id | undefined): number {
  return heading === undefined ? tree.headings.length : tree.headings.findIndex(({ id }) => id === heading);
}

export function checkSize(sequences: number): void {
  if (sequences <= MAX_SEQUENCES) return;
  const [made, most] = [sequences, MAX_SEQUENCES].map((count) => count.toLocaleString('en'));
  throw new ModelError(`That would make ${made} sequences, and one tree can have ${most}.`);
}

/** A new branch for `state`, followed by a copy of what follows `like`. */
export function branchLike(like: Branch, state: Id): Branch {
  const { passThroughs } = like;
  return { id: newId(), state, ...(passThroughs && { passThroughs: copyOf(passThroughs) }), ...duplicate(like) };
}

/** Forks a branch at the heading in `column`. Each new branch is followed by what followed the old one. */
function split(branch: Branch, headings: readonly Heading[], column: number): void {
  const { id, name, states } = headings[column];
  if (states.length === 0) throw new ModelError(`Heading ${name} has no states to fork on.`);
  const first: Branch = { id: newId(), state: states[0].id, ...takeSubtree(branch) };
  if (branch.passThroughs) {
    addNotes(first, notesOn(branch.passThroughs, headings.slice(column + 1)));
    keepNotes(branch, headings.slice(0, column));
  }
  branch.fork = { heading: id, branches: [first, ...states.slice(1).map((state) => branchLike(first, state.id))] };
}

/** Forks one branch at a heading that it passes through, and returns the first new branch. */
export function forkBranch(draft: Project, id: Id, headingId: Id): Id {
  const { tree, branch, column } = branchDraft(draft, id);
  const at = columnOf(tree, headingId);
  if (at <= column || at >= columnOf(tree, branch.fork?.heading))
    throw new ModelError('This branch does not pass through that heading.');
  const heading = snapshot(tree.headings[at]);
  checkSize(countSequences(snapshot(tree.root)) + countSequences(snapshot(branch)) * (heading.states.length - 1));
  split(branch, snapshot(tree.headings), at);
  return branch.fork!.branches[0].id;
}

/** Forks every sequence that passes through the heading. */
export function forkAll(draft: Project, headingId: Id): void {
  const { tree, heading } = headingDraft(draft, headingId);
  const at = columnOf(tree, headingId);
  // A plain copy changes far faster than a draft of thousands of branches.
  const copy = copyOf(tree);
  const passing = [...placesOf(copy).values()].filter(
    ({ branch, column }) => column < at && at < columnOf(copy, branch.fork?.heading),
  );
  if (passing.length === 0) return;
  // Each sequence below a passing branch, numbered `first` to `last`, becomes one for each state.
  const added = passing.reduce((sum, { first, last }) => sum + (last - first + 1) * (heading.states.length - 1), 0);
  checkSize(countSequences(copy.root) + added);
  for (const { branch } of passing) split(branch, copy.headings, at);
  tree.root = copy.root;
}

/** Removes the fork that branch `id` belongs to, and keeps what follows that branch. Returns the merged branch. */
export function passThrough(draft: Project, id: Id): Id {
  const { branch, parent } = branchDraft(draft, id);
  if (!parent) throw new ModelError('The start of a tree is no branch of a fork.');
  mergeInto(parent, branch);
  return parent.id;
}

/**
 * Replaces the fork of `parent` with what follows `kept`. A sequence keeps its id, so references to it stay valid.
 */
export function mergeInto(parent: Branch, kept: Branch): void {
  addNotes(parent, kept.passThroughs);
  if (!kept.fork) parent.id = kept.id;
  const subtree = takeSubtree(kept);
  delete parent.fork;
  assign(parent, subtree);
}

/** Leaves a state out of one fork, and returns the branch that forks. Deleting the last branch removes the fork. */
export function deleteBranch(draft: Project, id: Id): Id {
  const { branch, parent } = branchDraft(draft, id);
  if (!parent) throw new ModelError('The start of a tree cannot be deleted.');
  const { branches } = parent.fork!;
  if (branches.length === 1) mergeInto(parent, branch);
  else branches.splice(branches.indexOf(branch), 1);
  return parent.id;
}

/** Puts back the states that the fork after `id` leaves out. */
export function completeFork(draft: Project, id: Id): void {
  const { tree, branch } = branchDraft(draft, id);
  const fork = branch.fork!;
  fork.branches = tree.headings[columnOf(tree, fork.heading)].states.map(
    (state) => fork.branches.find((each) => each.state === state.id) ?? { id: newId(), state: state.id },
  );
  delete fork.partial;
}

/** Replaces all that follows branch `id` with what followed the copied one. */
export function pasteOnward(draft: Project, id: Id, copied: CopiedBranch): void {
  const { tree, branch, column } = branchDraft(draft, id);
  const [project, source] = [snapshot(draft), copied.place];
  const { headings } = project.eventTrees[tree.id];
  checkCopyFits(project, project.eventTrees[tree.id], copied);
  // Pasting a branch on itself would only take the names of its sequences away.
  if (source.branch === snapshot(branch)) return;
  const at = columnOf(tree, source.branch.fork?.heading);
  if (at <= column)
    throw new ModelError(
      `The copied branches start at ${headings[at].name}, which is not to the right of this branch.`,
    );
  assign(branch, { fork: undefined, sequence: undefined });
  assign(branch, duplicate(source.branch));
  addNotes(branch, notesOn(source.branch.passThroughs, passedHeadings(source.tree, source.branch, source.column)));
  keepNotes(branch, passedHeadings({ headings }, branch, column));
  checkSize(countSequences(snapshot(tree.root)));
}

/** Gives one branch its own logic or fraction. With `undefined`, the branch follows its heading again. */
export function overrideBranch(draft: Project, id: Id, override: Condition | undefined): void {
  assign(branchDraft(draft, id).branch, { override });
}

/** Overrides some fields of a branch's condition at its own fork, and keeps the other fields as they are. */
export function amendBranch(draft: Project, id: Id, change: Condition): void {
  const { tree, branch, parent, column } = branchDraft(draft, id);
  const { logic, fraction, working } = copyOf(conditionsAt(tree.headings[column], parent!.fork!).get(branch.state!)!);
  branch.override = {};
  assign(branch.override, { logic, fraction, working, ...change });
}

export function updateSequence(draft: Project, id: Id, fields: Partial<Sequence>): void {
  const { branch } = branchDraft(draft, id);
  branch.sequence ??= {};
  assign(branch.sequence, fields);
}

/** Gives a consequence to every sequence below `id`, or takes it from them. */
export function setConsequence(draft: Project, id: Id, consequence: Id, given: boolean): void {
  for (const branch of branchesBelow(branchDraft(draft, id).branch)) {
    const before = branch.sequence?.consequences ?? [];
    if (branch.fork || before.includes(consequence) === given) continue;
    branch.sequence ??= {};
    branch.sequence.consequences = given ? [...before, consequence] : before.filter((each) => each !== consequence);
  }
}
