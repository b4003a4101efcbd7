// How a column of a table is described. The editor's grids, the command line, spreadsheets and the report all read it.
import { formatNumber, formatScientific, NO_NUMBER } from '../../model/base/format-number';

/** `undefined` and NaN are empty cells. */
export type Cell = string | number | undefined;

/** What is needed to show a column once its cells are known. */
export interface ColumnStyle {
  title: string;
  /** Only a column of numbers has a format. A spreadsheet ignores it, and keeps every digit. */
  format?: (value: number) => string;
  /** The column names the rows, so the report repeats it in each part of a wide table. By default, the first does. */
  key?: boolean;
  /** When the report splits a wide table, the column stays with the one before it. */
  joined?: boolean;
  /** The report prints the column's text across the table, under the row's other cells. */
  below?: boolean;
}

interface ColumnContent<T> extends ColumnStyle {
  cell: (row: T) => Cell;
  /** The column is shown only if some row has something in it, or only if the rows differ in it. */
  onlyIf?: 'filled' | 'varied';
}

type Output = 'grid' | 'sheet' | 'terminal';

/** A column as the report shows it, with whatever differs in a grid, in a spreadsheet or on the command line. */
export type ColumnOf<T> = ColumnContent<T> & Partial<Record<Output, Partial<ColumnContent<T>>>>;

/** A list of columns may have gaps, so that a column can be written as `condition && column`. */
export type Columns<T> = readonly (ColumnOf<T> | false | undefined)[];

export function textColumn<T>(title: string, cell: (row: T) => Cell, rest?: Partial<ColumnOf<T>>): ColumnOf<T> {
  return { title, cell, ...rest };
}

export function numberColumn<T>(
  title: string,
  cell: (row: T) => Cell,
  format: (value: number) => string = formatScientific,
  rest?: Partial<ColumnOf<T>>,
): ColumnOf<T> {
  return { title, cell, format, ...rest };
}

/** A column of long text, which the report prints under the rest of its row. */
export function noteColumn<T>(title: string, cell: (row: T) => Cell): ColumnOf<T> {
  return { title, cell, below: true };
}

/** The same column, for rows that each hold the object that the column describes. A row without one is empty. */
export function columnVia<T, P>(partOf: (row: T) => P | undefined, column: ColumnOf<P>, output?: Output): ColumnOf<T> {
  const { cell, grid: _, sheet: __, terminal: ___, ...style } = { ...column, ...(output && column[output]) };
  return {
    ...style,
    cell: (row) => {
      const part = partOf(row);
      return part === undefined ? undefined : cell(part);
    },
  };
}

/** The columns that apply to these rows, each in its form for `output`. Without an output, they are the report's. */
export function columnsFor<T>(rows: readonly T[], columns: Columns<T>, output?: Output): ColumnOf<T>[] {
  return columns
    .flatMap((column) => (column ? { ...column, ...(output && column[output]) } : []))
    .filter(({ cell, onlyIf }) => {
      if (onlyIf === 'varied') return new Set(rows.map(cell)).size > 1;
      return !onlyIf || rows.some((row) => (cell(row) ?? '') !== '');
    });
}

export function showCell({ format }: ColumnStyle, cell: Cell = format ? NaN : ''): string {
  return typeof cell === 'number' ? format!(cell) : cell;
}

/** Drops the noise in the last digits of a quotient, which would show 1 as 0.9999999999999999. */
export function withoutNoise(value: number): number {
  return Number(value.toPrecision(12));
}

export function fourDigits(value: number): string {
  return formatScientific(value, 4);
}

export function percent(share: number): string {
  return Number.isNaN(share) ? NO_NUMBER : `${formatNumber(withoutNoise(share * 100))}%`;
}

/** The command line shows importance, uncertainty and risk to four digits. */
export const ROUNDED = { format: (value: number) => fourDigits(withoutNoise(value)) };
