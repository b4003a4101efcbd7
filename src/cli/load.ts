// Reads the model that a command names, and applies its tables of data.
import type { Command } from 'commander';
import { readFileSync } from 'node:fs';
import { FileError } from '../formats/files/file-error';
import type { InputFile } from '../formats/files/text';
import { readModel, type ReadModel } from '../formats/read-model';
import { refuseTables } from '../formats/tables/table';
import type { Diagnostic } from '../model/checks/diagnostic';
import { printDiagnostics, type Terminal } from './terminal';

const CAUSES: Record<string, string | undefined> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder, not a file',
  EACCES: 'you are not allowed to read it',
};

interface LoadedModel extends ReadModel {
  /** The warnings about the files of `--data`, which have already been printed. */
  dataWarnings: Diagnostic[];
}

function readFile(name: string): InputFile {
  try {
    return { name, bytes: readFileSync(name) };
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new FileError({ file: name }, CAUSES[code] ?? message);
  }
}

export async function loadModel(command: Command, { err }: Terminal): Promise<LoadedModel> {
  const files = command.args.map(readFile);
  const read = refuseTables(files, readModel, 'Give it with --data');
  const { data } = command.opts<{ data?: string[] }>();
  if (!data) return { ...read, dataWarnings: [] };
  const { withData } = await import('../formats/with-data');
  const { model, warnings } = await withData(read, data.map(readFile));
  printDiagnostics(err, model, warnings);
  return { ...model, dataWarnings: warnings };
}
