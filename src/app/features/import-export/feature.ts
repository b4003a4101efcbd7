// The commands that import data into the open project, and that export its model, results, drawings and report.
import { eventSheet } from '../../../formats/data-tables/event-sheet';
import { plural } from '../../../model/base/names';
import type { Project } from '../../../model/core/project';
import { commandGroup, whenFound, type CommandContext } from '../../kit/command';
import type { Feature } from '../../kit/feature';
import { currentScene } from '../../kit/scene';
import { download } from '../../services/download';
import { exportCutsets } from '../../services/export-cutsets';
import { exportCutsetTable, exportSequences } from '../../services/export-results';
import { exportSheet } from '../../services/export-sheet';
import { runInLane } from '../../services/lanes';
import { currentRequest } from '../../state/case-model';
import { currentProject } from '../../state/document';
import { currentRun, type Run } from '../../state/results';
import { exportPng, exportSvg, watchPrinting } from './drawings';

const theProject = ({ project }: CommandContext): Project => project;

function runWithSequences(): Run | undefined {
  return currentRun()?.rows.some(({ kind }) => kind === 'sequence') ? currentRun() : undefined;
}

async function importData(kind?: 'parameters'): Promise<void> {
  (await import('./ImportDialog')).showImport(kind);
}

async function exportModel(project: Project): Promise<void> {
  (await import('./export-open-psa')).exportOpenPsa(project);
}

async function exportCafta(project: Project): Promise<void> {
  (await import('./export-cafta')).exportCafta(project);
}

function exportEvents(project: Project): Promise<void> {
  const sheet = eventSheet(project, currentRequest());
  return exportSheet(sheet, `${plural(sheet.count, 'event')}. The file can be edited, and imported again.`);
}

async function exportReport(project: Project): Promise<void> {
  const request = currentRequest();
  // The report is solved in a worker of its own, which is called a lane. There is no data if that is cancelled.
  const [data, { writeReport }] = await Promise.all([
    runInLane('report', 'report', (remote, onProgress) => remote.report(project, request, onProgress)),
    import('../../../report/report'),
  ]);
  if (!data) return;
  const name = [project.name, data.caseName, 'report'].filter(Boolean).join(' ');
  download(new Blob([writeReport(project, data, document)], { type: 'text/html' }), name, '.html');
}

/** An action returns the function to run. One made by `whenFound` is disabled while there is nothing to act on. */
const COMMANDS = {
  'import-events': { label: 'Import event data…', action: () => () => importData() },
  // With no menu, this command is run only by its button.
  'import-parameters': { menu: undefined, label: 'Import parameters…', action: () => () => importData('parameters') },
  'export-open-psa': { label: 'Export as Open-PSA', action: whenFound(theProject, exportModel) },
  'export-cafta': { label: 'Export as CAFTA', action: whenFound(theProject, exportCafta) },
  'export-cutsets': {
    label: 'Export cutsets as JSON',
    action: whenFound(currentRun, (run) => exportCutsets(run, currentProject())),
  },
  'export-cutset-table': { label: 'Export cutsets as XLSX or CSV…', action: whenFound(currentRun, exportCutsetTable) },
  'export-sequences': {
    label: 'Export sequences as XLSX or CSV…',
    action: whenFound(runWithSequences, exportSequences),
  },
  'export-events': { label: 'Export events as XLSX or CSV…', action: whenFound(theProject, exportEvents) },
  'export-svg': { label: 'Export the drawing as SVG', action: whenFound(currentScene, exportSvg) },
  'export-png': { label: 'Export the drawing as PNG', action: whenFound(currentScene, exportPng) },
  print: { label: 'Print the tree…', keys: ['Mod+P'], action: whenFound(currentScene, () => window.print()) },
  'export-report': { label: 'Export a report', action: whenFound(theProject, exportReport) },
};

export const importExport = {
  commands: commandGroup({ menu: 'File' }, COMMANDS),
  start: watchPrinting,
} satisfies Feature;
