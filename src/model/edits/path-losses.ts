// Follows each path of an event tree through an edit. A path is its states, in whatever order their headings stand.
import { outcomeReader, type Outcome } from '../analysis/outcomes';
import { formatNumber } from '../base/format-number';
import { cached } from '../base/maps';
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
import type { Branch, Id } from '../kinds/types';
import { Values } from '../numbers/values';
import { enteredOnBranch, enteredOnSequence, enteredText, holds, type Entry } from './entered';
import { lossOf, type Loss } from './loss';
import { passedHeadings } from './pass-notes';
import { describeUsers } from './users';

/** What became of a sequence. */
interface Fate {
  sequence: SequencePlace;
  /** The sequences that stand for it now: several if it was split, and none if it has gone. */
  heirs: BranchPlace[];
  /** Whether it took the place of the sequences beside it, so that it covers more than it did. */
  widened: boolean;
}

export function pathLosses(before: Project, after: Project, treeId: Id): Loss[] {
  const [old, tree] = [before.eventTrees[treeId], after.eventTrees[treeId]];
  if (old.root === tree.root && old.headings === tree.headings) return [];
  const places = placesOf(tree);
  const fates = sequencesOf(old).map((sequence) => fateOf(sequence, places));
  const [outcomeBefore, outcomeAfter] = [before, after].map((project) => outcomeReader(project, new Values(project)));
  const ofSequence = (fate: Fate): Loss[] => {
    const { sequence, heirs } = fate;
    const entered = enteredOnSequence(before, sequence.branch.sequence);
    const changes = [...changesOfExtent(before, fate)];
    // A sequence on which nothing has been entered is still being drawn, and its sums follow from the drawing.
    if (entered.length > 0 && heirs.length > 0 && Object.keys(after.measures).length > 0)
      changes.push(...changesOfMeasures(after, outcomeBefore(sequence), heirs.map(outcomeAfter)));
    return [
      ...lossOf('sequence', sequence.name, lostEntries(after, entered, heirs), heirs.length === 0),
      ...changes.map((change) => ({ noun: 'sequence', name: sequence.name, fate: change })),
    ];
  };
  return [...fates.flatMap(ofSequence), ...branchLosses(before, after, fates, places)];
}

function fateOf(sequence: SequencePlace, places: Map<Id, BranchPlace>): Fate {
  const states = new Map(pathTo(sequence).map(({ heading, state }) => [heading.id, state.id]));
  const heirs: BranchPlace[] = [];
  let widened = false;
  const follow = (place: BranchPlace, met: number): void => {
    const { fork } = place.branch;
    if (!fork) {
      heirs.push(place);
      widened ||= met < states.size;
      return;
    }
    const state = states.get(fork.heading);
    for (const child of place.children) {
      if (state === undefined) follow(child, met);
      else if (child.branch.state === state) follow(child, met + 1);
    }
  };
  follow(places.values().next().value!, 0);
  // Of the sequences that merge into one, only the one that keeps its id goes on.
  return { sequence, heirs: widened && !places.has(sequence.branch.id) ? [] : heirs, widened };
}

/** A name is unique, so one heir is enough for it. All else has to hold for every heir. */
function lostEntries(after: Project, entered: readonly Entry[], heirs: readonly BranchPlace[]): string[] {
  if (entered.length === 0) return [];
  const kept = heirs.map(({ branch }) => enteredOnSequence(after, branch.sequence));
  return entered.flatMap((entry) => {
    const holding = kept.filter((entries) => holds(entries, entry)).length;
    return holding > 0 && (entry.field === 'name' || holding === kept.length) ? [] : (entry.words ?? []);
  });
}

/** A name, or a reference from elsewhere, comes to stand for more or less than it did. */
function changesOfExtent(before: Project, { sequence, heirs, widened }: Fate): string[] {
  if (heirs.length === 0 || (heirs.length === 1 && !widened)) return [];
  const { id, sequence: own } = sequence.branch;
  const named = own?.name !== undefined && heirs.some(({ branch }) => branch.sequence?.name === own.name);
  const users = describeUsers(before, id);
  const holders = [...(named ? ['the name'] : []), ...users];
  if (holders.length === 0) return [];
  return heirs.length > 1
    ? [`will be split in ${heirs.length}, and ${listNames(holders, 4)} will stay with the top part only`]
    : [
        [
          'will widen to cover the paths that go',
          named && 'under the same name',
          users.length > 0 && `which changes ${listNames(users, 4)}`,
        ]
          .filter(Boolean)
          .join(', '),
      ];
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

/** What is entered at each stop of a path: its branch at a heading, or its pass-through. */
type Stops = Map<string, Entry[]>;

/** What is entered on a branch and on the pass-throughs that follow it. */
function stopsOf(project: Project, place: BranchPlace): Stops {
  const { tree, branch, heading, column } = place;
  const stops: Stops = new Map();
  const own = enteredOnBranch(project, branch);
  if (own.length > 0) stops.set(heading?.id ?? tree.id, own);
  for (const { id } of branch.passThroughs ? passedHeadings(tree, branch, column) : []) {
    const notes = enteredText(branch.passThroughs![id]);
    if (notes.length > 0) stops.set(`through ${id}`, notes);
  }
  return stops;
}

/** What is entered along a path has to be met again on the way to each of its heirs. */
function branchLosses(before: Project, after: Project, fates: readonly Fate[], places: Map<Id, BranchPlace>): Loss[] {
  const known = new Map<Branch, Stops>();
  const stopsAt = (place: BranchPlace): Stops => cached(known, place.branch, () => stopsOf(after, place));
  const onPathTo = (heir: BranchPlace, stop: string): Entry[] => {
    for (let place: BranchPlace | undefined = heir; place; place = place.parent) {
      const entries = stopsAt(place).get(stop);
      if (entries) return entries;
    }
    return [];
  };
  const { tree } = fates[0].sequence;
  return [...placesOf(tree).values()].flatMap((place) =>
    [...stopsOf(before, place)].flatMap(([stop, entered]) => {
      const heirs = fates.slice(place.first - 1, place.last).flatMap((fate) => fate.heirs);
      const kept = [...new Set(heirs.map((heir) => onPathTo(heir, stop)))];
      const passed = tree.headings.find(({ id }) => stop === `through ${id}`);
      // A branch that is still there may have been typed over, which is no loss.
      const same = !passed && places.get(place.branch.id)?.state?.id === place.state?.id && places.has(place.branch.id);
      const stays = (entry: Entry, entries: Entry[]): boolean =>
        same ? entries.some(({ field }) => field === entry.field) : holds(entries, entry);
      const candidates = same ? [stopsAt(places.get(place.branch.id)!).get(stop) ?? []] : kept;
      const lost = entered.flatMap((entry) =>
        candidates.length > 0 && candidates.every((entries) => stays(entry, entries)) ? [] : (entry.words ?? []),
      );
      const where = `(${describeSequences(place)})`;
      if (passed) return lossOf('pass-through', `of ${passed.name} ${where}`, lost, heirs.length === 0);
      const name = place.state ? `"${place.state.name}" of ${place.heading!.name} ${where}` : 'at the start';
      return lossOf('branch', name, lost, !same && heirs.length === 0);
    }),
  );
}
