// Finds what an edit of an event tree would take from its sequences and branches, such as a name, a consequence or a
// note. Ids change when branches are split or merged, so a path is followed by its states, in any order of headings.
import { outcomeReader, summedIn, type Outcome } from '../analysis/outcomes';
import { canonicalJson } from '../base/digest';
import { formatNumber } from '../base/format-number';
import { perObject } from '../base/maps';
import { listNames } from '../base/names';
import {
  describeSequences,
  pathTo,
  placesOf,
  sequencesOf,
  type BranchPlace,
  type SequencePlace,
} from '../core/event-tree';
import type { Project } from '../core/project';
import { describeUsers } from '../core/usage';
import type { Branch, EventTree, Heading, Id } from '../kinds/types';
import { Values } from '../numbers/values';
import { enteredOn, enteredText, includesEntry, lossOf, withoutField, type Entry, type Loss } from './entered';
import { passedHeadings } from './pass-notes';

/** What became of a sequence. */
interface Trace {
  /** The sequences that stand for it now: several if it was split, and none if it was removed. */
  successors: BranchPlace[];
  /** Whether it took the place of the sequences beside it, so that it covers more paths than it did. */
  widened: boolean;
}

/** The losses of one tree, which both projects must have. */
export function pathLosses(before: Project, after: Project, treeId: Id): Loss[] {
  const [old, tree] = [before.eventTrees[treeId], after.eventTrees[treeId]];
  if (old.root === tree.root && old.headings === tree.headings) return [];
  const places = placesOf(tree);
  const trace = perObject((sequence: SequencePlace) => traceOf(sequence, places));
  const sequencesBelow = ({ first, last }: BranchPlace): SequencePlace[] => sequencesOf(old).slice(first - 1, last);
  const [outcomeBefore, outcomeAfter] = [before, after].map((project) => outcomeReader(project, new Values(project)));
  const ofSequence = (sequence: SequencePlace): Loss[] => {
    const { successors } = trace(sequence);
    const entered = enteredOn(before, sequence.branch.sequence);
    const changes = changesOfCoverage(before, sequence.branch, trace(sequence));
    // A sequence on which nothing has been entered is still being drawn, so a change in its sums is expected.
    if (entered.length > 0 && successors.length > 0 && Object.keys(after.measures).length > 0)
      changes.push(...changesOfMeasures(after, outcomeBefore(sequence), successors.map(outcomeAfter)));
    return [
      ...lossOf('sequence', sequence.name, lostEntries(after, entered, successors), successors.length === 0),
      ...changes.map((outcome) => ({ noun: 'sequence', name: sequence.name, outcome })),
    ];
  };
  // Subtrees that the edit left untouched can be skipped, but only if nothing else has changed their meaning.
  const root = readsAlike(before, after, old, tree) ? places.get(tree.root.id) : undefined;
  const touched = touchedPlaces(placesOf(old).get(old.root.id)!, root);
  const sequences = touched.filter(({ branch }) => !branch.fork).flatMap(sequencesBelow);
  const successorsOf = (place: BranchPlace): BranchPlace[] =>
    sequencesBelow(place).flatMap((sequence) => trace(sequence).successors);
  return [...sequences.flatMap(ofSequence), ...touched.flatMap(branchLosses(before, after, places, successorsOf))];
}

/** Whether an unchanged path still passes the headings in the same order, and has the same values of measures. */
function readsAlike(before: Project, after: Project, old: EventTree, tree: EventTree): boolean {
  const kept = new Set(old.headings.map(({ id }) => id));
  const sumsOf = ({ id, unitContributions, states }: Heading): unknown =>
    kept.has(id) ? [id, unitContributions, states.map(({ contributions, working }) => [contributions, working])] : [];
  const [was, is] = [old, tree].map((each) => [...summedIn(each), ...each.headings.flatMap(sumsOf)]);
  const numbers = ['parameters', 'consequences', 'measures', 'settings'] as const;
  return numbers.every((field) => before[field] === after[field]) && canonicalJson(was) === canonicalJson(is);
}

/**
 * Lists `old` and the branches after it, without the subtrees that the edit left untouched. `now` is the branch on the
 * same path after the edit.
 */
function touchedPlaces(old: BranchPlace, now: BranchPlace | undefined, found: BranchPlace[] = []): BranchPlace[] {
  if (old.branch === now?.branch) return found;
  found.push(old);
  // A changed contribution changes the sums of all the sequences below, so none of them counts as untouched.
  const candidates = now && now.branch.contributions === old.branch.contributions ? now.children : [];
  for (const child of old.children) {
    const counterpart = candidates.find(({ branch }) => branch.state === child.branch.state);
    touchedPlaces(child, counterpart, found);
  }
  return found;
}

