// One HTML file that needs nothing else, and runs nothing.
import { version } from '../../package.json';
import type { ResultRow } from '../engine/types/results';
import { textColumn } from '../formats/columns/column';
import { describeGuarantee } from '../formats/labels/criteria';
import { describeSampling, describeSettings, methodOf } from '../formats/labels/results';
import { formatScientific } from '../model/base/format-number';
import { isError, type Diagnostic } from '../model/checks/diagnostic';
import { modelFingerprint } from '../model/compare/fingerprint';
import { modeOf } from '../model/analysis/links';
import { capitalise, listNames, plural } from '../model/base/names';
import { elementOf, type Project } from '../model/core/project';
import type { Request } from '../model/analysis/request';
import { assess, type Assessment } from '../risk/assess';
import type { ComparedCases } from '../risk/comparison';
import { resultTitle, riskTitle, UNIT_NAMES } from '../risk/figures';
import { alternativesTable, sideBySideTable } from './tables/comparison-tables';
import { tableOf, type DataTable } from './tables/data-table';
import { drawings, figureOf } from './drawings';
import { Markup, markup, type Content } from './html/markup';
import { methodParagraphs } from './method';
import type { Chart } from './plots/chart';
import { chartsOfRun } from './plots/charts-of-run';
import { chartSheet } from './plots/draw';
import { histogramChart, sweepChart } from './plots/study-charts';
import type { ReportData } from './report-data';
import { statementOf } from './statement/statement';
import { footerStyle, STYLE } from './html/style';
import { tableMarkup } from './html/table-markup';
import { branchTable, cutsetTable, importanceTable, uncertaintyTable } from './tables/result-tables';
import { criteriaTable, riskTable, totalsTable } from './tables/risk-tables';
import { valuesTable } from './values-table';

const POLICY = "default-src 'none'; style-src 'unsafe-inline'";
const MOST_RANKED = 10;
const HISTOGRAM_HEIGHT = 220;
/** Of a table that only repeats, in another order or for other cases, what the report lists whole elsewhere. */
const MOST_REPEATED = 20;

class Report {
  private readonly assessment: Assessment;
  private readonly diagnostics: Diagnostic[];

  constructor(
    private readonly project: Project,
    private readonly data: ReportData,
    private readonly document: Document,
  ) {
    this.assessment = assess(project, data.request, data.rows);
    this.diagnostics = [...data.diagnostics, ...this.assessment.unjudged];
  }

