import { showAmount } from '../drawing/event-tree/outcome-columns';
import { resultKey, type ResultRow } from '../engine/types/results';
import { methodOf, UNIT_NAMES } from '../formats/labels/results';
import { STATUS_NAMES } from '../formats/labels/criteria';
import { placesOf } from '../model/core/event-tree';
import { formatCount, formatNumber, formatScientific } from '../model/base/format-number';
import { outcomeReader } from '../model/analysis/outcomes';
import { elementOf, HOURS_PER_YEAR, sorted, type Project } from '../model/core/project';
import { valuesOf, type Request } from '../model/analysis/request';
import type { Measure } from '../model/kinds/types';
import type { Assessment } from '../risk/assess';
import { figures, tableOf, words, type ColumnOf, type DataTable } from './tables/data-table';
import { sequenceColumns } from './tables/result-tables';

/** Gates, sequences or consequences, each with its value, its method and its verdict. */
export function valuesTable(
  title: string,
  rows: readonly ResultRow[],
  project: Project,
  request: Request,
  assessment: Assessment,
): DataTable {
  const items = rows.map((row) => ({ row }));
  const statusOf = (row: ResultRow): string => {
    const status = assessment.statuses.get(resultKey(row));
    return status ? STATUS_NAMES[status] : '';
  };
  const isSequence = rows.at(0)?.kind === 'sequence';
  const values = valuesOf(project, request);
  const outcomeOf = outcomeReader(project, values);
  const amountOf = (row: ResultRow, measure: Measure): string | number => {
    if (row.kind !== 'sequence') return NaN;
    const place = placesOf(project.eventTrees[row.eventTree.id]).get(row.target)!;
    const value = row.measures.find(([name]) => name === measure.name)?.[1];
    return value ?? showAmount(outcomeOf(place), measure, values) ?? NaN;
  };
  return tableOf(title, items, [
    ...(isSequence
      ? sequenceColumns(items)
      : [
          words<(typeof items)[number]>(
            'Name',
            ({ row }) =>
              row.name +
              (row.initiator && rows.some((each) => each !== row && each.target === row.target)
                ? `, from ${row.initiator.name}`
                : ''),
          ),
        ]),
    words('Description', ({ row }) => elementOf(project, row.target)?.label ?? ''),
    words('Ends in', ({ row }) =>
      row.kind === 'sequence'
        ? [row.consequences, row.continuesIn]
            .map((names) => names.join(', '))
            .join(row.continuesIn.length > 0 ? ' → ' : '')
            .trim()
        : '',
    ),
    ...sorted(project.measures).map((measure): ColumnOf<(typeof items)[number]> => ({
      title: measure.unit && measure.unit !== measure.name ? `${measure.name}, ${measure.unit}` : measure.name,
      cell: ({ row }) => amountOf(row, measure),
      format: formatNumber,
    })),
    figures(
      'Value',
      ({ row }) => row.value,
      (value) => formatScientific(value, 4),
    ),
    { ...words('Unit', ({ row }) => UNIT_NAMES[row.unit]), joined: true },
    {
      ...words('Method', ({ row }) => (row.unsolved === undefined ? methodOf(row) : `not solved: ${row.unsolved}`)),
      joined: true,
    },
    figures('Hours between', ({ row }) =>
      row.unit === 'per-year' && row.value > 0 ? HOURS_PER_YEAR / row.value : NaN,
    ),
    figures('Cutsets', ({ row }) => row.cutsetCount, formatCount),
    words('Verdict', ({ row }) => statusOf(row)),
  ]);
}
