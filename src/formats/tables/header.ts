// Finds the header of a table of events, and says what each column holds.
import { knownUnit } from '../../model/units';
import { FIELD_KEYS, FIELDS, type Field } from './event-fields';
import type { ReadCell, ReadRow } from './table';

/** Titles and notes may come first. */
export const HEADER_WITHIN = 100;
const LONGEST_TITLE = 100;

export interface HeaderColumn {
  field: Field;
  index: number;
  title: string;
  /** As the title gives it. */
  unit?: string;
}

export interface Header {
  /** Its place among the rows. */
  at: number;
  /** A field that is given twice is here twice. */
  columns: HeaderColumn[];
}

/** Letter case, spaces and punctuation make no difference. */
export function keyOf(text: string): string {
  return text
    .normalize('NFKC')
    .toLowerCase()
    .replaceAll(/[^\p{L}\p{N}]/gu, '');
}

const BY_TITLE = new Map(
  FIELD_KEYS.flatMap((field) => {
    const { title, aliases, vague = [] } = FIELDS[field];
    return [title.split(',')[0], ...aliases, ...vague].map(
      (each) => [keyOf(each), { field, vague: vague.includes(each) }] as const,
    );
  }),
);

/** Such as "Rate (1/h)", "Rate, per year", "rate_per_year" or "Time hours". */
function withUnit(title: string): [name: string, unit: string] | undefined {
  const marked = /^(.+?)(?:[,([]|(?=[/%]))(.+?)[)\]]?$/.exec(title);
  if (marked) return [marked[1], marked[2].trim()];
  const words = title.split(/[\s_-]+/);
  const at = words.findIndex((_, index) => index > 0 && knownUnit(words.slice(index).join(' ')));
  return at < 0 ? undefined : [words.slice(0, at).join(' '), words.slice(at).join(' ')];
}

function columnOf(cell: ReadCell, index: number): (HeaderColumn & { vague: boolean })[] {
  if (typeof cell !== 'string' || cell.length > LONGEST_TITLE) return [];
  const title = cell.replaceAll(/\s+/g, ' ');
  const [name, unit] = withUnit(title) ?? [title];
  const measured = BY_TITLE.get(keyOf(name));
  if (measured && FIELDS[measured.field].unit) return [{ ...measured, index, title, unit }];
  const plain = BY_TITLE.get(keyOf(title));
  return plain ? [{ ...plain, index, title }] : [];
}

/** The first row that has a column of names, and another that is known. */
export function findHeader(rows: readonly ReadRow[]): Header | undefined {
  for (const [at, { cells }] of rows.slice(0, HEADER_WITHIN).entries()) {
    const found = cells.flatMap(columnOf);
    const definite = new Set(found.flatMap(({ field, vague }) => (vague ? [] : [field])));
    const columns = found.filter(({ field, vague }) => !vague || !definite.has(field));
    const fields = new Set(columns.map(({ field }) => field));
    if (fields.has('name') && fields.size > 1) return { at, columns };
  }
  return undefined;
}
