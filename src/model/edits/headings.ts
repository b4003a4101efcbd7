// Edits of an event tree's headings and their states. Each keeps the tree's forks in step.
import { ModelError } from '../base/model-error';
import { newId, numberedName } from '../base/names';
import { branchesBelow, countSequences, headingKindOf, type HeadingKind } from '../core/event-tree';
import { REMAINDER, type Project } from '../core/project';
import type { Branch, Condition, EventTree, Heading, Id, Reference, State } from '../kinds/types';
import { assign, copyOf, headingDraft, snapshot } from './apply';
import { branchLike, checkSize, columnOf, mergeInto } from './branches';
import { keepNotes } from './pass-notes';
import { transposed } from './transpose';

/** A project file nests each fork in the one before, and its limit on nesting leaves room for this many. */
const MAX_HEADINGS = 300;

function binaryStates(): State[] {
  return [
    { id: newId(), name: 'success', outcome: 'success', fraction: REMAINDER },
    { id: newId(), name: 'failure', outcome: 'failure', fraction: null },
  ];
}

/** A new heading has split fractions, with which sequences and cutsets can be listed before any number is given. */
export function addHeading(draft: Project, treeId: Id, column?: number): Id {
  const { headings } = draft.eventTrees[treeId];
  if (headings.length >= MAX_HEADINGS) throw new ModelError(`A tree can have ${MAX_HEADINGS} headings.`);
  const heading = { id: newId(), name: numberedName('H', headings), states: binaryStates() };
  headings.splice(column ?? headings.length, 0, heading);
  return heading.id;
}

/**
 * Calls `change` on each branch that forks on the heading. It works on a plain copy, which is faster than a draft.
 */
function changeForks(tree: EventTree, heading: Id, change: (forking: Branch) => void): void {
  const root = copyOf(tree.root);
  const forking = branchesBelow(root).filter((branch) => branch.fork?.heading === heading);
  if (forking.length === 0) return;
  forking.forEach(change);
  checkSize(countSequences(root));
  tree.root = root;
}

/** Deletes a heading. Of each fork on it, the top branch is kept. */
export function deleteHeading(draft: Project, id: Id): void {
  const { tree } = headingDraft(draft, id);
  changeForks(tree, id, (forking) => mergeInto(forking, forking.fork!.branches[0]));
  tree.headings.splice(columnOf(tree, id), 1);
  const noted = (branch: Branch): unknown => branch.passThroughs?.[id];
  // The notes on passing through the heading go too. Walking a draft is slow, so a snapshot is searched first.
  if (!branchesBelow(snapshot(tree.root)).some(noted)) return;
  for (const branch of branchesBelow(tree.root).filter(noted)) keepNotes(branch, tree.headings);
}

/** Swaps a heading with its neighbour. It is refused unless every sequence can stay as it is. */
export function moveHeading(draft: Project, id: Id, step: -1 | 1): void {
  const { tree } = headingDraft(draft, id);
  // The column of the left one of the two.
  const column = columnOf(tree, id) + Math.min(step, 0);
  if (column < 0 || column + 1 >= tree.headings.length) return;
  const [left, right] = copyOf(tree.headings).slice(column, column + 2);
  tree.root = transposed(tree, column);
  tree.headings.splice(column, 2, right, left);
}

/**
 * Replaces a heading's states. Each fork loses the branches of the states that are gone, and gains a branch for
 * each new state, copied from the nearest branch.
 */
function setStates(tree: EventTree, heading: Heading, states: State[]): void {
  const old = new Set(heading.states.map(({ id }) => id));
  const sameOrder = states.length === old.size && states.every(({ id }, index) => heading.states[index].id === id);
  heading.states = states;
  if (sameOrder) return;
  changeForks(tree, heading.id, (forking) => {
    const { branches } = forking.fork!;
    const last = branches.at(-1)!;
    // For each state, its existing branch. An old state that has none was left out of this fork, and stays left out.
    const staying = states.map(({ id }) => branches.find(({ state }) => state === id));
    const nearest = (index: number): Branch =>
      staying.slice(0, index).findLast(Boolean) ?? staying.find(Boolean) ?? last;
    const kept = states.flatMap(
      ({ id }, index) => staying[index] ?? (old.has(id) ? [] : branchLike(nearest(index), id)),
    );
    if (kept.length > 0) forking.fork!.branches = kept;
    else mergeInto(forking, last);
  });
}

export function addState(draft: Project, headingId: Id): Id {
  const { tree, heading } = headingDraft(draft, headingId);
  const kind = headingKindOf(heading);
  if (kind === 'k-of-n') throw new ModelError('The states of a k-of-n heading follow from its units.');
  const state: State = {
    id: newId(),
    name: numberedName('state ', heading.states),
    outcome: 'failure',
    ...(kind === 'logic' ? { logic: null } : { fraction: null }),
  };
  setStates(tree, heading, [...copyOf(heading.states), state]);
  return state.id;
}

