// Reads the files and the folders that a command names.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { FileError } from '../formats/files/file-error';
import { MAX_MEGABYTES, overLimit } from '../formats/files/limits';
import { MAX_FILES, type InputFile } from '../formats/files/text';
import { hasModelEnding } from '../formats/registry';

const CAUSES: Record<string, string | undefined> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder, not a file',
  EACCES: 'you are not allowed to read it',
};

/** Runs `read`, and turns an error of the operating system into a message about the file. */
function withReadErrors<T>(file: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new FileError({ file }, CAUSES[code] ?? message);
  }
}

export function readFile(name: string): InputFile {
  return { name, bytes: withReadErrors(name, () => readFileSync(name)) };
}

/**
 * The files of a folder and of the folders within it. A file that cannot belong to a model is listed with no content. A
 * symbolic link could lead outside, so it is not followed.
 */
function readFolder(root: string): InputFile[] {
  const files: InputFile[] = [];
  const folders = [root];
  let size = 0;
  // The list grows during the loop, by each folder that is found.
  for (const folder of folders) {
    for (const entry of withReadErrors(folder, () => readdirSync(folder, { withFileTypes: true }))) {
      if (entry.name.startsWith('.')) continue;
      const name = join(folder, entry.name);
      const isWanted = hasModelEnding(name);
      if (entry.isDirectory()) folders.push(name);
      else if (!isWanted) files.push({ name, bytes: new Uint8Array(), inFolder: true });
      else if (entry.isFile()) files.push({ ...readFile(name), inFolder: true });
      else
        throw new FileError({ file: name }, 'it is a link, which is not followed in a folder. Name the files instead');
      if (isWanted && entry.isFile()) size += files.at(-1)!.bytes.length;
      if (files.length + folders.length > MAX_FILES) throw overLimit({ file: root }, 'it', MAX_FILES, 'files');
      if (size > MAX_MEGABYTES * 2 ** 20) throw overLimit({ file: root }, 'it', MAX_MEGABYTES, 'MB');
    }
  }
  if (files.length === 0) throw new FileError({ file: root }, 'it is a folder with no files');
  return files.toSorted((a, b) => (a.name < b.name ? -1 : 1));
}

export function readFileOrFolder(name: string): InputFile[] {
  return withReadErrors(name, () => statSync(name)).isDirectory() ? readFolder(name) : [readFile(name)];
}
