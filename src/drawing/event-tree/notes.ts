// The notes of an event tree as footnotes. A key such as G.2 is the second note under the seventh heading,
// and G is that heading's own.
import { placesOf, type BranchPlace } from '../../model/core/event-tree';
import { perObject } from '../../model/base/maps';
import type { Branch, EventTree, Heading, Id, InitiatingEvent } from '../../model/kinds/types';
import { FootnoteSeries, noteText, type Footnote } from '../footnotes';

const NONE: Footnote[] = [];

/** The letter of a heading by its index: A to Z, then AA. */
export function letterOf(column: number): string {
  return (column < 26 ? '' : letterOf(Math.floor(column / 26) - 1)) + String.fromCodePoint(65 + (column % 26));
}

/**
 * Whether a branch and all that follow it have no note, logic or boundary conditions of their own. An edit leaves most
 * branches the same objects, so a large tree is not searched again each time.
 */
export const isPlain: (branch: Branch) => boolean = perObject(
  ({ note, source, override, boundarySet, passThroughs, sequence, fork }: Branch) =>
    !(note || source || override || boundarySet || passThroughs || sequence?.note || sequence?.source) &&
    (fork?.branches.every(isPlain) ?? true),
);

/**
 * Footnotes are numbered over the whole tree, so that their keys are the same on every sheet and with any branch
 * collapsed.
 */
class TreeNotes {
  private readonly found = new Map<string, Footnote[]>();

  constructor(tree: EventTree) {
    const keep = (key: string, notes: Footnote[]): unknown => notes.length > 0 && this.found.set(key, notes);
    const series = tree.headings.map((_, column) => new FootnoteSeries(`${letterOf(column)}.`));
    const [start, end] = [new FootnoteSeries('Start.'), new FootnoteSeries('End.')];
    tree.headings.forEach((heading, column) =>
      keep(heading.id, [
        ...(noteText(heading) === '' ? [] : [{ key: letterOf(column), text: noteText(heading) }]),
        ...heading.states.flatMap((state) => series[column].add(state, `State “${state.name}”`)),
      ]),
    );
    const visit = ({ branch, column, children }: BranchPlace): void => {
      if (isPlain(branch)) return;
      keep(branch.id, (series[column] ?? start).add(branch));
      keep(`${branch.id} end`, end.add(branch.sequence));
      for (let passed = column + 1; branch.passThroughs && passed < (children[0]?.column ?? series.length); passed++) {
        const { id } = tree.headings[passed];
        keep(`${branch.id} ${id}`, series[passed].add(branch.passThroughs[id]));
      }
      children.forEach(visit);
    };
    visit(placesOf(tree).get(tree.root.id)!);
  }

  /** The footnotes of a heading and its states, or those of a branch. */
  of(id: Id): Footnote[] {
    return this.found.get(id) ?? NONE;
  }

  /** The footnotes on why a branch passes through a heading. */
  ofPass({ branch }: BranchPlace, heading: Heading): Footnote[] {
    return (branch.passThroughs && this.found.get(`${branch.id} ${heading.id}`)) ?? NONE;
  }

  ofSequence({ branch }: BranchPlace): Footnote[] {
    return (this.found.size > 0 && this.found.get(`${branch.id} end`)) || NONE;
  }
}

export const notesOf = perObject((tree: EventTree) => new TreeNotes(tree));

/** The footnotes of the initiating event and of the tree itself, whose keys are shown above the first column. */
export function startNotes(tree: EventTree, initiatingEvent: InitiatingEvent | undefined): Footnote[] {
  const series = new FootnoteSeries('Init.');
  return [...series.add(initiatingEvent), ...series.add(tree, 'The event tree')];
}