  sections(): [id: string, title: string, content: Content][] {
    const { project, data, assessment } = this;
    const statement = statementOf(project, { ...data.request, sampling: data.sampling });
    return [
      ['summary', 'Summary', this.summary()],
      ['recommendations', 'Recommendations', statement.recommendations],
      ['warnings', 'Warnings', this.warnings()],
      ['scope', 'Scope and assumptions', statement.scope],
      ['risk', 'Risk', assessment.risks.length > 0 && this.risk()],
      ['results', 'Results', this.results()],
      ['alternatives', 'Alternatives', data.comparisons.size + data.sweeps.size > 0 && this.alternatives()],
      ['logic', 'The model', statement.logic],
      ['data', 'Data and sources', statement.data],
      ['method', 'Method', methodParagraphs(project, data, assessment).map((each) => markup`<p>${each}</p>\n`)],
      ['drawings', 'Drawings', drawings(asLinked(project, data.request), data)],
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
    const {
      project,
      data,
      assessment: { risks, verdicts, unjudged },
    } = this;
    const errors = this.diagnostics.filter(isError).length;
    const warnings = this.diagnostics.length - errors;
    const [failed, undecided] = (['fail', 'unknown'] as const).map((wanted) => [
      ...new Set(verdicts.flatMap(({ status, criterion }) => (status === wanted ? criterion.name : []))),
    ]);
    const consequences = this.ofKind('consequence');
    const gates = this.ofKind('sequence').length === 0 ? this.ofKind('gate') : [];
    return [
      errors > 0 &&
        markup`<p class="alert">The model has ${plural(errors, 'error')}, so some results are missing. See Warnings.</p>\n`,
      failed.length > 0 && markup`<p class="alert">Not met: ${listNames(failed, Infinity)}.</p>\n`,
      undecided.length > 0 && markup`<p class="alert">Undecided: ${listNames(undecided, Infinity)}.</p>\n`,
      warnings > 0 && markup`<p>Read these results together with the ${plural(warnings, 'warning')} below.</p>\n`,
      tableMarkup(this.resultTable('Consequences', consequences)),
      tableMarkup(this.resultTable('Top gates', gates)),
      consequences.length + gates.length + risks.length === 0 &&
        markup`<p>${data.rows.length === 0 ? 'This run has no results.' : 'This run has no consequence and no risk. Its sequences are under Results.'}</p>\n`,
      tableMarkup(totalsTable(risks)),
      tableMarkup(criteriaTable(project, verdicts)),
      verdicts.map((verdict) => verdict.guarantee && markup`<p><b>${describeGuarantee(verdict)}</b></p>\n`),
      unjudged.map(({ message }) => markup`<p class="caution">${message}</p>\n`),
    ];
  }

  private warnings(): Content {
    const { diagnostics } = this;
    const table = tableOf('Warnings', diagnostics, [
      textColumn('Kind', ({ severity }) => capitalise(severity)),
      textColumn('Message', ({ message }) => message),
    ]);
    return diagnostics.length === 0
      ? markup`<p>The checks of the model and of its forks found nothing.</p>`
      : tableMarkup(table, Infinity, false);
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
      tableMarkup({ ...riskTable(risk), title: 'By sequence' }, risk.classes ? Infinity : MOST_REPEATED),
    ]);
  }

  private results(): Content {
    const { project, data } = this;
    const sampling = data.sampling && describeSampling(data.sampling);
    const closer = data.main.map((result) => {
      const { cutsets, value, unit, importance = [], uncertainty } = result;
      const ranking =
        importance.some(({ fractionalContribution }) => fractionalContribution > 0) && importanceTable(project, result);
      return [
        markup`<h3>${resultTitle(result)}</h3>\n`,
        !Number.isNaN(value) &&
          markup`<p class="lead">${formatScientific(value, 4)} ${UNIT_NAMES[unit]}, ${methodOf(result)}.</p>\n`,
        tableMarkup(cutsetTable(result, cutsets)),
        [ranking, branchTable(result, project)].map(
          (table) => table && tableMarkup({ ...table, about: {} }, MOST_RANKED),
        ),
        uncertainty?.histogram &&
          uncertainty.p95 > 1.5 * uncertainty.p05 &&
          this.chart({ ...histogramChart(result, sampling!), height: () => HISTOGRAM_HEIGHT }),
      ];
    });
    const gates = this.ofKind('sequence').length > 0 ? this.ofKind('gate') : [];
    return [
      data.mainLimit && markup`<p>${data.mainLimit}</p>\n`,
      sampling && tableMarkup(uncertaintyTable(data.main, sampling)),
      closer,
      this.ofKind('sequence').length > 0 && markup`<h3>All results</h3>\n`,
      tableMarkup(this.resultTable('Sequences', this.ofKind('sequence'))),
      tableMarkup(this.resultTable('Top gates', gates)),
    ];
  }

  /** Those that the report has already listed are only counted. */
  private studyWarnings(warnings: readonly string[]): Content {
    const listed = new Set(this.diagnostics.map(({ message }) => message));
    const own = warnings.filter((warning) => !listed.has(warning));
    const shared = warnings.length - own.length;
    const items = [
      ...own,
      ...(shared > 0
        ? [`${plural(shared, 'warning')} of the section Warnings ${shared > 1 ? 'apply' : 'applies'} here too.`]
        : []),
    ];
    return items.length > 0 && markup`<ul class="caution">${items.map((item) => markup`<li>${item}</li>\n`)}</ul>\n`;
  }

  private alternatives(): Content {
    const { project, data } = this;
    const part = <T extends { warnings: string[] }>(
      id: string,
      made: T | string,
      show: (study: T) => Content,
    ): Content => {
      const { name, label } = elementOf(project, id)!;
      return [
        markup`<h3>${name}${label && `: ${label}`}</h3>\n`,
        typeof made === 'string'
          ? markup`<p class="alert">${made}</p>\n`
          : [show(made), this.studyWarnings(made.warnings)],
      ];
    };
    return [
      [...data.comparisons].map(([id, made]) =>
        part(id, made, (compared) => [
          tableMarkup(alternativesTable(compared, project.comparisons[id].currency), Infinity, false),
          sideBySide(compared),
        ]),
      ),
      [...data.sweeps].map(([id, made]) =>
        part(id, made, (swept) => {
          const chart = sweepChart(project, project.sweeps[id], swept);
          return [this.chart(chart), tableMarkup(chart.table, Infinity, false)];
        }),
      ),
    ];
  }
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

/** With each link in the mode that it was solved in. */
function asLinked(project: Project, { linking }: Request): Project {
  if (!linking) return project;
  const changed = Object.values(project.initiatingEvents).map((each) => [
    each.id,
    { ...each, links: each.links?.map((link) => ({ ...link, mode: modeOf(project, link, linking) })) },
  ]);
  return { ...project, initiatingEvents: Object.fromEntries(changed) as Project['initiatingEvents'] };
}

/** By the clock of whoever makes the report, such as "25 December 2026 at 23:30 GMT-8". */
function showMoment(moment: Date): string {
  const time = { hour: '2-digit', minute: '2-digit', timeZoneName: 'shortOffset' } as const;
  return moment.toLocaleString('en-GB', { day: 'numeric', month: 'long', year: 'numeric', ...time });
}

/** `document` is only drawn in: the plots are made of its elements. */
export function writeReport(project: Project, data: ReportData, document: Document, made = new Date()): string {
  const sections = new Report(project, data, document).sections().filter(([, , content]) => content);
  const fingerprint = modelFingerprint(project);
  const footer = `${project.name}${data.caseName === undefined ? '' : `, case ${data.caseName}`}. Model ${fingerprint.slice(0, 12)}`;
  const facts = {
    Case: data.caseName ?? 'The model as drawn',
    Settings: describeSettings(data.settings) + (data.request.linking ? `, every link as ${data.request.linking}` : ''),
    'Made by': `Branchpoint ${version}, on ${showMoment(made)}`,
    'Model fingerprint': `${fingerprint} (SHA-256)`,
  };
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${project.name}: report</title>
<style>${new Markup(STYLE + footerStyle(footer))}</style>
</head>
<body>
<main>
<h1>${project.name}</h1>
<p class="quiet">Event tree and fault tree analysis</p>
<dl>${Object.entries(facts).map(([name, fact]) => markup`<dt>${name}</dt><dd>${fact}</dd>`)}</dl>
<nav aria-label="Contents">${sections.map(([id, title], index) => markup`<a href="#${id}">${index + 1}. ${title}</a> `)}</nav>
${sections.map(([id, title, content], index) => markup`<section id="${id}">\n<h2>${index + 1}. ${title}</h2>\n${content}</section>\n`)}</main>
</body>
</html>
`.text;
}
