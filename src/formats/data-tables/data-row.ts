// One row of a table, whose cells are read by the name of their field.
import { cleanName } from '../../model/edits/elements';
import { showExpression, UnknownParameter } from '../../model/numbers/typed-numbers';
import { attempt, ModelError } from '../../model/base/model-error';
import { listNames } from '../../model/base/names';
import type { Project } from '../../model/core/project';
import type { Described, Id, Quantity } from '../../model/kinds/types';
import type { SourcePosition } from '../files/file-error';
import { readStoredNumber, readTypedNumber, readWrittenNumber, UnclearNumber, type NumberColumn } from './cell-numbers';
import { nounOf, TEXT_KEYS } from './fields';
import { keyOf } from './header';
import { cleanText, quote, textOf, type ReadCell, type ReadRow } from '../tables/table';

export type Severity = 'error' | 'warning';

/** What the rows of a table are read against. */
export interface RowContext {
  /** The project, with the parameters and consequences that the table adds. */
  project: Project;
  /** Whether the table is a single cell that was typed in a grid. An empty typed cell clears its field. */
  typed: boolean;
  report(severity: Severity, code: string, position: SourcePosition, cause: string): void;
  /** Notes a number that the analyst can be asked about. */
  ask(unclear: UnclearNumber): void;
  /**
   * Adds an element that a cell names and the project lacks. Throws a model error unless the analyst allows additions.
   */
  add(collection: 'parameters' | 'consequences', name: string, position: SourcePosition): Id;
}

/** The form in which names are compared, so that spacing and the encoding of accents make no difference. */
export function nameKey(name: string): string {
  return name
    .replaceAll(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .normalize();
}

/** Control characters are ignored, since a workbook cannot hold them. */
function sameText(stored: string | undefined, text: string): boolean {
  const visible = (of: string): string => cleanText(of.replaceAll(/[^\P{Cc}\r\n\t]/gu, ''));
  return visible(stored ?? '') === visible(text);
}

export class DataRow {
  /** The cells by field. An empty cell is left out, and so leaves its field as it is. */
  readonly cells = new Map<string, ReadCell>();
  /** The element of the grid's row on which this row was typed or pasted. */
  readonly target?: Id;
  /** The name of the row's element, for messages. It is set once that element has been found. */
  subject = '';

  constructor(
    readonly context: RowContext,
    readonly position: SourcePosition,
    private readonly row: ReadRow,
    readonly columns: ReadonlyMap<string, NumberColumn>,
    /** The table's header row. */
    private readonly titles: ReadRow,
  ) {
    this.target = row.target;
    for (const [field, { index }] of columns) {
      const cell = row.cells[index] ?? '';
      if (cell !== '' || context.typed) this.cells.set(field, cell);
    }
  }

  get name(): string {
    return textOf(this.cells.get('name'));
  }

  report(severity: Severity, code: string, cause: string): void {
    this.context.report(severity, code, this.position, `${this.subject}: ${cause}`);
  }

  warn(code: string, cause: string): void {
    this.report('warning', code, cause);
  }

  warnOfMissingNumber(): void {
    this.warn('data-number-missing', 'the row has no number, so it keeps the one that it has');
  }

  /** Throws for a cell of a workbook that holds no usable value. */
  private cell(field: string): string | number | undefined {
    const cell = this.cells.get(field);
    if (typeof cell !== 'object') return cell;
    throw new ModelError(`the column ${quote(this.columns.get(field)!.title)} holds ${cell.error}`);
  }

  /** The text in a column that is not read as a field, such as a column of units. */
  otherCell(title: RegExp): string {
    return textOf(this.row.cells[this.titles.cells.findIndex((cell) => title.test(textOf(cell)))]);
  }

  text(field: string): string | undefined {
    return this.cell(field)?.toString();
  }

  /** Reads a cell as one of `choices`. The editor's longer words, such as "Basic event", are accepted too. */
  choice<T extends string>(field: string, choices: readonly T[]): T | undefined {
    const text = this.text(field);
    if (text === undefined) return undefined;
    const key = keyOf(text).replace(/^periodically|(?:event|probability)$/, '');
    const choice = choices.find((each) => keyOf(each) === key);
    if (choice) return choice;
    const noun = nounOf(this.columns.get(field)!.definition);
    throw new ModelError(`its ${noun}, ${quote(text)}, is none of ${listNames(choices)}`);
  }

  /**
   * Reads a number or a formula. A cell that shows the `stored` formula keeps it, so an exported table changes nothing.
   */
  number(field: string, stored?: Quantity): Quantity | undefined {
    const cell = this.cell(field);
    if (cell === undefined) return undefined;
    const column = this.columns.get(field)!;
    const shown = typeof stored === 'string' && showExpression(this.context.project, stored).trim();
    return cell === shown && column.scale === 1 ? stored : this.read(cell, column);
  }

  /** Reads a cell, or a part of one, as a number of `column`. */
  read(cell: string | number, column: NumberColumn): Quantity {
    const { context } = this;
    const quantity = attempt(() => {
      const isShownAsPercentage = !!this.row.percentages?.includes(column.index);
      if (typeof cell === 'number') return readStoredNumber(cell, isShownAsPercentage, column);
      if (cell === '') return null;
      return (context.typed ? readTypedNumber : readWrittenNumber)(context.project, cell, column);
    });
    if (!(quantity instanceof ModelError)) return quantity;
    if (quantity instanceof UnknownParameter) {
      context.add('parameters', quantity.parameter, this.position);
      return this.read(cell, column);
    }
    if (quantity instanceof UnclearNumber) context.ask(quantity);
    throw new ModelError(`in the column ${quote(column.title)}, ${quantity.message}`);
  }

  /**
   * The description, source and note that differ from those of `before`. A cell that cannot be read is left out. The
   * name is included only for a row that was entered on a grid's row, since any other row is matched by its name.
   */
  described(before: Described): Partial<Described> {
    const renames = this.target !== undefined && this.cells.has('name');
    const notes: Partial<Described> = renames ? { name: cleanName(this.name) } : {};
    for (const field of TEXT_KEYS) {
      const text = attempt(() => this.text(field));
      if (text instanceof ModelError) this.warn('data-cell', `${text.message}, which is not read`);
      else if (text !== undefined && !sameText(before[field], text)) notes[field] = text || undefined;
    }
    return notes;
  }
}
