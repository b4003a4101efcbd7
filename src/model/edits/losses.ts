// What an edit loses, or changes in meaning. It is worked out from the project before and after, whatever the edit.
import { groupBy } from '../base/maps';
import { capitalise, listNames } from '../base/names';
import { touchedIds } from '../core/changes';
import { branchesBelow, sequencesOf } from '../core/event-tree';
import { collectionOf, COLLECTIONS, type Project } from '../core/project';
import { KINDS } from '../kinds/registry';
import type { EventTree } from '../kinds/types';
import { enteredData, enteredOnElement, enteredOnHeading, enteredOnState, enteredText, withoutField } from './entered';
import { lossOf, type Loss } from './loss';
import { pathLosses } from './path-losses';

export interface Losses {
  /** By how many the sequences of the project become fewer. */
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
      return trees.length > 1 ? found.map((loss) => ({ ...loss, fate: `of ${old.name} ${loss.fate}` })) : found;
    }),
    ...elementLosses(before, after),
  ];
  const count = (project: Project): number =>
    trees.reduce((sum, id) => sum + (id in project.eventTrees ? sequencesOf(project.eventTrees[id]).length : 0), 0);
  return { sequences: Math.max(count(before) - count(after), 0), sentences: sentencesOf(losses) };
}

export function losesAnything({ sequences, sentences }: Losses): boolean {
  return sequences > 0 || sentences.length > 0;
}

/** Parts of one kind that meet the same fate share a sentence. The sequences that go come first. */
function sentencesOf(losses: readonly Loss[]): string[] {
  const goes = ({ noun, fate }: Loss): number => Number(noun === 'sequence' && fate.includes('will go,'));
  const ordered = losses.toSorted((a, b) => goes(b) - goes(a));
  return [...groupBy(ordered, ({ noun, fate }) => `${noun} ${fate}`).values()].map((alike) => {
    const [{ noun, fate }] = alike;
    const names = [...new Set(alike.map(({ name }) => name))];
    const nouns = names.length === 1 ? noun : noun === 'branch' ? 'branches' : `${noun}s`;
    const ending = names.length === 1 ? fate : fate.replace(/\bwill /, 'will each ');
    return `${capitalise(nouns)} ${listNames(names, MOST_NAMES)} ${ending}.`;
  });
}

function headingLosses(before: Project, after: Project, old: EventTree, tree: EventTree): Loss[] {
  return old.headings.flatMap((was) => {
    const heading = tree.headings.find(({ id }) => id === was.id);
    if (heading === was) return [];
    // The numbers of a heading at which nothing forks are in no result, and go with it as a matter of course.
    const idle = !heading && !branchesBelow(old.root).some(({ fork }) => fork?.heading === was.id);
    const lost = withoutField(enteredOnHeading(before, was), heading && enteredOnHeading(after, heading));
    const ofStates = was.states.flatMap((stateWas) => {
      const state = heading?.states.find(({ id }) => id === stateWas.id);
      const words = withoutField(
        idle ? enteredText(stateWas) : enteredOnState(before, stateWas),
        state && enteredOnState(after, state),
      );
      return lossOf('state', `"${stateWas.name}" of ${was.name}`, words, !state);
    });
    return [...lossOf('heading', was.name, lost, !heading), ...ofStates];
  });
}

function elementLosses(before: Project, after: Project): Loss[] {
  return COLLECTIONS.flatMap((collection) =>
    touchedIds(before[collection], after[collection])
      .filter((id) => id in before[collection])
      .flatMap((id) => {
        const old = before[collection][id];
        // An event that is developed further lives on as a gate.
        const now = collectionOf(after, id);
        // The members of a group that goes take its number and its distribution with them.
        const [member] = collection === 'commonCauseGroups' ? before.commonCauseGroups[id].members : [];
        const heir = member in after.events ? enteredData(after, member) : [];
        const lost = withoutField(enteredOnElement(before, id), now ? enteredOnElement(after, id) : heir);
        return lossOf(KINDS[collection].noun, old.name, lost, !now);
      }),
  );
}
