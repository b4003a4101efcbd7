import { eventSheet } from '../../../formats/data-tables/event-sheet';
import { plural } from '../../../model/base/names';
import type { Project } from '../../../model/core/project';
import { currentScene, type Scene } from '../../kit/scene';
import { exportCutsets } from '../../services/export-cutsets';
import { exportPng, exportSvg } from './drawings';
import { exportSheet } from '../../services/export-sheet';
import { exportCutsetTable, exportSequences } from '../../services/export-results';
import { duplicateProject, saveToFile } from '../projects/open-project';
import { requestOf } from '../../state/freshness';
import { cancel, currentFreshness, quantify, useResults, type Run } from '../../state/results';
import { select, useView } from '../../state/view';
import type { Command } from '../../kit/command';

export const FILE_INPUT_ID = 'file-input';

function onScene(effect: (scene: Scene) => unknown): Command['plan'] {
  return () => {
    const scene = currentScene();
    return scene && (() => effect(scene));
  };
}

function currentRun(): Run | undefined {
  return currentFreshness().all ? useResults.getState().run : undefined;
}

function exportEvents(project: Project): Promise<void> {
  const sheet = eventSheet(project, requestOf(project, useView.getState().caseId));
  return exportSheet(sheet, `${plural(sheet.count, 'event')}. The file can be edited, and imported again.`);
}

export const FILE_COMMANDS: Command[] = [
  {
    id: 'start-page',
    menu: 'File',
    label: 'Start page: new and recent projects',
    plan: () => () => (location.hash = ''),
  },
  {
    id: 'open',
    menu: 'File',
    label: 'Open a file…',
    keys: ['Mod+O'],
    plan: () => () => document.getElementById(FILE_INPUT_ID)!.click(),
  },
  { id: 'save', menu: 'File', label: 'Save to a file', keys: ['Mod+S'], plan: () => saveToFile },
  { id: 'duplicate-project', menu: 'File', label: 'Duplicate the project', plan: () => duplicateProject },
  { id: 'settings', menu: 'File', label: 'Project name, notes and settings', plan: () => () => select(undefined) },
  {
    id: 'quantify',
    menu: 'File',
    label: 'Quantify',
    keys: ['Mod+Enter'],
    plan: () => quantify,
  },
  {
    id: 'cancel',
    menu: 'File',
    label: 'Cancel the run',
    keys: ['Mod+.'],
    plan: () => useResults.getState().running && cancel,
  },
  {
    id: 'import-data',
    menu: 'File',
    label: 'Import event data…',
    plan: () => async () => (await import('./ImportDialog')).showImport(),
  },
  {
    id: 'export-cutsets',
    menu: 'File',
    label: 'Export cutsets as JSON',
    plan: ({ project }) => {
      const run = currentRun();
      return run && (() => exportCutsets(run, project));
    },
  },
  {
    id: 'export-cutset-table',
    menu: 'File',
    label: 'Export cutsets as XLSX or CSV…',
    plan: () => {
      const run = currentRun();
      return run && (() => exportCutsetTable(run));
    },
  },
  {
    id: 'export-sequences',
    menu: 'File',
    label: 'Export sequences as XLSX or CSV…',
    plan: () => {
      const run = currentRun();
      return run?.rows.some(({ kind }) => kind === 'sequence') && (() => exportSequences(run));
    },
  },
  {
    id: 'export-events',
    menu: 'File',
    label: 'Export events as XLSX or CSV…',
    plan:
      ({ project }) =>
      () =>
        exportEvents(project),
  },
  { id: 'export-svg', menu: 'File', label: 'Export the drawing as SVG', plan: onScene(exportSvg) },
  { id: 'export-png', menu: 'File', label: 'Export the drawing as PNG', plan: onScene(exportPng) },
  { id: 'print', menu: 'File', label: 'Print the tree…', keys: ['Mod+P'], plan: onScene(() => window.print()) },
];
