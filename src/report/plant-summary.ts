// The part of the report's summary that says where each total comes from.
import type { Project } from '../model/core/project';
import { byHazard, byInitiator } from '../risk/summary';
import { markup, type Content } from './html/markup';
import { tableMarkup } from './html/table-markup';
import type { Chart } from './plots/chart';
import { contributorChart } from './plots/summary-charts';
import type { ReportData } from './report-data';
import { cautionAbout, contributorTable, leadingSequenceTable } from './tables/summary-tables';

/** A total from one initiating event needs no breaking down, so it has no part here. */
export function plantSummary(project: Project, data: ReportData, draw: (chart: Chart) => Content): Content {
  return data.detailed.map((total) => {
    const initiators = byInitiator(project, data, total);
    if (initiators.length < 2 || !(total.value > 0)) return undefined;
    const hazards = byHazard(initiators);
    const caution = cautionAbout(initiators);
    const chart = contributorChart(total, initiators, false);
    return [
      markup`<h3>Where ${total.name} comes from</h3>\n`,
      draw(chart),
      hazards.length > 1 && tableMarkup(contributorTable(total, hazards, true)),
      tableMarkup(chart.table),
      caution && markup`<p class="caution">${caution}</p>\n`,
      tableMarkup(leadingSequenceTable(total, data.rows)),
      markup`<p>Its leading cutsets and events are under <a href="#results">Results</a>.</p>\n`,
    ];
  });
}
