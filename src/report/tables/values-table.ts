// The report's tables of gates, sequences and consequences.
import { showAmount } from '../../drawing/event-tree/outcome-columns';
import type { ResultRow } from '../../engine/types/results';
import type { Cell, ColumnOf } from '../../formats/columns/column';
import {
  descriptionColumn,
  measureColumn,
  RESULT,
  resultColumnsOf,
  verdictColumn,
} from '../../formats/columns/results';
import { placesOf } from '../../model/core/event-tree';
import { outcomeReader } from '../../model/analysis/outcomes';
import { sorted, type Project } from '../../model/core/project';
import { valuesOf, type Request } from '../../model/analysis/request';
import type { Measure } from '../../model/kinds/types';
import type { Assessment } from '../../risk/assess';
import { tableOf, type DataTable } from './data-table';

/** Gates, sequences or consequences, each with its value, its method and its verdict. */
export function valuesTable(
  title: string,
  rows: readonly ResultRow[],
  project: Project,
  request: Request,
  { statuses }: Assessment,
): DataTable {
  const values = valuesOf(project, request);
  const outcomeOf = outcomeReader(project, values);
  // A sequence that has shares of classes has no single value of the measure, and is described as on the drawing.
  const amountColumn = (measure: Measure): ColumnOf<ResultRow> => {
    const column = measureColumn(measure);
    const cell = (row: ResultRow): Cell => {
      if (row.kind !== 'sequence') return undefined;
      const place = placesOf(project.eventTrees[row.eventTree.id]).get(row.target)!;
      return column.cell(row) ?? showAmount(outcomeOf(place), measure, values);
    };
    return { ...column, cell };
  };
  const nameOf = (row: ResultRow): string =>
    row.initiator && rows.some((other) => other !== row && other.target === row.target)
      ? `${row.name}, from ${row.initiator.name}`
      : row.name;
  const isSequence = rows.at(0)?.kind === 'sequence';
  return tableOf(title, rows, [
    ...(isSequence ? [RESULT.eventTree, RESULT.initiator, RESULT.sequence] : [{ ...RESULT.name, cell: nameOf }]),
    descriptionColumn(project),
    RESULT.end,
    ...sorted(project.measures).map(amountColumn),
    ...resultColumnsOf(
      'value',
      'unit',
      'method',
      'beforeRules',
      'maximum',
      'failureFrequency',
      'hoursBetween',
      'cutsets',
    ),
    verdictColumn(statuses),
  ]);
}
