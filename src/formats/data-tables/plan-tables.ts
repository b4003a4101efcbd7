// Chooses which tables of a file are read, and decides whether each holds events, parameters or sequences.
import type { Project } from '../../model/core/project';
import { FileError } from '../files/file-error';
import { eventKind } from './event-kind';
import { findHeader, HEADER_WITHIN, keyOf } from './header';
import type { KindName, TableKind } from './kind';
import { parameterKind } from './parameter-kind';
import type { DataPlan, PlanOptions } from './plan';
import { Planner, type HeadedTable } from './planner';
import { sequenceKind } from './sequence-kind';
import { quote, textOf, type ReadTable } from '../tables/table';

export function kindsOf(project: Project, options: PlanOptions): Record<KindName, TableKind> {
  return {
    events: eventKind(project),
    parameters: parameterKind(project),
    sequences: sequenceKind(project, { case: options.case }),
  };
}

/** Whether the header has a title that only this kind of table has. */
function hasSignature({ table, header, kind }: HeadedTable): boolean {
  const titles = new Set(table.rows[header.at].cells.map((cell) => keyOf(textOf(cell))));
  return kind.titles.signature.some((title) => titles.has(keyOf(title)));
}

function namesAnything({ table, header, kind }: HeadedTable): boolean {
  const { index } = header.columns.find(({ field }) => field === 'name')!;
  return table.rows.slice(header.at + 1).some(({ cells }) => kind.knows(textOf(cells[index])));
}

/** A header such as "name, value" fits several kinds. The open grid then decides, or else the names in the rows do. */
function withHeader(table: ReadTable, kinds: TableKind[], wanted?: KindName): HeadedTable | undefined {
  const fitting = kinds.flatMap((kind) => {
    const header = findHeader(table.rows, kind.titles);
    return header ? [{ table, header, kind }] : [];
  });
  return (
    fitting.find(hasSignature) ??
    fitting.find(({ kind }) => kind.name === wanted) ??
    fitting.find(namesAnything) ??
    fitting.at(0)
  );
}

/** If a workbook has a sheet that is named after its kind, only that is read. Otherwise every sheet of one kind is. */
function sheetsToRead(headed: HeadedTable[], wanted: KindName = 'events'): { chosen: HeadedTable[]; reason: string } {
  const kind = (headed.find((each) => each.kind.name === wanted) ?? headed[0]).kind;
  const alike = headed.filter((each) => each.kind === kind);
  const named = alike.find(({ table }) => keyOf(table.sheet ?? '') === kind.name);
  // The formulas of events need their parameters.
  const parameters = headed.filter((each) => kind.name === 'events' && each.kind.name === 'parameters');
  return {
    chosen: [...parameters.filter(hasSignature), ...(named ? [named] : alike)],
    reason: named ? `there is one named ${named.table.sheet}` : `it is not a table of ${kind.name}`,
  };
}

function noHeaderError(file: string, tables: readonly ReadTable[]): FileError {
  const visible = tables.find(({ hidden }) => !hidden);
  if (!visible) {
    const hidden = tables.map(({ sheet }) => quote(sheet!)).join(', ');
    return new FileError({ file }, hidden ? `it has data only in sheets that are hidden: ${hidden}` : 'it is empty');
  }
  const first = visible.rows[0].cells.map(textOf).filter(Boolean).join(', ');
  return new FileError(
    { file },
    `it has no header in its first ${HEADER_WITHIN} rows. One row must title the columns, such as "name" and "probability". It starts with ${quote(first)}`,
  );
}

/** Whether `planTables` would find a header in the table. */
export function hasHeader(project: Project, table: ReadTable): boolean {
  return Object.values(kindsOf(project, {})).some(({ titles }) => findHeader(table.rows, titles));
}

/** What the tables of a file, or of the clipboard, would do. Throws a `FileError` where it cannot be read at all. */
export function planTables(
  project: Project,
  file: string,
  tables: readonly ReadTable[],
  options: PlanOptions = {},
): DataPlan {
  const planner = new Planner(project, options);
  const kinds = Object.values(kindsOf(project, options));
  const filled = tables.filter(({ rows }) => rows.length > 0);
  const headed = filled.flatMap((table) => (table.hidden ? [] : (withHeader(table, kinds, options.kind) ?? [])));
  if (headed.length === 0) throw noHeaderError(file, filled);
  const { chosen, reason } = sheetsToRead(headed, options.kind);
  for (const table of filled) {
    const among = (list: HeadedTable[]): boolean => list.some((each) => each.table === table);
    const cause = table.hidden ? 'it is hidden' : among(headed) ? reason : 'it has no header';
    if (!among(chosen))
      planner.report('warning', 'data-sheet', { file: table.source }, `the sheet is not read, since ${cause}`);
  }
  for (const kind of new Set(chosen.map((each) => each.kind)))
    planner.read(chosen.filter((each) => each.kind === kind));
  const { name, noun } = chosen.at(-1)!.kind;
  const sources = filled.map(({ source }) => source);
  const plan = planner.finish(name, sources);
  if (plan.changes.length + plan.unchanged === 0 && !plan.problems.some(({ severity }) => severity === 'error')) {
    const cause = `none of its rows names ${noun === 'event' ? 'an' : 'a'} ${noun} of the model`;
    plan.problems.push({ severity: 'error', code: 'data-unused', position: { file }, cause });
  }
  return plan;
}
