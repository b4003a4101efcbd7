// What `quantify` prints for people to read. It comes in pieces, since a list of cutsets can be very long.
import type { Analysis, Result, ResultRow } from '../engine/types/results';
import { columnsFor, ROUNDED, showCell, type ColumnOf } from '../formats/columns/column';
import { cutsetColumns } from '../formats/columns/cutsets';
import { GROUP_IMPORTANCE } from '../formats/columns/group-importance';
import { BRANCH, IMPORTANCE } from '../formats/columns/importance';
import { fromMeans, RESULT, resultColumnsOf } from '../formats/columns/results';
import { RISK_LINE, riskLines } from '../formats/columns/risk';
import { CONTRIBUTOR, contributorColumns } from '../formats/columns/summary';
import { SAMPLE_METHOD, STATISTICS } from '../formats/columns/uncertainty';
import { describeCriterion, describeGuarantee, STATUS_NAMES } from '../formats/labels/criteria';
import {
  describeInputs,
  describeSampling,
  describeSettings,
  briefMethod,
  methodOfMeasures,
  methodOfRisk,
} from '../formats/labels/results';
import { cutsetLister, take } from '../formats/results/cutset-list';
import { formatCount } from '../model/base/format-number';
import { groupBy } from '../model/base/maps';
import type { Project } from '../model/core/project';
import { assess } from '../risk/assess';
import { resultTitle, riskTitle, riskUnit } from '../risk/figures';
import { byHazard, byInitiator } from '../risk/summary';
import { printable } from './terminal';
import { textTable } from './text-table';
import { describeOverTime } from '../formats/labels/time';
import { ONLY_NUMERICAL as SIL_CAVEAT } from '../risk/sil';

type Pieces = Generator<string, void>;

function numberColumns(rows: readonly Result[]): ColumnOf<ResultRow>[] {
  // Even where the value is a time average, these two sum cutsets at mean probabilities. `fromMeans` then says so in
  // their titles.
  const ofCutsets = resultColumnsOf('rareEvent', 'mcub').map((column) => fromMeans(column, rows));
  return [
    ...resultColumnsOf('value', 'unit', 'method', 'beforeRules', 'maximum', 'failureFrequency'),
    ...ofCutsets,
    RESULT.cutsets,
  ];
}

/** Sentences on how each gate's probability varies with time. They can name a safety integrity level (SIL). */
function* gatesOverTime({ results }: Analysis): Pieces {
  const lines = results.flatMap((each) => {
    const sentences = each.kind === 'gate' ? describeOverTime(each) : [];
    return sentences.length > 0 ? `  ${each.name}: ${sentences.join(' ')}\n` : [];
  });
  if (lines.length > 0) yield `\nGates over time\n${lines.join('')}  ${SIL_CAVEAT}\n`;
}

/** `top` is how many cutsets, events and branches to list for each result. */
export function* writeTextResults(project: Project, analysis: Analysis, top: number): Pieces {
  const sections = [
    valueTables(project, analysis),
    gatesOverTime(analysis),
    contributorTables(project, analysis),
    risksAndVerdicts(project, analysis),
    uncertaintyTable(analysis),
    groupImportanceTables(analysis),
  ];
  if (top > 0) sections.push(importanceTables(analysis, top), cutsetLists(project, analysis, top));
  for (const section of sections) for (const piece of section) yield printable(piece);
}

function* valueTables(project: Project, { results, caseName, settings, storedInputs }: Analysis): Pieces {
  yield `${project.name}${caseName === undefined ? '' : `, case ${caseName}`}: ${describeSettings(settings)}\n`;
  const reuse = describeInputs(project, storedInputs);
  if (reuse !== '') yield `${reuse}\n`;
  if (results.length === 0) yield '\nThe model has no sequences and no gates.\n';
  for (const [title, rows] of groupBy(results, tableTitle)) {
    const isSequence = rows[0].kind === 'sequence';
    const columns = isSequence
      ? [RESULT.sequence, ...numberColumns(results), RESULT.end, RESULT.path]
      : [RESULT.name, ...numberColumns(results)];
    yield `\n${title}\n${textTable(rows, columns)}`;
  }
}

