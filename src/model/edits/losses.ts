// Says what an edit would lose or change in meaning, so that the editor can ask first. It compares the project before
// and after, so it suits any edit.
import { groupBy } from '../base/maps';
import { capitalise, listNames } from '../base/names';
import { touchedIds } from '../core/changes';
import { branchesBelow, sequencesOf } from '../core/event-tree';
import { describe } from '../core/places';
import { collectionOf, COLLECTIONS, type Collection, type Project } from '../core/project';
import { setsParameter, usedBy } from '../core/usage';
import { KINDS } from '../kinds/registry';
import type { EventTree, Id } from '../kinds/types';
import { amountsIn } from '../numbers/distributions';
import { knownUnit, sameUnit } from '../numbers/units';
import { enteredData, enteredOn, enteredOnElement, enteredText, lossOf, withoutField, type Loss } from './entered';
import { pathLosses } from './path-losses';

export interface Losses {
  /** How many fewer sequences the project has. */
  sequences: number;
  /** A sentence for each thing that is lost or changed, in the user's names. */
  sentences: string[];
}

const MOST_NAMES = 6;

export function lossesOf(before: Project, after: Project): Losses {
  const trees = touchedIds(before.eventTrees, after.eventTrees).filter((id) => id in before.eventTrees);
  const losses = [
    ...trees.flatMap((id) => {
      const [old, tree] = [before.eventTrees[id], after.eventTrees[id] as EventTree | undefined];
      if (!tree) return [];
      const found = [...pathLosses(before, after, id), ...headingLosses(before, after, old, tree)];
      return trees.length > 1 ? found.map((loss) => ({ ...loss, outcome: `of ${old.name} ${loss.outcome}` })) : found;
    }),
    ...COLLECTIONS.flatMap((collection) => elementLosses(before, after, collection)),
    ...touchedIds(before.parameters, after.parameters).flatMap((id) => unitChange(before, after, id)),
  ];
  const count = (project: Project): number =>
    trees.reduce((sum, id) => sum + (id in project.eventTrees ? sequencesOf(project.eventTrees[id]).length : 0), 0);
  return { sequences: Math.max(count(before) - count(after), 0), sentences: sentencesOf(losses) };
}

export function losesAnything({ sequences, sentences }: Losses): boolean {
  return sequences > 0 || sentences.length > 0;
}

/** Parts with the same noun and the same outcome share a sentence. Sequences that are removed come first. */
function sentencesOf(losses: readonly Loss[]): string[] {
  // `lossOf` words the outcome of a removed part as "will go, with …".
  const isRemoved = ({ noun, outcome }: Loss): boolean => noun === 'sequence' && outcome.includes('will go,');
  const ordered = losses.toSorted((a, b) => Number(isRemoved(b)) - Number(isRemoved(a)));
  return [...groupBy(ordered, ({ noun, outcome }) => `${noun} ${outcome}`).values()].map((alike) => {
    const [{ noun, outcome }] = alike;
    const names = [...new Set(alike.map(({ name }) => name))];
    const nouns = names.length === 1 ? noun : noun === 'branch' ? 'branches' : `${noun}s`;
    const ending = names.length === 1 ? outcome : outcome.replace(/\bwill /, 'will each ');
    return `${capitalise(nouns)} ${listNames(names, MOST_NAMES)} ${ending}.`;
  });
}

/** What is entered on the headings and states of `old`, and has no field left in `tree`. */
function headingLosses(before: Project, after: Project, old: EventTree, tree: EventTree): Loss[] {
  return old.headings.flatMap((was) => {
    const heading = tree.headings.find(({ id }) => id === was.id);
    if (heading === was) return [];
    // The numbers of a heading at which nothing forks are in no result, so deleting them needs no question.
    const unused = !heading && !branchesBelow(old.root).some(({ fork }) => fork?.heading === was.id);
    const lost = withoutField(enteredOn(before, was), enteredOn(after, heading));
    const ofStates = was.states.flatMap((stateWas) => {
      const state = heading?.states.find(({ id }) => id === stateWas.id);
      const entered = unused ? enteredText(stateWas) : enteredOn(before, stateWas);
      const words = withoutField(entered, enteredOn(after, state));
      return lossOf('state', `"${stateWas.name}" of ${was.name}`, words, !state);
    });
    return [...lossOf('heading', was.name, lost, !heading), ...ofStates];
  });
}

function elementLosses(before: Project, after: Project, collection: Collection): Loss[] {
  const ids = touchedIds(before[collection], after[collection]).filter((id) => id in before[collection]);
  return ids.flatMap((id) => {
    // It can be in another collection now, since an event that is developed becomes a gate.
    const exists = collectionOf(after, id) !== undefined;
    // The members of a deleted common cause group keep its failure data.
    const member = before.commonCauseGroups[id]?.members.find((each) => each in after.events);
    const inherited = member ? enteredData(after, member) : [];
    const lost = withoutField(enteredOnElement(before, id), exists ? enteredOnElement(after, id) : inherited);
    return lossOf(KINDS[collection].noun, before[collection][id].name, lost, !exists);
  });
}

/** Numbers that are given for a parameter elsewhere are in its unit, so a new unit changes what they mean. */
function unitChange(before: Project, after: Project, id: Id): Loss[] {
  const [old, parameter] = [before.parameters[id], after.parameters[id]];
  if (!old || !parameter || !knownUnit(old.unit) || sameUnit(old.unit, parameter.unit)) return [];
  const setters = [...new Set(usedBy(after, id))].filter((user) => setsParameter(after, user, id));
  const holders = setters.map((user) => describe(after, user));
  if (parameter.uncertainty && amountsIn(parameter.uncertainty).length > 0) holders.unshift('its distribution');
  const outcome = `will have its numbers in ${listNames(holders, MOST_NAMES)} read in the new unit, without conversion`;
  return holders.length > 0 ? [{ noun: 'parameter', name: old.name, outcome }] : [];
}
