// What a table of event data would do to a project. Nothing changes until the plan is applied.
import { cleanName } from '../../model/edits/elements';
import { cached, groupBy } from '../../model/maps';
import { attempt, ModelError } from '../../model/model-error';
import { listNames, newId } from '../../model/names';
import { NOUNS, type Project } from '../../model/project';
import type { Described } from '../../model/schema';
import { FileError, showOrigin, type Origin } from '../file-error';
import { decimalMarkOf, scaleOf, type NumberColumn } from './cell-numbers';
import { DERIVED_TITLES, FIELD_KEYS, FIELDS, fieldsOf, showField, type Field, type Subject } from './event-fields';
import { applyRow, MODEL_FIELDS, type EventRow } from './event-row';
import { findHeader, HEADER_WITHIN, keyOf, type Header } from './header';
import { quote, type ReadCell, type ReadRow, type ReadTable } from './table';

export interface DataProblem {
  /** With any error, nothing is imported. */
  severity: 'error' | 'warning';
  code: string;
  origin: Origin;
  cause: string;
}

export interface DataChange {
  origin: Origin;
  after: Subject;
  added: boolean;
  fields: { title: string; before: string; after: string }[];
}

export interface DataPlan {
  changes: DataChange[];
  problems: DataProblem[];
  /** How many rows say what the project already has. */
  unchanged: number;
  /** How many names are free, and could be added as events. */
  unknown: number;
}

export function showProblem({ origin, cause }: DataProblem): string {
  return `${showOrigin(origin)}: ${cause}.`;
}

