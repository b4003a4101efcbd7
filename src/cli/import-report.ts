// The command `import-report`.
import type { Command } from 'commander';
import { rowOf, type ResultRow } from '../engine/types/results';
import { comparedColumns } from '../formats/columns/import-report';
import type { ImportReport, ReadModel } from '../formats/files/format';
import {
  describeAgreement,
  describeCounts,
  describeStored,
  FINDING_NAMES,
  shownFindings,
} from '../formats/labels/import-report';
import { importSummaryOf } from '../formats/results/import-summary';
import { ModelError } from '../model/base/model-error';
import { sorted, type Project } from '../model/core/project';
import { compareStored, storedRequests, type ComparedResult, type Stored } from '../risk/stored-results';
import { loadModel } from './load';
import { withSolvedModel } from './solve';
import { printable, writeAll, type Terminal } from './terminal';
import { textTable } from './text-table';

/**
 * Quantifies as the other tool did, and pairs the results with those that the tool stored in its files. It gives
 * undefined if the model has errors, after printing them.
 */
async function compare(model: ReadModel, stored: Stored, terminal: Terminal): Promise<ComparedResult[] | undefined> {
  const rows: ResultRow[][] = [];
  for (const request of storedRequests(model.project, stored)) {
    const solved = await withSolvedModel(model, {}, terminal, request, ({ results }) => results.map(rowOf));
    if (!solved) return undefined;
    rows.push(solved);
  }
  return compareStored(stored, rows.flat());
}

function* textOf(project: Project, report: ImportReport, compared?: ComparedResult[]): Generator<string, void> {
  yield `${describeCounts(report)}\n`;
  for (const { finding, source, affected } of shownFindings(project, report)) {
    yield `\n${FINDING_NAMES[finding.kind]}${finding.settled ? ', and settled' : ''}: ${finding.message}\n`;
    if (source) yield `  Source: ${source}\n`;
    if (affected) yield `  Affects: ${affected}\n`;
  }
  const { stored } = report;
  if (stored) yield `\n${describeStored(stored)}${compared ? '' : ' Add --compare to quantify in that way.'}\n`;
  if (stored && compared)
    yield `${describeAgreement(stored, compared)}\n\n${textTable(compared, comparedColumns(stored.tool))}`;
}

export async function runImportReport(command: Command, terminal: Terminal): Promise<number> {
  const options = command.opts<{ compare?: boolean; json?: boolean }>();
  const model = await loadModel(command, terminal);
  const { project } = model;
  const reports = sorted(project.importReports);
  if (options.compare && !reports.some(({ stored }) => stored))
    throw new ModelError('The files hold no results of another tool, so there is nothing to compare.');
  const compared = new Map<ImportReport, ComparedResult[] | undefined>();
  for (const report of reports.filter(({ stored }) => stored && options.compare)) {
    compared.set(report, await compare(model, report.stored!, terminal));
    if (!compared.get(report)) return 1;
  }
  if (options.json) {
    const imports = reports.map((report) => importSummaryOf(project, report, compared.get(report)));
    const content = { format: 'branchpoint-import-report', version: 1, imports };
    await writeAll(terminal.out, [JSON.stringify(content, undefined, 2), '\n']);
    return 0;
  }
  const texts = reports.map((report) => [...textOf(project, report, compared.get(report))].join(''));
  await writeAll(terminal.out, [printable(texts.join('\n') || 'Nothing was changed or left out in reading it.\n')]);
  return 0;
}
