// The report's section on comparisons of cases and on sweeps.
import { plural } from '../model/base/names';
import { elementOf, type Project } from '../model/core/project';
import type { Id } from '../model/kinds/types';
import type { ComparedCases } from '../risk/comparison';
import { alternativesTable, matrixTable, measuresTable, sideBySideTable } from './tables/comparison-tables';
import { markup, type Content } from './html/markup';
import type { Chart } from './plots/chart';
import { costChart, designCharts } from './plots/design-charts';
import { sweepChart } from './plots/study-charts';
import type { ReportData } from './report-data';
import { tableMarkup } from './html/table-markup';

/** How many rows to show of a table that only repeats what the report lists whole elsewhere. */
export const MOST_REPEATED = 20;

/** `listed` holds the warnings that the report has already given. They are only counted here. */
export function studiesSection(
  project: Project,
  data: ReportData,
  listed: Set<string>,
  draw: (chart: Chart) => Content,
): Content {
  const study = <T extends { warnings: string[] }>(
    id: Id,
    outcome: T | string,
    show: (made: T) => Content,
  ): Content => {
    const { name, label } = elementOf(project, id)!;
    const heading = markup`<h3>${name}${label && `: ${label}`}</h3>\n`;
    if (typeof outcome === 'string') return [heading, markup`<p class="alert">${outcome}</p>\n`];
    const warnings = outcome.warnings.filter((warning) => !listed.has(warning));
    const shared = outcome.warnings.length - warnings.length;
    if (shared > 0)
      warnings.push(
        `${plural(shared, 'warning')} of the section Warnings ${shared > 1 ? 'apply' : 'applies'} here too.`,
      );
    const items = warnings.map((warning) => markup`<li>${warning}</li>\n`);
    return [heading, show(outcome), items.length > 0 && markup`<ul class="caution">${items}</ul>\n`];
  };
  const comparisons = [...data.comparisons].map(([id, outcome]) =>
    study(id, outcome, (compared) => [
      tableMarkup(alternativesTable(compared, project.comparisons[id].currency), { titled: false }),
      tableMarkup(measuresTable(compared)),
      tableMarkup(matrixTable(compared)),
      sideBySide(compared),
      designCharts(compared).map(draw),
    ]),
  );
  const sweeps = [...data.sweeps].map(([id, outcome]) =>
    study(id, outcome, (swept) => {
      const charts = [sweepChart, costChart].map((make) => make(project, project.sweeps[id], swept));
      return charts.map((chart) => chart && [draw(chart), tableMarkup(chart.table, { titled: false })]);
    }),
  );
  return comparisons.length + sweeps.length > 0 && [comparisons, sweeps];
}

/** Single sequences are left out of a long comparison, and its caption then says so. */
function sideBySide(compared: ComparedCases): Content {
  const totals = compared.rows.filter((row) => row.some((figure) => figure && figure.kind !== 'sequence'));
  const sequences = compared.rows.length - totals.length;
  if (sequences <= MOST_REPEATED || totals.length === 0) return tableMarkup(sideBySideTable(compared));
  const about = { 'Left out': `${plural(sequences, 'single sequence')}, which the report of each case lists` };
  const table = sideBySideTable({ ...compared, rows: totals });
  return tableMarkup({ ...table, about: { ...table.about, ...about } });
}
