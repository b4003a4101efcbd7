// Writes the report, as one HTML file that loads nothing else and runs no script.
import { version } from '../../package.json';
import type { ResultRow } from '../engine/types/results';
import { describeGuarantee } from '../formats/labels/criteria';
import { describeSampling, describeSettings, methodOf } from '../formats/labels/results';
import { formatScientific } from '../model/base/format-number';
import { reviewWarnings, type Review } from '../model/checks/acceptance';
import { isError, type Diagnostic } from '../model/checks/diagnostic';
import { modelFingerprint } from '../model/compare/fingerprint';
import { capitalise, listNames, plural } from '../model/base/names';
import { sorted, type Project } from '../model/core/project';
import { assess, type Assessment } from '../risk/assess';
import { resultTitle, riskTitle, UNIT_NAMES } from '../risk/figures';
import { MOST_REPEATED, studiesSection } from './studies';
import type { DataTable } from './tables/data-table';
import { drawingsSection, figureOf } from './drawings';
import { markup, type Content, type Markup } from './html/markup';
import { importsSection } from './imports';
import { methodParagraphs } from './method';
import { plantSummary } from './plant-summary';
import type { Chart } from './plots/chart';
import { chartsOfRun } from './plots/charts-of-run';
import { chartSheet } from './plots/draw';
import { histogramChart } from './plots/study-charts';
import type { ReportData } from './report-data';
import { statementOf } from './statement/statement';
import { pageMarkup, showMoment } from './html/page';
import { tableMarkup } from './html/table-markup';
import { branchTable, cutsetTable, importanceTable, uncertaintyTable } from './tables/result-tables';
import { criteriaTable, riskTable, totalsTable } from './tables/risk-tables';
import { ruleEffectsTable } from './tables/rule-tables';
import { groupImportanceTable } from './tables/summary-tables';
import { valuesTable } from './tables/values-table';
import { describeOverTime } from '../formats/labels/time';
import { valuesOf } from '../model/analysis/request';
import { ONLY_NUMERICAL } from '../risk/sil';
import { evidenceChart, timeChart } from './plots/time-charts';
import { warningsRemark, warningsSection } from './warnings';

/** How many events and branches the importance tables of a result list. */
const MOST_RANKED = 10;
const MOST_EVIDENCE_PLOTS = 20;
const CURVE_HEIGHT = 260;
const HISTOGRAM_HEIGHT = 220;
/** A histogram is drawn only if the 95th percentile is over this many times the 5th. */
const LEAST_SPREAD = 1.5;

/** Builds the sections. Any content that is false or undefined, such as a table with no rows, is left out. */
class Report {
  private readonly assessment: Assessment;
  private readonly diagnostics: Diagnostic[];
  private readonly review: Review;

  constructor(
    private readonly project: Project,
    private readonly data: ReportData,
    private readonly document: Document,
  ) {
    this.assessment = assess(project, data.request, data.rows);
    this.diagnostics = [...data.diagnostics, ...this.assessment.unjudged];
    this.review = reviewWarnings(project, this.diagnostics);
  }

  sections(): [id: string, title: string, content: Content][] {
    const { project, data, assessment } = this;
    const statement = statementOf(project, { ...data.request, sampling: data.sampling });
    const listed = new Set(this.diagnostics.map(({ message }) => message));
    return [
      ['summary', 'Summary', this.summary()],
      ['recommendations', 'Recommendations', statement.recommendations],
      ['warnings', 'Warnings', warningsSection(this.review)],
      ['scope', 'Scope and assumptions', statement.scope],
      ['imports', 'Imports', importsSection(project, data)],
      ['risk', 'Risk', assessment.risks.length > 0 && this.risk()],
      ['results', 'Results', this.results()],
      ['alternatives', 'Alternatives', studiesSection(project, data, listed, (chart) => this.chart(chart))],
      ['logic', 'The model', statement.logic],
      ['data', 'Data and sources', [statement.data, this.evidence()]],
      ['method', 'Method', methodParagraphs(project, data, assessment).map((each) => markup`<p>${each}</p>\n`)],
      ['drawings', 'Drawings', drawingsSection(project, data)],
    ];
  }

  private chart(chart: Chart): Markup {
    return figureOf(chartSheet(chart, '', this.document));
  }

  private resultTable(title: string, rows: readonly ResultRow[]): DataTable {
    return valuesTable(title, rows, this.project, this.data.request, this.assessment);
  }

  private ofKind(kind: ResultRow['kind']): ResultRow[] {
    return this.data.rows.filter((row) => row.kind === kind);
  }