/** Splits each total that several initiating events add to, by hazard and by initiating event. */
function* contributorTables(project: Project, analysis: Analysis): Pieces {
  for (const total of analysis.results) {
    const initiators = byInitiator(project, analysis, total);
    if (initiators.length < 2 || !(total.value > 0)) continue;
    const [hazards, unitAndMethod] = [byHazard(initiators), `(per year, ${briefMethod(total)})`];
    if (hazards.length > 1)
      yield `\n${total.name} by hazard ${unitAndMethod}\n${textTable(hazards, contributorColumns(true))}`;
    const columns = contributorColumns(false).filter((column) => column !== CONTRIBUTOR.description);
    yield `\n${total.name} by initiating event ${unitAndMethod}\n${textTable(initiators, columns)}`;
  }
}

function* groupImportanceTables({ results }: Analysis): Pieces {
  for (const result of results.filter(({ groupImportance }) => groupImportance?.length)) {
    yield `\n${resultTitle(result)}: importance of groups (${methodOfMeasures(result, briefMethod(result))})\n`;
    yield textTable(result.groupImportance!, GROUP_IMPORTANCE);
  }
}

function tableTitle(result: Result): string {
  if (result.kind === 'sequence') return `Event tree ${result.eventTree.name}, from ${result.initiator!.name}`;
  return result.kind === 'gate' ? 'Gates' : 'Consequences';
}

/** The risk on each measure of harm, such as fatalities, and whether each acceptance criterion is met. */
function* risksAndVerdicts(project: Project, { request, results }: Analysis): Pieces {
  const { risks, verdicts, unjudged } = assess(project, request, results);
  for (const risk of risks) {
    const total = risk.error ?? `${ROUNDED.format(risk.total)} ${riskUnit(risk)}, ${methodOfRisk(risk)}`;
    yield `\n${riskTitle(risk)}: ${total}\n`;
    // Only the lines that break the total down, by initiating event or by severity class, have a `part`.
    const parts = riskLines(risk).filter(({ part }) => part);
    yield textTable(parts, [RISK_LINE.label, RISK_LINE.value, RISK_LINE.unit], { header: false });
    yield* risk.remarks.map((remark) => `  ${remark}\n`);
  }
  if (verdicts.length + unjudged.length > 0) yield '\nCriteria\n';
  for (const verdict of verdicts) {
    yield `  ${verdict.criterion.name}: ${STATUS_NAMES[verdict.status]}, ${briefMethod(verdict)}. ${describeCriterion(project, verdict)}\n`;
    if (verdict.guarantee) yield `    ${describeGuarantee(verdict)}\n`;
  }
  yield* unjudged.map(({ message }) => `  ${message}\n`);
}

function* uncertaintyTable({ results, sampling }: Analysis): Pieces {
  if (!sampling) return;
  yield `\nUncertainty, estimated from ${describeSampling(sampling)}\n`;
  const sampled = results.filter((result) => result.uncertainty);
  yield textTable(sampled, [RESULT.title, ...STATISTICS, RESULT.unit, SAMPLE_METHOD]);
}

function* importanceTables({ results }: Analysis, top: number): Pieces {
  // The terminal shows only the importance measures. The report and the spreadsheet add each event's probability.
  const columns = Object.values(IMPORTANCE).filter((column) => column !== IMPORTANCE.probability);
  for (const result of results) {
    const { importance: events = [], branchImportance: branches = [] } = result;
    if (events.length + branches.length === 0) continue;
    const scope = events.length > top ? `, the first ${top} of ${events.length} events` : '';
    yield `\n${resultTitle(result)}: importance (${methodOfMeasures(result, briefMethod(result))})${scope}\n`;
    if (events.length > 0) yield textTable(events.slice(0, top), columns);
    if (branches.length > 0) yield textTable(branches.slice(0, top), [BRANCH.name, BRANCH.share]);
  }
}

function* cutsetLists(project: Project, { results }: Analysis, top: number): Pieces {
  const list = cutsetLister(project);
  for (const result of results.filter(({ cutsetCount }) => cutsetCount > 0)) {
    const count = formatCount(result.cutsetCount);
    const scope = result.cutsetCount > top ? `the largest ${top} of ${count} cutsets` : `all cutsets (${count})`;
    yield `\n${resultTitle(result)}: ${scope}${result.basis === 'average' ? ', from mean probabilities' : ''}\n`;
    // Aligning the columns as `textTable` does would need the whole list in memory. `columnsFor` is given no rows, and
    // only picks each column's form for the terminal.
    const columns = cutsetColumns(result);
    const [value, members] = columnsFor([], [columns.value, columns.members], 'terminal');
    for (const cutset of take(list(result), top))
      yield `  ${showCell(value, value.cell(cutset)).padEnd(10)} ${members.cell(cutset)}\n`;
  }
}
