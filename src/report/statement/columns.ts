// What the tables of the model's statement have in common.
import { noteColumn, textColumn, type ColumnOf } from '../../formats/columns/column';
import { showExpression } from '../../model/numbers/typed-numbers';
import { formatNumber, NO_NUMBER } from '../../model/base/format-number';
import type { Project } from '../../model/core/project';
import type { Described, Expression, Id, Quantity } from '../../model/kinds/types';
import { HUMAN_RELIABILITY } from '../../model/core/tree-view';
import { orUnknown } from '../../model/numbers/values';

export type Annotated = Pick<Described, 'note' | 'source' | 'attributes'>;

/** Enough that a result of four digits can be worked out from such numbers. */
const DIGITS = 6;

export const NAME = textColumn<Described>('Name', ({ name }) => name);
export const DESCRIPTION = textColumn<Described>('Description', ({ label = '' }) => label);

export function showAttributes({ attributes = [] }: Annotated): string {
  const isView = ({ name, value }: typeof HUMAN_RELIABILITY): boolean =>
    name === HUMAN_RELIABILITY.name && value === HUMAN_RELIABILITY.value;
  return attributes
    .map(
      (each) =>
        (isView(each) ? 'drawn in the human reliability view' : `${each.name} = ${each.value}`) +
        (each.type ? ` (${each.type})` : ''),
    )
    .join('; ');
}

export const NOTES: ColumnOf<Annotated>[] = [
  noteColumn('Note', ({ note = '' }) => note),
  noteColumn('Source', ({ source = '' }) => source),
  noteColumn('Attributes', showAttributes),
];

/** Says in whole sentences which of a row's numbers no result rests on, and why. */
export function notUsed<T>(reasons: (item: T) => (string | false | undefined)[]): ColumnOf<T> {
  return noteColumn('Caution', (item) => reasons(item).filter(Boolean).join(' '));
}

/** A number with all its digits, or a formula in the user's names. */
export function showGiven(project: Project, quantity: Quantity | undefined): string {
  if (typeof quantity === 'number') return showExpression(project, quantity).toUpperCase();
  return quantity === null ? 'no number yet' : showExpression(project, quantity);
}

export function showWorkedOut(value: number): string {
  return formatNumber(value, DIGITS).replace(/\.?0+E/, 'E');
}

/** A column of numbers in use. One that was typed keeps all its digits. */
export function inUse<T>(
  project: Project,
  title: string,
  given: (item: T) => Quantity | undefined,
  valueOf: (item: T) => number,
): ColumnOf<T> {
  const cell = (item: T): string | number => {
    const value = orUnknown(() => valueOf(item));
    if (Number.isNaN(value) && given(item) === undefined) return '';
    return value === given(item) ? showGiven(project, value) : value;
  };
  return { title, cell, format: (value) => (Number.isNaN(value) ? NO_NUMBER : showWorkedOut(value)) };
}

/** Empty for a plain number, which the column of values already shows. */
export function formulaOf(project: Project, quantity: Quantity | undefined): string {
  return typeof quantity === 'number' ? '' : showGiven(project, quantity);
}

/** Such as "lives 3; cost 2 * RATE". */
export function showByMeasure(project: Project, amounts: Record<Id, Expression> = {}): string {
  return Object.entries(amounts)
    .map(([id, amount]) => `${project.measures[id].name} ${showGiven(project, amount)}`)
    .join('; ');
}

export function joined(parts: readonly (string | false | undefined)[], separator = '; '): string {
  return parts.filter(Boolean).join(separator);
}
