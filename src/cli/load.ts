import type { Command } from 'commander';
import { readFileSync } from 'node:fs';
import { FileError } from '../formats/file-error';
import { readModel, type ReadModel } from '../formats/read-model';

const CAUSES: Record<string, string | undefined> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder, not a file',
  EACCES: 'you are not allowed to read it',
};

/** A subcommand that works on a model. `loadModel` reads what this declares. */
export function modelCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument('<files...>', 'a project file, or the Open-PSA or SAPHSOLVE files of one model');
}

export async function loadModel(command: Command): Promise<ReadModel> {
  return readModel(
    command.args.map((name) => {
      try {
        return { name, bytes: readFileSync(name) };
      } catch (error) {
        const { code = '', message } = error as NodeJS.ErrnoException;
        throw new FileError({ file: name }, CAUSES[code] ?? message);
      }
    }),
  );
}
