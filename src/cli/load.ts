// Reads the model that a command names, and applies its tables of data and the options that change it.
import type { Command } from 'commander';
import type { ReadModel } from '../formats/files/format';
import { openModel } from '../formats/open-model';
import { refuseTables } from '../formats/tables/table';
import type { Diagnostic } from '../model/checks/diagnostic';
import type { ModelOptions } from '../model/edits/run-options';
import { readFile, readFileOrFolder } from './input-files';
import { printDiagnostics, type Terminal } from './terminal';

interface LoadedModel extends ReadModel {
  /** The warnings about the files of `--data` and the options, which have already been printed. */
  dataWarnings: Diagnostic[];
}

export async function loadModel(command: Command, terminal: Terminal): Promise<LoadedModel> {
  const model = await readWithData(command, terminal);
  const options = command.opts<ModelOptions>();
  if ((options.consequence ?? options.set ?? options.group) === undefined) return model;
  const { project, warnings } = (await import('../model/edits/run-options')).withModelOptions(model.project, options);
  printDiagnostics(terminal.err, model, warnings);
  return { ...model, project, dataWarnings: [...model.dataWarnings, ...warnings] };
}

async function readWithData(command: Command, { err }: Terminal): Promise<LoadedModel> {
  const files = command.args.flatMap(readFileOrFolder);
  const read = await refuseTables(files, openModel, 'Give it with --data');
  const { data } = command.opts<{ data?: string[] }>();
  if (!data) return { ...read, dataWarnings: [] };
  const { withData } = await import('../formats/with-data');
  const { model, warnings } = await withData(read, data.map(readFile));
  printDiagnostics(err, model, warnings);
  return { ...model, dataWarnings: warnings };
}
