// The columns that every table of results has. A value never appears without its unit and method.
import { resultKey, type ResultRow } from '../../../engine/types/results';
import { STATUS_NAMES } from '../../../formats/labels/criteria';
import { methodOf } from '../../../formats/labels/results';
import { formatCount, formatScientific } from '../../../model/base/format-number';
import { HOURS_PER_YEAR } from '../../../model/core/project';
import type { Status } from '../../../risk/criteria';
import { UNIT_NAMES } from '../../../risk/figures';
import { StatusMark } from '../../kit/results/StatusMark';
import type { RunAssessment } from '../../state/assessment';
import { showCutsets } from '../../state/chosen-result';
import { isFresh, type Freshness } from '../../state/freshness';
import { Stale } from '../../ui/Stale';
import { numberColumn, type Column } from '../../ui/table/column';

export function figureColumn<R>(
  title: string,
  resultOf: (row: R) => ResultRow | undefined,
  fresh: Freshness,
  pick: (result: ResultRow) => number,
  format: (value: number) => string = (value) => formatScientific(value, 4),
): Column<R> {
  const column = numberColumn<R>(title, (row) => (resultOf(row) ? pick(resultOf(row)!) : NaN), format);
  const stale = (row: R): boolean => !Number.isNaN(column.order!(row)) && !isFresh(fresh, resultOf(row)!);
  return {
    ...column,
    show: (row) => (stale(row) ? <Stale>{column.text(row)}</Stale> : <span>{column.text(row)}</span>),
    copy: (row) => column.copy!(row) + (stale(row) ? ' (stale)' : ''),
  };
}

export function resultColumns<R>(
  rows: readonly R[],
  resultOf: (row: R) => ResultRow | undefined,
  fresh: Freshness,
  assessed: RunAssessment | undefined,
): Column<R>[] {
  const statusOf = (row: R): Status | undefined => resultOf(row) && assessed?.statuses.get(resultKey(resultOf(row)!));
  const verdictOf = (row: R): string => (statusOf(row) ? STATUS_NAMES[statusOf(row)!] : '');
  const verdict: Column<R> = {
    title: 'Verdict',
    width: 104,
    text: verdictOf,
    copy: (row) => verdictOf(row) + (statusOf(row) && assessed!.stale ? ' (stale)' : ''),
    show: (row) => statusOf(row) && <StatusMark status={statusOf(row)!} stale={assessed!.stale} />,
  };
  const qualified = rows.some((row) => resultOf(row)?.bounds ?? resultOf(row)?.sameAsDirect !== undefined);
  const value = figureColumn('Value', resultOf, fresh, (result) => result.value);
  const named = (title: string, width: number, name: (result: ResultRow) => string): Column<R> => ({
    title,
    width,
    text: (row) => (resultOf(row) ? name(resultOf(row)!) : ''),
  });
  return [
    {
      ...value,
      width: 104,
      show: (row) => {
        const result = resultOf(row);
        if (!result) return value.show!(row);
        if (result.unsolved !== undefined) return <span title={result.unsolved}>not solved</span>;
        return (
          <button
            type="button"
            className="link"
            tabIndex={-1}
            title="List its cutsets"
            onClick={() => showCutsets(result.target, result.initiator?.id)}
          >
            {value.show!(row)}
          </button>
        );
      },
    },
    named('Unit', 98, ({ unit }) => UNIT_NAMES[unit]),
    named('Method', qualified ? 310 : 76, methodOf),
    ...(assessed && rows.some(statusOf) ? [verdict] : []),
    figureColumn('Cutsets', resultOf, fresh, (result) => result.cutsetCount, formatCount),
    figureColumn('MCUB', resultOf, fresh, (result) => result.mcub),
    figureColumn('Rare event', resultOf, fresh, (result) => result.rareEvent),
  ];
}

/** The mean time between hazards. */
export function hoursColumn<R>(resultOf: (row: R) => ResultRow | undefined, fresh: Freshness): Column<R> {
  return figureColumn('Hours between', resultOf, fresh, ({ unit, value }) =>
    unit === 'per-year' && value > 0 ? HOURS_PER_YEAR / value : NaN,
  );
}
