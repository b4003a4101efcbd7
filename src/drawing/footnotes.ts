import type { Described } from '../model/kinds/types';

/** A note of the model. The drawing shows its key where it belongs, and a sheet lists its text under the drawing. */
export interface Footnote {
  key: string;
  text: string;
}

export type Notes = Pick<Described, 'note' | 'source'>;

/** Empty where there is neither a note nor a source. */
export function noteText({ note, source }: Notes = {}): string {
  if (!note && !source) return '';
  return [note?.trim(), source?.trim() && `Source: ${source.trim()}`].filter(Boolean).join(' ');
}

/** Such as "[G.1] [G.2]". */
export function showKeys(notes: readonly Footnote[]): string {
  return notes.map(({ key }) => `[${key}]`).join(' ');
}

/** Numbers notes in the order in which they are added. Notes that read the same share a key. */
export class FootnoteSeries {
  private readonly byText = new Map<string, Footnote>();

  constructor(private readonly prefix = '') {}

  /** Gives the footnote, or none for empty notes. `subject` says whose they are, where the key's place does not. */
  add(notes: Notes | undefined, subject?: string): Footnote[] {
    const own = noteText(notes);
    if (own === '') return [];
    const text = subject === undefined ? own : `${subject}: ${own}`;
    if (!this.byText.has(text)) this.byText.set(text, { key: `${this.prefix}${this.byText.size + 1}`, text });
    return [this.byText.get(text)!];
  }
}
