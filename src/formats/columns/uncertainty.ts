// The columns of a result's sampled uncertainty.
import type { Result, ResultRow, Spread } from '../../engine/types/results';
import { formatScientific } from '../../model/base/format-number';
import { briefMethod, methodOfMeasures } from '../labels/results';
import { numberColumn, ROUNDED, textColumn, type ColumnOf } from './column';
import { RESULT } from './results';

type Sampled = ResultRow & Pick<Result, 'uncertainty'>;

/** A spreadsheet's title is made from `noun`, and the command line's is `short`. */
function statistic(
  key: Exclude<keyof Spread, 'histogram'>,
  title: string,
  noun: string,
  short = title,
): ColumnOf<Sampled> {
  return numberColumn(title, ({ uncertainty }) => uncertainty?.[key], formatScientific, {
    sheet: { title: `Sampled ${noun}`, onlyIf: 'filled' },
    terminal: { ...ROUNDED, title: short },
  });
}

export const STATISTICS = [
  statistic('mean', 'Mean', 'mean'),
  statistic('standardDeviation', 'Standard deviation', 'standard deviation', 'Deviation'),
  statistic('p05', '5%', '5th percentile'),
  statistic('median', 'Median', 'median'),
  statistic('p95', '95%', '95th percentile'),
];

export const POINT_VALUE = numberColumn<ResultRow>('Point value', RESULT.value.cell);

/** The method by which the result was evaluated in each sample. */
export const SAMPLE_METHOD = textColumn<ResultRow>('Each sample', (row) => methodOfMeasures(row), {
  terminal: { cell: (row) => methodOfMeasures(row, briefMethod(row)) },
});
