import type { Command } from 'commander';
import { readFileSync } from 'node:fs';
import { FileError } from '../formats/files/file-error';
import type { InputFile } from '../formats/files/text';
import { readModel, type ReadModel } from '../formats/read-model';
import { refuseTables } from '../formats/tables/table';
import type { Diagnostic } from '../model/checks/diagnostic';
import { showDiagnostic } from './terminal';

const CAUSES: Record<string, string | undefined> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder, not a file',
  EACCES: 'you are not allowed to read it',
};

export interface LoadedModel extends ReadModel {
  /** Of the `--data` files. They have been printed. */
  dataWarnings: Diagnostic[];
}

/** A subcommand that works on a model. `loadModel` reads what this declares. */
export function modelCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument('<files...>', 'a project file, or the Open-PSA or SAPHSOLVE files of one model')
    .option(
      '--data <file>',
      'event data, as CSV, TSV or XLSX with columns such as name and probability; may be repeated',
      (file, files?: string[]) => [...(files ?? []), file],
    );
}

function readFile(name: string): InputFile {
  try {
    return { name, bytes: readFileSync(name) };
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new FileError({ file: name }, CAUSES[code] ?? message);
  }
}

export async function loadModel(command: Command): Promise<LoadedModel> {
  const files = command.args.map(readFile);
  const read = refuseTables(files, readModel, 'Give it with --data');
  const { data } = command.opts<{ data?: string[] }>();
  if (!data) return { ...read, dataWarnings: [] };
  const { withData } = await import('../formats/with-data');
  const { model, warnings } = await withData(read, data.map(readFile));
  for (const warning of warnings) command.configureOutput().writeErr!(showDiagnostic(model, warning));
  return { ...model, dataWarnings: warnings };
}