/** Follows the states of an old sequence through the edited tree, whose branches are `places`. */
function traceOf(sequence: SequencePlace, places: Map<Id, BranchPlace>): Trace {
  const states = new Map(pathTo(sequence).map(({ heading, state }) => [heading.id, state.id]));
  const successors: BranchPlace[] = [];
  let widened = false;
  const follow = (place: BranchPlace, matched: number): void => {
    const { fork } = place.branch;
    if (!fork) {
      successors.push(place);
      widened ||= matched < states.size;
      return;
    }
    const state = states.get(fork.heading);
    for (const child of place.children) {
      if (state === undefined) follow(child, matched);
      else if (child.branch.state === state) follow(child, matched + 1);
    }
  };
  const [root] = places.values();
  follow(root, 0);
  // Of the sequences that merge into one, only the one that keeps its id has a successor.
  return { successors: widened && !places.has(sequence.branch.id) ? [] : successors, widened };
}

/** A name is unique, so it is kept if one successor has it. Any other entry must be on every successor. */
function lostEntries(after: Project, entered: readonly Entry[], successors: readonly BranchPlace[]): string[] {
  if (entered.length === 0) return [];
  const kept = successors.map(({ branch }) => enteredOn(after, branch.sequence));
  return entered.flatMap((entry) => {
    const holding = kept.filter((entries) => includesEntry(entries, entry)).length;
    return holding > 0 && (entry.field === 'name' || holding === kept.length) ? [] : (entry.words ?? []);
  });
}

/** Says when a sequence's name, or a reference to the sequence, comes to cover more or fewer paths than it did. */
function changesOfCoverage(before: Project, { id, sequence }: Branch, { successors, widened }: Trace): string[] {
  if (successors.length === 0 || (successors.length === 1 && !widened)) return [];
  const named =
    sequence?.name !== undefined && successors.some(({ branch }) => branch.sequence?.name === sequence.name);
  const users = describeUsers(before, id);
  const holders = [...(named ? ['the name'] : []), ...users];
  if (holders.length === 0) return [];
  if (successors.length > 1)
    return [`will be split in ${successors.length}, and ${listNames(holders, 4)} will stay with the top part only`];
  const effect = users.length > 0 ? `, which changes ${listNames(users, 4)}` : '';
  return [`will widen to cover the paths that go${named ? ', under the same name' : ''}${effect}`];
}

function changesOfMeasures(after: Project, old: Outcome, outcomes: readonly Outcome[]): string[] {
  return Object.values(after.measures).flatMap(({ id, name }) => {
    const was = old.measures.get(id);
    if (was === undefined || Number.isNaN(was)) return [];
    const values = outcomes.map(({ measures }) => measures.get(id));
    if (values.every((value) => value === was)) return [];
    const shown = [...new Set(values.map((value) => (value === undefined ? 'no value' : formatNumber(value, 6))))];
    const choice = shown.length > 3 ? `${shown.length} different values` : shown.join(' or ');
    return [`will change in ${name}, from ${formatNumber(was, 6)} to ${choice}`];
  });
}

/**
 * What is entered on a branch, keyed by its heading (or by its tree, for the root). The notes on each later heading
 * that it passes through without forking have the key "through" and that heading's id.
 */
function entriesByHeading(project: Project, { tree, branch, heading, column }: BranchPlace): Map<string, Entry[]> {
  const passed = branch.passThroughs ? passedHeadings(tree, branch, column) : [];
  const all = [
    [heading?.id ?? tree.id, enteredOn(project, branch)] as const,
    ...passed.map(({ id }) => [`through ${id}`, enteredText(branch.passThroughs![id])] as const),
  ];
  return new Map(all.filter(([, entries]) => entries.length > 0));
}

/**
 * Returns a function that gives the losses of one old branch. An entry on the branch counts as kept only if it lies on
 * the path to every successor of the branch's sequences.
 */
function branchLosses(
  before: Project,
  after: Project,
  places: Map<Id, BranchPlace>,
  successorsOf: (place: BranchPlace) => BranchPlace[],
): (place: BranchPlace) => Loss[] {
  const entriesAfter = perObject((place: BranchPlace) => entriesByHeading(after, place));
  const onPathTo = (place: BranchPlace | undefined, key: string): Entry[] =>
    place ? (entriesAfter(place).get(key) ?? onPathTo(place.parent, key)) : [];
  return (place) =>
    [...entriesByHeading(before, place)].flatMap(([key, entered]) => {
      const passed = place.tree.headings.find(({ id }) => key === `through ${id}`);
      const where = `(${describeSequences(place)})`;
      const own = place.state ? `"${place.state.name}" of ${place.heading!.name} ${where}` : 'at the start';
      const [noun, name] = passed ? ['pass-through', `of ${passed.name} ${where}`] : ['branch', own];
      const now = places.get(place.branch.id);
      // A branch that is still there may have been typed over, which is no loss.
      if (now && !passed && now.state?.id === place.state?.id)
        return lossOf(noun, name, withoutField(entered, entriesAfter(now).get(key)), false);
      const kept = [...new Set(successorsOf(place).map((successor) => onPathTo(successor, key)))];
      const lost = entered.flatMap((entry) =>
        kept.length > 0 && kept.every((entries) => includesEntry(entries, entry)) ? [] : (entry.words ?? []),
      );
      return lossOf(noun, name, lost, kept.length === 0);
    });
}