/** Composed and decomposed accents are the same letters. */
const nameKey = (name: string): string =>
  name
    .replaceAll(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .normalize();
const textOf = (cell: ReadCell | undefined): string => (typeof cell === 'object' ? cell.fault : String(cell ?? ''));

class Planner {
  readonly plan: DataPlan = { changes: [], problems: [], unchanged: 0, unknown: 0 };
  private readonly seen = new Map<string, { origin: Origin; content: string }>();
  private readonly indexes = new Map<string, Map<string, Described[]>>();

  constructor(
    private readonly project: Project,
    private readonly addUnknown: boolean,
  ) {}

  report(severity: DataProblem['severity'], code: string, origin: Origin, cause: string): void {
    this.plan.problems.push({ severity, code, origin, cause });
  }

  read(table: ReadTable, header: Header): void {
    const [titles, ...rows] = table.rows.slice(header.at);
    const columns = this.columnsOf(table, header, rows);
    const texts = new Set(header.columns.flatMap(({ field, index }) => (FIELDS[field].unit ? [] : [index])));
    const untitled = new Set<number>();
    for (const row of rows) {
      const origin = { file: table.source, line: row.line };
      // Printed lists and joined files repeat their header.
      if (header.columns.every(({ index }) => row.cells[index] === titles.cells[index])) continue;
      const loose = row.cells.findIndex((cell, index) => cell !== '' && (titles.cells[index] ?? '') === '');
      const split = table.delimiter === ',' && splitNumber(row, titles, columns, texts);
      if (split)
        this.report(
          'error',
          'data-row',
          origin,
          `the comma in ${split} parts two cells. Write a decimal point, or put the number in quotation marks`,
        );
      else if (table.delimiter && row.cells.slice(titles.cells.length).some((cell) => cell !== '')) {
        const cause = `it has more cells than the header. Put text that holds ${JSON.stringify(table.delimiter)} in quotation marks`;
        this.report('error', 'data-row', origin, cause);
      } else {
        if (loose >= 0 && untitled.size < untitled.add(loose).size)
          this.report('warning', 'data-column', origin, `column ${loose + 1} has no title, and is not read`);
        this.readRow(origin, row, columns);
      }
    }
  }

  private columnsOf(table: ReadTable, { at, columns }: Header, rows: ReadRow[]): Map<Field, NumberColumn> {
    const { line, cells } = table.rows[at];
    const origin = { file: table.source, line };
    for (const [field, alike] of groupBy(columns, (column) => column.field)) {
      if (alike.length === 1) continue;
      const both = listNames(alike.map(({ title }) => quote(title)));
      throw new FileError(
        origin,
        `the columns ${both} could each be the ${FIELDS[field].title.toLowerCase()}. Keep one`,
      );
    }
    const passed = new Set(['', ...Object.values(DERIVED_TITLES)].map(keyOf));
    const others = cells
      .map(textOf)
      .filter((title, index) => !passed.has(keyOf(title)) && !columns.some((column) => column.index === index));
    if (others.length > 0)
      this.report(
        'warning',
        'data-column',
        origin,
        `not read: the column${others.length > 1 ? 's' : ''} ${listNames(others.map(quote))}`,
      );
    const numeric = columns.filter(({ field }) => FIELDS[field].unit);
    const written = rows.flatMap((row) =>
      numeric.map(({ index }) => row.cells[index]).filter((cell) => typeof cell === 'string'),
    );
    const mark = decimalMarkOf(written, table.delimiter);
    return new Map(
      columns.map((column) => {
        const scale = attempt(() => scaleOf(column));
        if (scale instanceof ModelError) throw new FileError(origin, scale.message);
        return [column.field, { ...column, scale, mark }];
      }),
    );
  }

  private named(
    collection: 'events' | 'commonCauseGroups' | 'gates' | 'parameters' | 'initiatingEvents',
    name: string,
    key = nameKey,
  ): Described | undefined {
    const index = cached(this.indexes, `${collection} ${key === nameKey}`, () =>
      groupBy(Object.values<Described>(this.project[collection]), (each) => key(each.name)),
    );
    const found = index.get(key(name));
    return found?.find((each) => each.name === name) ?? found?.[0];
  }

  /** Reports a name that is no event's, unless it is to be added. */
  private subjectNamed(origin: Origin, name: string): Subject | undefined {
    const found = this.named('events', name) ?? this.named('commonCauseGroups', name);
    if (found) return found as Subject;
    const other = (['gates', 'parameters', 'initiatingEvents'] as const).find((each) => this.named(each, name));
    if (!other) this.plan.unknown++;
    if (!other && this.addUnknown)
      return { id: newId(), name: cleanName(name), type: 'basic', reliability: { type: 'fixed', probability: null } };
    const near = this.named('events', name, keyOf);
    const hint = other
      ? ` (it has a${other[0] === 'i' ? 'n' : ''} ${NOUNS[other]} of that name)`
      : near
        ? ` (it has ${quote(near.name)})`
        : '';
    this.report(
      'warning',
      'data-name-unknown',
      origin,
      `the model has no event named ${quote(name)}${hint}, so the row is not used`,
    );
    return undefined;
  }

  private isRepeated(origin: Origin, name: string, content: string): boolean {
    const first = cached(this.seen, nameKey(name), () => ({ origin, content }));
    if (first.origin === origin) return false;
    const where = first.origin.file === origin.file ? `on line ${first.origin.line}` : `in ${showOrigin(first.origin)}`;
    const same = first.content === content;
    const cause = `${quote(name)} is also listed ${where}, with ${same ? 'the same data' : 'other data. Keep one of the rows'}`;
    this.report(same ? 'warning' : 'error', 'data-name-repeated', origin, cause);
    return true;
  }

  private readRow(origin: Origin, row: ReadRow, columns: Map<Field, NumberColumn>): void {
    const filled = FIELD_KEYS.flatMap((field) => {
      const cell = row.cells[columns.get(field)?.index ?? -1] ?? '';
      return cell === '' ? [] : [[field, cell] as const];
    });
    if (filled.length === 0) return;
    const [[first, nameCell], ...data] = filled;
    if (typeof nameCell === 'object' && first === 'name')
      return this.report('error', 'data-row', origin, `its name is ${nameCell.fault}. Store it as text`);
    const name = textOf(nameCell);
    if (first !== 'name' || nameKey(name) === '')
      return this.report('warning', 'data-name-missing', origin, 'the row has no name, and is not used');
    if (this.isRepeated(origin, name, JSON.stringify(data))) return;
    const before = this.subjectNamed(origin, name);
    if (!before) return;
    const warn: EventRow['warn'] = (code, cause) => this.report('warning', code, origin, `${before.name}: ${cause}`);
    const after = attempt(() => applyRow(this.project, before, { cells: usable(data, columns, warn), columns, warn }));
    if (after instanceof ModelError)
      return this.report('error', 'data-row', origin, `${before.name}: ${after.message}`);
    const [old, now] = [fieldsOf(before), fieldsOf(after)];
    const hasNumber = MODEL_FIELDS.some((field) => columns.has(field) && (now[field] ?? null) !== null);
    if (hasNumber && !data.some(([field]) => MODEL_FIELDS.includes(field)))
      warn('data-number-missing', 'the row has no number, so it keeps the one that it has');
    const added = !(before.id in this.project.events || before.id in this.project.commonCauseGroups);
    const fields = FIELD_KEYS.filter(
      (field) => (added && field === 'type') || (old[field] ?? '') !== (now[field] ?? ''),
    ).map((field) => ({
      title: FIELDS[field].title,
      before: added ? '' : showField(this.project, field, old[field]),
      after: showField(this.project, field, now[field]),
    }));
    if (fields.length > 0) this.plan.changes.push({ origin, after, added, fields });
    else this.plan.unchanged++;
  }
}

/** A description that cannot be read is no reason to refuse the numbers. */
function usable(
  data: (readonly [Field, ReadCell])[],
  columns: Map<Field, NumberColumn>,
  warn: EventRow['warn'],
): EventRow['cells'] {
  const cells: EventRow['cells'] = new Map();
  for (const [field, cell] of data) {
    if (typeof cell !== 'object') {
      cells.set(field, cell);
      continue;
    }
    const cause = `the column ${quote(columns.get(field)!.title)} holds ${cell.fault}`;
    if (field === 'label' || field === 'source' || field === 'note') warn('data-cell', `${cause}, which is not read`);
    else throw new ModelError(cause);
  }
  return cells;
}

/** Such as 0,001 in a file whose cells are parted by commas, where it would be read as 0. */
function splitNumber(
  { cells }: ReadRow,
  titles: ReadRow,
  columns: Map<Field, NumberColumn>,
  texts: Set<number>,
): string | undefined {
  for (const { field, index } of columns.values()) {
    const number = `${textOf(cells[index])},${textOf(cells[index + 1])}`;
    if (!FIELDS[field].unit || !/^\d+,\d+(?:e[+-]?\d+)?$/i.test(number)) continue;
    const nextIsText = texts.has(index + 1) && index + 1 !== columns.get('name')!.index;
    const spills = cells.length > titles.cells.length || (titles.cells[index + 1] ?? '') === '';
    if (spills || (nextIsText && /^0,|e/i.test(number)) || /^0,0\d/.test(number)) return number;
  }
  return undefined;
}

/** Of a workbook, a sheet named Events is read alone, and otherwise every sheet that has a header. Throws a `FileError`. */
export function planEventData(
  project: Project,
  file: string,
  tables: readonly ReadTable[],
  addUnknown = false,
): DataPlan {
  const all = tables.filter(({ rows }) => rows.length > 0).map((table) => ({ table, header: findHeader(table.rows) }));
  const headed = all.filter(({ header }) => header);
  if (headed.length === 0) {
    const first = all.at(0)?.table.rows[0].cells.map(textOf).filter(Boolean).join(', ');
    throw new FileError(
      { file },
      first === undefined
        ? 'it is empty'
        : `it has no header in its first ${HEADER_WITHIN} rows. One row must title the columns, such as "name" and "probability". It starts with ${quote(first)}`,
    );
  }
  const events = headed.find(({ table }) => keyOf(table.sheet ?? '') === 'events');
  const planner = new Planner(project, addUnknown);
  for (const each of all) {
    const { table, header } = each;
    const reason = header ? events && each !== events && 'there is one named Events' : 'it has no header';
    if (reason)
      planner.report('warning', 'data-sheet', { file: table.source }, `the sheet is not read, since ${reason}`);
    else planner.read(table, header!);
  }
  const { changes, unchanged, problems } = planner.plan;
  if (changes.length + unchanged === 0 && !problems.some(({ severity }) => severity === 'error'))
    planner.report('error', 'data-unused', { file }, 'none of its rows names an event of the model');
  return planner.plan;
}

export function applyEventData(draft: Project, { changes }: DataPlan): void {
  for (const { after } of changes) {
    if ('members' in after) draft.commonCauseGroups[after.id] = after;
    else draft.events[after.id] = after;
  }
}
