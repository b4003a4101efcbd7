// How a kind of table names its columns, and the columns that several kinds share.
import { showExpression } from '../../model/numbers/typed-numbers';
import type { Project } from '../../model/core/project';
import type { Quantity } from '../../model/kinds/types';
import type { FieldUnit } from '../../model/numbers/units';

export interface FieldDefinition {
  title: string;
  /** Other titles, in lower case. */
  aliases?: string[];
  /** Titles that mean this only where the table has none of the others. */
  vague?: string[];
  /** Of a column of numbers. With `any`, it is the parameter or the measure that has the unit. */
  unit?: FieldUnit | 'factor' | 'any';
}

export interface Titles {
  /** The columns that are read. One of them is `name`. */
  fields: Record<string, FieldDefinition>;
  /**
   * Columns that are worked out. They are written for the reader, and passed over on the way back in. The
   * first is in every table of this kind that the product exports, and tells it from an analyst's own.
   */
  derived: string[];
  /** Titles that no other kind of table has. */
  signature: string[];
}

export const TEXT_FIELDS = {
  label: { title: 'Description', aliases: ['label'] },
  source: { title: 'Source', vague: ['reference'] },
  note: { title: 'Note', aliases: ['notes'], vague: ['comment', 'comments'] },
} satisfies Record<string, FieldDefinition>;

export const TEXT_KEYS = Object.keys(TEXT_FIELDS) as (keyof typeof TEXT_FIELDS)[];

/** As it is used in a sentence. */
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

/** As `showField`, but a plain number stays a number. */
export function fieldCell(project: Project, definition: FieldDefinition, value: Quantity | undefined): string | number {
  return typeof value === 'number' ? value : showField(project, definition, value);
}

/** The text of each of `fields`, by title. */
export function showFields(
  project: Project,
  fields: Record<string, FieldDefinition>,
  values: Partial<Record<string, Quantity>>,
): Record<string, string> {
  const all = Object.entries(fields);
  return Object.fromEntries(all.map(([key, field]) => [field.title, showField(project, field, values[key])]));
}