export function deleteState(draft: Project, headingId: Id, stateId: Id): void {
  const { tree, heading } = headingDraft(draft, headingId);
  if (heading.states.length <= 2) throw new ModelError('A heading needs at least two states.');
  const states = copyOf(heading.states).filter(({ id }) => id !== stateId);
  setStates(tree, heading, states);
}

export function moveState(draft: Project, headingId: Id, stateId: Id, step: -1 | 1): void {
  const { tree, heading } = headingDraft(draft, headingId);
  const states = copyOf(heading.states);
  const from = states.findIndex(({ id }) => id === stateId);
  const moved = states.splice(from, 1);
  states.splice(Math.max(from + step, 0), 0, ...moved);
  setStates(tree, heading, states);
}

/** Only one state can be "no other state holds" or the remainder, so any state that was so before is left blank. */
export function updateState(draft: Project, headingId: Id, stateId: Id, fields: Partial<State>): void {
  for (const state of headingDraft(draft, headingId).heading.states) {
    if (state.id === stateId) assign(state, fields);
    else if (fields.logic === 'others' && state.logic === 'others') state.logic = null;
    else if (fields.fraction === REMAINDER && state.fraction === REMAINDER) state.fraction = null;
  }
}

/** The states that stand for full success and for full failure, in whatever order the user has put them. */
function extremesOf(states: readonly State[]): { best?: State; worst?: State } {
  const best = states.find(({ outcome }) => outcome === 'success') ?? states.at(0);
  const others = states.filter((state) => state !== best);
  return { best, worst: others.findLast(({ outcome }) => outcome === 'failure') ?? others.at(-1) };
}

/** Switches a heading between logic, fractions and k-of-n. Its old conditions and their overrides are removed. */
export function setHeadingKind(draft: Project, id: Id, kind: HeadingKind): void {
  const { tree, heading } = headingDraft(draft, id);
  if (headingKindOf(heading) === kind) return;
  changeForks(tree, id, ({ fork }) => fork!.branches.forEach((branch) => delete branch.override));
  if (kind === 'k-of-n') return setUnits(draft, id, []);
  const fresh = binaryStates();
  const best = extremesOf(heading.states).best?.id;
  const states = copyOf(heading.states).map((state, index) => {
    const condition: Condition =
      kind === 'logic'
        ? { logic: state.id === best ? 'others' : null }
        : { fraction: state.id === best ? REMAINDER : null };
    // The names "1 works" and "0 work" make no sense without units, so they become "success" and "failure".
    const name = heading.units && heading.states.length === 2 ? fresh[index].name : state.name;
    assign(state, { name, logic: undefined, fraction: undefined, working: undefined, ...condition });
    return state;
  });
  assign(heading, { units: undefined, unitContributions: undefined });
  setStates(tree, heading, states.length < 2 ? fresh : states);
}

/**
 * Makes the heading k-of-n, with one state for each number of working units, best first. A state keeps its number
 * of working units, since the consequences of its sequences depend on that.
 */
export function setUnits(draft: Project, id: Id, units: Reference[]): void {
  const { tree, heading } = headingDraft(draft, id);
  const old = copyOf(heading.states);
  // Even with no units yet there are two states, so that the forks stay.
  const count = Math.max(units.length, 1);
  // If the heading was not k-of-n, its best state becomes "all work" and its worst one "none work".
  const { best, worst } = extremesOf(old);
  const extremes = { [count]: best, 0: worst };
  const states = Array.from({ length: count + 1 }, (_, failed): State => {
    const working = count - failed;
    const before = heading.units ? old.find((state) => state.working === working) : extremes[working];
    const outcome = failed === 0 ? 'success' : working === 0 ? 'failure' : 'neither';
    const name = `${working} ${working === 1 ? 'works' : 'work'}`;
    const state: State = { id: newId(), ...before, name, outcome, working };
    assign(state, { logic: undefined, fraction: undefined });
    // A state's own contribution would override that of the units, and the editor does not show it in a k-of-n heading.
    if (!heading.units) delete state.contributions;
    return state;
  });
  heading.units = units.map((unit) => ({ ...snapshot(unit) }));
  setStates(tree, heading, states);
}

/** Makes a gate or an event the failure of a heading, or one more unit if the heading is k-of-n. */
export function attachLogic(draft: Project, id: Id, target: Id): void {
  const { heading } = headingDraft(draft, id);
  if (heading.units) return setUnits(draft, id, [...heading.units, { id: target }]);
  setHeadingKind(draft, id, 'logic');
  const state =
    heading.states.find(({ logic }) => logic === null) ?? extremesOf(heading.states).worst ?? heading.states.at(0);
  if (!state) throw new ModelError(`Heading ${heading.name} has no states.`);
  const replaced = Array.isArray(state.logic) && state.logic.length === 1 ? state.logic[0].id : undefined;
  // An imported success state names the same gate, negated, so it has to change too.
  for (const { logic } of heading.states) {
    if (Array.isArray(logic)) for (const reference of logic) if (reference.id === replaced) reference.id = target;
  }
  if (replaced === undefined) state.logic = [{ id: target }];
}
