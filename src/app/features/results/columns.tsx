// Turns the result columns of `formats/columns/` into columns of a grid, with widths, links and the marks of stale
// values.
import type { ReactNode } from 'react';
import { resultKey, type ResultRow } from '../../../engine/types/results';
import { columnVia, type ColumnOf, type Columns } from '../../../formats/columns/column';
import { fromMeans, RESULT, verdictColumn } from '../../../formats/columns/results';
import type { Status } from '../../../risk/criteria';
import { gridColumn, markStale } from '../../kit/results/grid-column';
import { StatusMark } from '../../kit/results/StatusMark';
import type { RunAssessment } from '../../state/assessment';
import { showCutsets } from '../../state/chosen-result';
import { isFresh, type Freshness } from '../../state/freshness';
import { Button } from '../../ui/Button';
import type { Column } from '../../ui/table/column';

function CutsetsLink({ result, children }: { result?: ResultRow; children: ReactNode }): ReactNode {
  if (!result) return children;
  if (result.unsolved !== undefined) return <span title={result.unsolved}>not solved</span>;
  const open = (): void => showCutsets(result.target, result.initiator?.id);
  return <Button className="link" label={children} tabIndex={-1} title="List its cutsets" onClick={open} />;
}

/**
 * The columns that every grid of results has, in which a value always comes with its unit and method. `afterMethod` and
 * `atEnd` are further columns of numbers, to be put in those places. A false or undefined one is left out.
 */
export function resultColumns<R>(
  rows: readonly R[],
  resultOf: (row: R) => ResultRow | undefined,
  fresh: Freshness,
  assessed: RunAssessment | undefined,
  { afterMethod = [], atEnd = [] }: { afterMethod?: Columns<ResultRow>; atEnd?: Columns<ResultRow> },
): Column<R>[] {
  const inGrid = (column: ColumnOf<ResultRow>, layout?: Partial<Column<R>>): Column<R> =>
    gridColumn(columnVia(resultOf, column, 'grid'), layout);
  const numberColumns = (columns: Columns<ResultRow>): Column<R>[] =>
    columns.flatMap((column) => (column ? markStale(inGrid(column), (row) => !isFresh(fresh, resultOf(row)!)) : []));
  const statusOf = (row: R): Status | undefined => resultOf(row) && assessed?.statuses.get(resultKey(resultOf(row)!));
  const verdicts = ({ statuses, stale }: RunAssessment): Column<R> => {
    const column = inGrid(verdictColumn(statuses), { width: 104 });
    return {
      ...column,
      copy: (row) => column.text(row) + (statusOf(row) && stale ? ' (stale)' : ''),
      show: (row) => statusOf(row) && <StatusMark status={statusOf(row)!} stale={stale} />,
    };
  };
  const results = rows.map(resultOf);
  // Each of these adds a remark to the name of the method. `basis` adds a shorter one, on means or time averages.
  const hasLongMethods = results.some((row) => row?.bounds ?? row?.testedTogether ?? row?.sameAsDirect !== undefined);
  const [value] = numberColumns([RESULT.value]);
  return [
    { ...value, width: 104, show: (row) => <CutsetsLink result={resultOf(row)}>{value.show!(row)}</CutsetsLink> },
    inGrid(RESULT.unit, { width: 98 }),
    inGrid(RESULT.method, { width: hasLongMethods ? 310 : results.some((row) => row?.basis) ? 190 : 76 }),
    ...numberColumns([
      ...(['beforeRules', 'maximum', 'failureFrequency'] as const).map(
        (key) => results.some((row) => row?.[key] !== undefined) && RESULT[key],
      ),
      ...afterMethod,
    ]),
    ...(assessed && rows.some(statusOf) ? [verdicts(assessed)] : []),
    ...numberColumns([RESULT.cutsets, fromMeans(RESULT.mcub, results), fromMeans(RESULT.rareEvent, results), ...atEnd]),
  ];
}
