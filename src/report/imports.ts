// The report's section on where an imported model came from.
import { FINDING_COLUMNS } from '../formats/columns/import-report';
import { describeAgreement, describeCounts, describeStored, shownFindings } from '../formats/labels/import-report';
import { listNames } from '../model/base/names';
import { sorted, type Project } from '../model/core/project';
import { compareStored, type Stored } from '../risk/stored-results';
import { markup, paragraphs, type Content } from './html/markup';
import { tableMarkup } from './html/table-markup';
import type { ReportData } from './report-data';
import { tableOf } from './tables/data-table';
import { storedComparisonTable } from './tables/import-tables';

const MOST_COMPARED = 100;

/** Compares the other tool's stored results with those of this run, if the run has the settings of that tool. */
function comparison(stored: Stored, { rows, settings, caseName }: ReportData): Content {
  const { success, cutoff = 0, maxOrder, set } = settings;
  // The other tool had no order limit, no case, and no values that were set for this run alone (`set`).
  const isAlike = success === stored.success && [maxOrder, set, caseName].every((each) => each === undefined);
  const results = stored.results.filter((each) => isAlike && (each.cutoff ?? stored.cutoff ?? 0) === cutoff);
  const compared = compareStored({ ...stored, results }, rows);
  if (compared.length === 0)
    return markup`<p>${describeStored(stored)} This run has other settings, so they are not compared here.</p>\n`;
  return [
    markup`<p>${describeStored(stored)}</p>\n<p>${describeAgreement(stored, compared)}</p>\n`,
    tableMarkup(storedComparisonTable(stored, compared), { most: MOST_COMPARED }),
  ];
}

export function importsSection(project: Project, data: ReportData): Content {
  const reports = sorted(project.importReports);
  return (
    reports.length > 0 &&
    reports.map((report) => [
      markup`<h3>${report.name}${report.label && `: ${report.label}`}</h3>\n`,
      markup`<p>${describeCounts(report)}</p>\n`,
      report.files.length > 1 && markup`<p class="quiet">The files: ${listNames(report.files, Infinity)}.</p>\n`,
      paragraphs(report.note),
      report.source && markup`<p class="prose"><span class="quiet">Source:</span> ${report.source}</p>\n`,
      tableMarkup(tableOf('Findings', shownFindings(project, report), FINDING_COLUMNS), { titled: false }),
      report.stored && comparison(report.stored, data),
    ])
  );
}
