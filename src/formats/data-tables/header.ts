// Finds the header of a table, and says what each column holds.
import { perObject } from '../../model/base/maps';
import { knownUnit } from '../../model/numbers/units';
import type { FieldDefinition, Titles } from './fields';
import type { ReadCell, ReadRow } from '../tables/table';

/** The header is sought in this many rows, since a title and notes may come before it. */
export const HEADER_WITHIN = 100;
const LONGEST_TITLE = 100;

export interface HeaderColumn {
  field: string;
  definition: FieldDefinition;
  index: number;
  title: string;
  /** The unit, as the title spells it. */
  unit?: string;
}

export interface Header {
  /** The index of the header's row. */
  at: number;
  /** A field that has two columns is listed twice. */
  columns: HeaderColumn[];
}

/** The form in which titles are compared, so that letter case, spaces and punctuation make no difference. */
export function keyOf(text: string): string {
  return text
    .normalize('NFKC')
    .toLowerCase()
    .replaceAll(/[^\p{L}\p{N}]/gu, '');
}

/** A `vague` title, such as "value", stands for its field only if the row has no better one. */
type Meaning = Pick<HeaderColumn, 'field' | 'definition'> & { vague: boolean };

/** The field that each title stands for, by its exact spelling and by its `keyOf`. */
const meaningsOf = perObject(({ fields }: Titles) => {
  const [exact, loose] = [new Map<string, Meaning>(), new Map<string, Meaning>()];
  for (const [field, definition] of Object.entries(fields)) {
    const { title, aliases = [], vague = [] } = definition;
    exact.set(title, { field, definition, vague: false });
    // What follows the comma of a title is its unit.
    for (const each of [title.split(',')[0], ...aliases, ...vague])
      loose.set(keyOf(each), { field, definition, vague: vague.includes(each) });
  }
  loose.delete('');
  return { exact, loose };
});

/** Splits the unit from a title such as "Rate (1/h)", "Rate, per year", "rate_per_year" or "Time hours". */
function withUnit(title: string): [name: string, unit: string] | undefined {
  const marked = /^(.+?)(?:[,([]|(?=[/%]))(.+?)[)\]]?$/.exec(title);
  if (marked) return [marked[1], marked[2].trim()];
  const words = title.split(/[\s_-]+/);
  const at = words.findIndex((_, index) => index > 0 && knownUnit(words.slice(index).join(' ')));
  return at < 0 ? undefined : [words.slice(0, at).join(' '), words.slice(at).join(' ')];
}

function columnOf(titles: Titles, cell: ReadCell, index: number): (HeaderColumn & Meaning)[] {
  if (typeof cell !== 'string') return [];
  const { exact, loose } = meaningsOf(titles);
  if (exact.has(cell)) return [{ ...exact.get(cell)!, index, title: cell }];
  if (cell.length > LONGEST_TITLE) return [];
  const title = cell.replaceAll(/\s+/g, ' ');
  const [name, unit] = withUnit(title) ?? [title];
  // Only the title of a column of numbers can end in a unit. Any other must match as a whole.
  const numeric = loose.get(keyOf(name));
  if (numeric?.definition.unit) return [{ ...numeric, index, title, unit }];
  const plain = loose.get(keyOf(title));
  return plain ? [{ ...plain, index, title }] : [];
}

/** Each of the first rows that has a column of names, with the columns that it titles. */
function* candidates(rows: readonly ReadRow[], titles: Titles): Generator<Header, void> {
  for (const [at, { cells }] of rows.slice(0, HEADER_WITHIN).entries()) {
    const found = cells.flatMap((cell, index) => columnOf(titles, cell, index));
    const definite = new Set(found.flatMap(({ field, vague }) => (vague ? [] : [field])));
    const columns = found.filter(({ field, vague }) => !vague || !definite.has(field));
    if (columns.some(({ field }) => field === 'name')) yield { at, columns };
  }
}

/** The header is the first row that titles a column of names and at least one other known column. */
export function findHeader(rows: readonly ReadRow[], titles: Titles): Header | undefined {
  for (const header of candidates(rows, titles)) {
    if (header.columns.some(({ field }) => field !== 'name')) return header;
  }
  return undefined;
}

/** The most known titles in any row that could be a header. */
export function countTitles(rows: readonly ReadRow[], titles: Titles): number {
  const wide = [...candidates(rows, titles)].filter(({ at }) => rows[at].cells.length > 1);
  return Math.max(0, ...wide.map(({ columns }) => columns.length));
}
