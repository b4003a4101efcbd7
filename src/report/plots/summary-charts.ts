import type { ResultRow } from '../../engine/types/results';
import { fourDigits, percent } from '../../formats/columns/column';
import { frequencyTitle } from '../../formats/columns/results';
import { methodOf } from '../../formats/labels/results';
import { formatScientific } from '../../model/base/format-number';
import type { Contributor } from '../../risk/summary';
import { contributorTable } from '../tables/summary-tables';
import type { Chart } from './chart';
import { barChart } from './ranking-charts';

/** A total by initiating event, or by hazard. */
export function contributorChart(total: ResultRow, contributors: readonly Contributor[], byHazard: boolean): Chart {
  const table = contributorTable(total, contributors, byHazard);
  return barChart(
    table.title,
    `The total is ${fourDigits(total.value)} per year, ${methodOf(total)}.`,
    frequencyTitle(total),
    table,
    contributors.map(({ name, value, share }) => ({
      name,
      value,
      remark: `${formatScientific(value)}, ${percent(share)}`,
    })),
  );
}
