import { readFileSync } from 'node:fs';
import { FileError } from '../formats/file-error';
import { readModel, type ReadModel } from '../formats/read-model';

const CAUSES: Record<string, string | undefined> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder, not a file',
  EACCES: 'you are not allowed to read it',
};

export function loadModel(paths: readonly string[]): ReadModel {
  return readModel(
    paths.map((name) => {
      try {
        return { name, bytes: readFileSync(name) };
      } catch (error) {
        const { code = '', message } = error as NodeJS.ErrnoException;
        throw new FileError({ file: name }, CAUSES[code] ?? message);
      }
    }),
  );
}
