// What the tables of the statement (the report's listing of every input) have in common: their usual columns, and how
// they show numbers.
import { noteColumn, textColumn, type ColumnOf, type Columns } from '../../formats/columns/column';
import { capitalise } from '../../model/base/names';
import { KINDS } from '../../model/kinds/registry';
import { showExpression } from '../../model/numbers/typed-numbers';
import { formatNumber } from '../../model/base/format-number';
import { elementOf, sorted, type Collection, type ElementOf, type Project } from '../../model/core/project';
import type { Described, Expression, Id, Quantity } from '../../model/kinds/types';
import { HUMAN_RELIABILITY } from '../../model/core/tree-view';
import { orUnknown } from '../../model/numbers/values';
import { tableOf, type DataTable } from '../tables/data-table';
import type { StatementContext } from './context';

/** Pieces of text, of which those that do not apply are false or undefined. */
type Phrases = readonly (string | false | undefined)[];

export type Annotated = Pick<Described, 'note' | 'source' | 'attributes'>;

/** A calculated input has enough digits that a reader can reproduce a result to four. */
const DIGITS = 6;

export const DESCRIPTION = textColumn<Described>('Description', ({ label }) => label);

export function showAttributes({ attributes = [] }: Annotated): string {
  // This one attribute only chooses how a tree is drawn, and so is put in words.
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
  noteColumn('Note', ({ note }) => note),
  noteColumn('Source', ({ source }) => source),
  noteColumn('Attributes', showAttributes),
];

/** A column that says in whole sentences which of a row's numbers no result depends on, and why. */
export function cautionColumn<T>(reasons: (item: T) => Phrases): ColumnOf<T> {
  return noteColumn('Caution', (item) => joined(reasons(item), ' '));
}

/**
 * The table of all elements of one kind. Besides `columns`, it has their names, descriptions and notes, and cautions
 * about inputs that are not used. `cautions` is given the cautions that the model's checks found, and may add to them.
 */
export function elementTable<C extends Collection>(
  { project, unused }: StatementContext,
  collection: C,
  columns: Columns<ElementOf<C>>,
  cautions: (element: ElementOf<C>, checked: string[]) => Phrases = (_, checked) => checked,
): DataTable {
  return tableOf(capitalise(KINDS[collection].plural), sorted(project[collection] as Record<Id, ElementOf<C>>), [
    textColumn('Name', ({ name }) => name),
    DESCRIPTION,
    ...columns,
    cautionColumn((element) => cautions(element, unused(element.id))),
    ...NOTES,
  ]);
}

export function nameOf(project: Project, id: Id | undefined): string | undefined {
  return id && elementOf(project, id)?.name;
}

/** A number with all its digits, or a formula in the user's names. */
export function showGiven(project: Project, quantity: Quantity | undefined): string {
  if (typeof quantity === 'number') return showExpression(project, quantity).toUpperCase();
  return quantity === null ? 'no number yet' : showExpression(project, quantity);
}

/**
 * A column of the numbers that the analysis uses, which `valueOf` works out. `given` is what the analyst typed, and a
 * number that is just that keeps all its digits.
 */
export function valueColumn<T>(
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
  // Trailing zeros are dropped, so that 2.00000E-5 reads 2E-5.
  return { title, cell, format: (value) => formatNumber(value, DIGITS).replace(/\.?0+E/, 'E') };
}

/** Gives nothing for a plain number, which the column of values already shows. */
export function formulaOf(project: Project, quantity: Quantity | undefined): string {
  return typeof quantity === 'number' ? '' : showGiven(project, quantity);
}

/** Such as "lives 3; cost 2 * RATE". */
export function showByMeasure(project: Project, amounts: Record<Id, Expression> = {}): string {
  return Object.entries(amounts)
    .map(([id, amount]) => `${project.measures[id].name} ${showGiven(project, amount)}`)
    .join('; ');
}

export function joined(parts: Phrases, separator = '; '): string {
  return parts.filter(Boolean).join(separator);
}
