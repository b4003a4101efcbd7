// Completes the starts of the event trees that were read: some tools collect the frequency in the tree, and some write
// no initiating event at all.
import { groupBy } from '../../../model/base/maps';
import { branchesBelow } from '../../../model/core/event-tree';
import { REMAINDER } from '../../../model/core/project';
import type { EventTree, Expression, State } from '../../../model/kinds/types';
import { knownUnit } from '../../../model/numbers/units';
import { orUnknown, Values } from '../../../model/numbers/values';
import { combine } from '../common/arithmetic';
import type { Symbols } from './symbols';

/** A tree that was read from its XML. `start` is the state that holds what its initial state collects. */
export interface ReadTree {
  tree: EventTree;
  start?: State;
}

/** For a model that defines no initiating event, adds one to each tree that no link enters. */
export function addInitiators(symbols: Symbols, trees: EventTree[]): void {
  const { initiatingEvents } = symbols.project;
  const entered = new Set(Object.values(initiatingEvents).map(({ eventTree }) => eventTree));
  for (const tree of trees) {
    const position = symbols.positions.get(tree.id)!;
    if (collectsNothing(tree)) {
      leaveFractionsOpen(tree);
      symbols.note(
        'changed',
        'These event trees collect nothing, so their branches have split fractions with no number yet',
        position,
        tree.name,
      );
    }
    if (entered.has(tree.id)) continue;
    const id = symbols.newId(position);
    initiatingEvents[id] = { id, name: symbols.freeName('initiating-event', `IE-${tree.name}`), eventTree: tree.id };
    symbols.note(
      'changed',
      'The files define no initiating event, so one with no frequency was added to start each of these event trees',
      position,
      tree.name,
    );
  }
}

function collectsNothing({ headings, root }: EventTree): boolean {
  const conditions = [
    ...headings.flatMap(({ states }) => states),
    ...branchesBelow(root).flatMap(({ override }) => override ?? []),
  ];
  return (
    headings.length > 0 && conditions.every(({ logic, fraction }) => logic === undefined && fraction === undefined)
  );
}

/** Such a tree gives only its shape. Left as it is, every sequence would be certain. */
function leaveFractionsOpen({ headings }: EventTree): void {
  for (const { states } of headings.filter((heading) => heading.states.length > 1)) {
    // RAVEN numbers a success 0, and a failure 1.
    for (const state of states) {
      if (/^(?:0|\+?1)$/.test(state.name)) state.outcome = state.name === '0' ? 'success' : 'failure';
      state.fraction = null;
    }
    const success = states.find(({ outcome }) => outcome === 'success');
    if (success) success.fraction = REMAINDER;
  }
}

/**
 * A number above 1 that is collected before the first fork can only be a frequency. A model that has one gives all its
 * frequencies in that way, so the smaller ones move to their initiating events too, and the results can be added.
 */
export function moveCollectedFrequencies(symbols: Symbols, trees: ReadTree[]): void {
  const { project } = symbols;
  const values = new Values(project);
  const initiatorsOf = groupBy(Object.values(project.initiatingEvents), ({ eventTree }) => eventTree);
  const isAboveOne = ({ start }: ReadTree): boolean => orUnknown(() => values.of(start!.fraction!)) > 1;
  // A tree that a link enters has its frequency from there.
  const collecting = trees.filter(
    ({ tree, start }) => start?.fraction !== undefined && initiatorsOf.get(tree.id)?.every(({ links }) => !links),
  );
  if (!collecting.some(isAboveOne)) return;
  for (const each of collecting) {
    const { tree, start } = each;
    const initiators = initiatorsOf.get(tree.id)!;
    if (!isAboveOne(each) && initiators.some(({ frequency }) => frequency !== undefined)) continue;
    const collected = start!.fraction!;
    for (const initiator of initiators) {
      const { frequency } = initiator;
      initiator.frequency =
        frequency === undefined ? asFrequency(symbols, collected) : combine([frequency, collected], '*');
    }
    removeStartFraction(tree, start!);
    const topic =
      'What these event trees collect before their first fork became the frequency per year of their initiating events';
    symbols.note('changed', topic, symbols.positions.get(tree.id)!, tree.name);
  }
}

/**
 * Undoes the "1 *" that kept a rate from being converted to a probability, since as a frequency it is to be converted.
 */
function asFrequency({ project }: Symbols, collected: Expression): Expression {
  const id = /^(?:1 \* )?\{([\w-]+)\}$/.exec(String(collected))?.[1];
  return id !== undefined && knownUnit(project.parameters[id].unit)?.kind === 'rate' ? `{${id}}` : collected;
}

/** The start state has a fork of one branch at the root. If it holds no logic either, that fork and its heading go. */
function removeStartFraction(tree: EventTree, start: State): void {
  delete start.fraction;
  if (start.logic) return;
  const { heading, branches } = tree.root.fork!;
  const { state: _, ...onward } = branches[0];
  tree.headings = tree.headings.filter(({ id }) => id !== heading);
  const { fork: _fork, ...root } = tree.root;
  tree.root = { ...onward, ...root };
}
