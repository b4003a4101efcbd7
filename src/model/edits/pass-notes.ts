// A pass-through is where a branch passes a heading without forking. A note on it, which says why the heading is not
// asked, is stored on the branch. These functions keep each note at its place when branches are split or merged.
import type { Branch, EventTree, Heading } from '../kinds/types';
import { assign } from './apply';

type PassNotes = Branch['passThroughs'];

/** The headings between a branch, which stands in `column`, and its fork or its end. */
export function passedHeadings({ headings }: Pick<EventTree, 'headings'>, { fork }: Branch, column: number): Heading[] {
  return headings.slice(column + 1, fork && headings.findIndex(({ id }) => id === fork.heading));
}

/** A copy of the notes on some headings. */
export function notesOn(notes: PassNotes, headings: readonly Heading[]): PassNotes {
  const kept = notes ? headings.filter(({ id }) => notes[id]?.note ?? notes[id]?.source) : [];
  return kept.length > 0 ? Object.fromEntries(kept.map(({ id }) => [id, { ...notes![id] }])) : undefined;
}

/** Adds notes to a branch. Two notes on one heading are joined, so that neither is lost. */
export function addNotes(branch: Branch, added: PassNotes): void {
  for (const [heading, notes] of Object.entries(added ?? {})) {
    branch.passThroughs ??= {};
    branch.passThroughs[heading] ??= {};
    const own = branch.passThroughs[heading];
    assign(own, { note: joined(own.note, notes.note), source: joined(own.source, notes.source) });
  }
}

/** Removes a branch's notes on all but these headings. */
export function keepNotes(branch: Branch, headings: readonly Heading[]): void {
  assign(branch, { passThroughs: notesOn(branch.passThroughs, headings) });
}

function joined(first: string | undefined, second: string | undefined): string | undefined {
  if (!first || !second) return first || second;
  return first.includes(second) ? first : `${first}\n\n${second}`;
}