  private summary(): Content {
    const { project, data } = this;
    const { risks, verdicts, unjudged } = this.assessment;
    const errors = this.diagnostics.filter(isError).length;
    const [failed, undecided] = (['fail', 'unknown'] as const).map((wanted) => [
      ...new Set(verdicts.flatMap(({ status, criterion }) => (status === wanted ? criterion.name : []))),
    ]);
    const consequences = this.ofKind('consequence');
    // Gates are in the summary only in a run without sequences. Otherwise they are under Results.
    const gates = this.ofKind('sequence').length === 0 ? this.ofKind('gate') : [];
    return [
      errors > 0 &&
        markup`<p class="alert">The model has ${plural(errors, 'error')}, so some results are missing. See Warnings.</p>\n`,
      failed.length > 0 && markup`<p class="alert">Not met: ${listNames(failed, Infinity)}.</p>\n`,
      undecided.length > 0 && markup`<p class="alert">Undecided: ${listNames(undecided, Infinity)}.</p>\n`,
      warningsRemark(this.review),
      tableMarkup(this.resultTable('Consequences', consequences)),
      tableMarkup(this.resultTable('Top gates', gates)),
      consequences.length + gates.length + risks.length === 0 &&
        markup`<p>${data.rows.length === 0 ? 'This run has no results.' : 'This run has no consequence and no risk. Its sequences are under Results.'}</p>\n`,
      tableMarkup(totalsTable(risks)),
      tableMarkup(criteriaTable(project, verdicts)),
      verdicts.map((verdict) => verdict.guarantee && markup`<p><b>${describeGuarantee(verdict)}</b></p>\n`),
      unjudged.map(({ message }) => markup`<p class="caution">${message}</p>\n`),
      tableMarkup(ruleEffectsTable(project, data.rows)),
      plantSummary(project, data, (chart) => this.chart(chart)),
    ];
  }

  private risk(): Content {
    const { assessment, data } = this;
    return assessment.risks.map((risk) => [
      markup`<h3>${riskTitle(risk)}</h3>\n`,
      [risk.error && `${capitalise(risk.error)}.`, ...risk.remarks].map(
        (remark) => remark && markup`<p>${remark}</p>\n`,
      ),
      chartsOfRun(data.rows, { ...assessment, risks: [risk] })
        .filter(({ target }) => target === risk.measure.id)
        .map(({ make }) => make())
        .map((chart) => [this.chart(chart), chart.printsTable && tableMarkup(chart.table)]),
      tableMarkup({ ...riskTable(risk), title: 'By sequence' }, { most: risk.classes ? Infinity : MOST_REPEATED }),
    ]);
  }

  private evidence(): Content {
    const { project, data } = this;
    const values = valuesOf(project, data.request);
    const charts = sorted(project.parameters).flatMap((each) => evidenceChart(project, values, each) ?? []);
    return charts.map((chart, index) => [index < MOST_EVIDENCE_PLOTS && this.chart(chart), tableMarkup(chart.table)]);
  }

  private overTime(result: ResultRow): Content {
    const { curve, maximum } = result;
    // The plot's caption describes the curve, so these remarks leave it out.
    const remarks = describeOverTime({ ...result, curve: undefined });
    return [
      remarks.length > 0 && markup`<p>${remarks.join(' ')} ${ONLY_NUMERICAL}</p>\n`,
      curve?.values.some((each) => each !== maximum) &&
        this.chart({ ...timeChart(result), height: () => CURVE_HEIGHT }),
    ];
  }

  private results(): Content {
    const { project, data } = this;
    const sampling = data.sampling && describeSampling(data.sampling);
    const details = data.detailed.map((result) => {
      const { cutsets, value, unit, importance = [], uncertainty } = result;
      const ranking =
        importance.some(({ fractionalContribution }) => fractionalContribution > 0) && importanceTable(project, result);
      return [
        markup`<h3>${resultTitle(result)}</h3>\n`,
        !Number.isNaN(value) &&
          markup`<p class="lead">${formatScientific(value, 4)} ${UNIT_NAMES[unit]}, ${methodOf(result)}.</p>\n`,
        this.overTime(result),
        tableMarkup(cutsetTable(result, cutsets)),
        [ranking, branchTable(result, project)].map(
          (table) => table && tableMarkup({ ...table, about: {} }, { most: MOST_RANKED }),
        ),
        tableMarkup(groupImportanceTable(project, result)),
        uncertainty?.histogram &&
          uncertainty.p95 > LEAST_SPREAD * uncertainty.p05 &&
          this.chart({ ...histogramChart(result, sampling!), height: () => HISTOGRAM_HEIGHT }),
      ];
    });
    const gates = this.ofKind('sequence').length > 0 ? this.ofKind('gate') : [];
    return [
      data.detailLimit && markup`<p>${data.detailLimit}</p>\n`,
      sampling && tableMarkup(uncertaintyTable(data.detailed, sampling)),
      details,
      this.ofKind('sequence').length > 0 && markup`<h3>All results</h3>\n`,
      tableMarkup(this.resultTable('Sequences', this.ofKind('sequence'))),
      tableMarkup(this.resultTable('Top gates', gates)),
    ];
  }
}

/** `document` is needed only to create the elements of the plots. */
export function writeReport(project: Project, data: ReportData, document: Document, made = new Date()): string {
  const sections = new Report(project, data, document).sections();
  const fingerprint = modelFingerprint(project);
  const footer = `${project.name}${data.caseName === undefined ? '' : `, case ${data.caseName}`}. Model ${fingerprint.slice(0, 12)}`;
  const facts = {
    Case: data.caseName ?? 'The model as drawn',
    Settings: describeSettings(data.settings) + (data.request.linking ? `, every link as ${data.request.linking}` : ''),
    'Made by': `Branchpoint ${version}, on ${showMoment(made)}`,
    'Model fingerprint': `${fingerprint} (SHA-256)`,
  };
  const subtitle = 'Event tree and fault tree analysis';
  return pageMarkup({ title: `${project.name}: report`, heading: project.name, subtitle, footer, facts, sections });
}
