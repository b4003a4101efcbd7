// Turns the notes and sources of a model into numbered footnotes for a drawing.
import type { Described } from '../model/kinds/types';

/** A note or source from the model. A drawing shows only its key, and a sheet lists its text under the drawing. */
export interface Footnote {
  key: string;
  text: string;
}

type Notes = Pick<Described, 'note' | 'source'>;

/** The note and the source as one text, which is empty if there is neither. */
export function noteText({ note, source }: Notes = {}): string {
  if (!note && !source) return '';
  return [note?.trim(), source?.trim() && `Source: ${source.trim()}`].filter(Boolean).join(' ');
}

/** The keys as they are drawn, such as "[G.1] [G.2]". */
export function showKeys(notes: readonly Footnote[]): string {
  return notes.map(({ key }) => `[${key}]`).join(' ');
}

/** Numbers notes in the order in which they are added. Notes that read the same share a key. */
export class FootnoteSeries {
  private readonly byText = new Map<string, Footnote>();

  constructor(private readonly prefix = '') {}

  /** Returns one footnote, or none if there is no note. `subject` names its owner, if the place of its key does not. */
  add(notes: Notes | undefined, subject?: string): Footnote[] {
    const own = noteText(notes);
    if (own === '') return [];
    const text = subject === undefined ? own : `${subject}: ${own}`;
    if (!this.byText.has(text)) this.byText.set(text, { key: `${this.prefix}${this.byText.size + 1}`, text });
    return [this.byText.get(text)!];
  }
}
