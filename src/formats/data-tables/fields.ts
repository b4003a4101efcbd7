// How a kind of table names its columns, and the columns that several kinds share.
import { showExpression } from '../../model/numbers/typed-numbers';
import type { Project } from '../../model/core/project';
import type { Quantity } from '../../model/kinds/types';
import type { FieldUnit } from '../../model/numbers/units';
import { textColumn, type Cell, type ColumnOf } from '../columns/column';

export interface FieldDefinition {
  title: string;
  /** Other titles, in lower case. */
  aliases?: string[];
  /** Titles that stand for this field only if the table has no column with its title or an alias. */
  vague?: string[];
  /**
   * Only a column of numbers has a unit. A `factor` is a plain number of at least 1, and a `count` one of at least 0.
   * With `any`, the unit is that of the parameter or the measure.
   */
  unit?: FieldUnit | 'factor' | 'count' | 'any';
  /** An export leaves the column out if it is empty in every row. */
  onlyIf?: 'filled';
}

/** The column titles of one kind of table. */
export interface Titles {
  /** The columns that are read. One of them is `name`. */
  fields: Record<string, FieldDefinition>;
  /**
   * Calculated columns, which are exported for the reader and ignored on import. The first is in every table of this
   * kind that Branchpoint exports, and so distinguishes an export from an analyst's own table.
   */
  derived: string[];
  /** Titles that no other kind of table has. */
  signature: string[];
}

export type FieldValues = Partial<Record<string, Quantity>>;

export const TEXT_FIELDS = {
  label: { title: 'Description', aliases: ['label'] },
  source: { title: 'Source', vague: ['reference'] },
  note: { title: 'Note', aliases: ['notes'], vague: ['comment', 'comments'] },
} satisfies Record<string, FieldDefinition>;

export const TEXT_KEYS = Object.keys(TEXT_FIELDS) as (keyof typeof TEXT_FIELDS)[];

/** The field's name as it is used in a sentence. */
export function nounOf({ title }: FieldDefinition): string {
  return title.split(',')[0].toLowerCase();
}

const TERM = String.raw`[\d.,]+(?:e[+-]?\d+)?(?: ?%)?`;
/** A range, a tolerance, or a power of ten whose exponent lost its superscript. Each would pass for arithmetic. */
const SEVERAL_NUMBERS = new RegExp(String.raw`^(?:${TERM} ?[*×·] ?(?=10))?${TERM}(?: ?[+–-]+ ?${TERM})+$`, 'i');

export function looksLikeSeveralNumbers(text: string): boolean {
  return SEVERAL_NUMBERS.test(text);
}

/** A number or a formula as a cell holds it, so that it is read back as it is. */
export function showQuantity(project: Project, quantity: Quantity | undefined): string {
  const text = showExpression(project, quantity);
  return typeof quantity === 'string' && looksLikeSeveralNumbers(text.trim()) ? `=${text}` : text;
}

/** The field of an element as a cell holds it: with the names of parameters, and every digit. */
export function showField(project: Project, { unit }: FieldDefinition, value: Quantity | undefined): string {
  return unit ? showQuantity(project, value) : String(value ?? '').trim();
}

/** The columns in which `fields` are exported. They are like `showField`, but a plain number stays a number. */
export function fieldColumns<T>(
  project: Project,
  fields: Titles['fields'],
  valuesIn: (row: T) => FieldValues,
): ColumnOf<T>[] {
  return Object.entries(fields).map(([key, field]) => {
    const cell = (value: Quantity | undefined): Cell =>
      typeof value === 'number' ? value : showField(project, field, value);
    return textColumn(field.title, (row) => cell(valuesIn(row)[key]), { onlyIf: field.onlyIf });
  });
}

/** The text of each of `fields`, by title. */
export function showFields(project: Project, fields: Titles['fields'], values: FieldValues): Record<string, string> {
  const all = Object.entries(fields);
  return Object.fromEntries(all.map(([key, field]) => [field.title, showField(project, field, values[key])]));
}
