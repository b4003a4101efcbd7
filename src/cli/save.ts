import { writeFileSync } from 'node:fs';
import { FileError } from '../formats/file-error';

const CAUSES: Record<string, string | undefined> = {
  ENOENT: 'its folder does not exist',
  EISDIR: 'it is a folder, not a file',
  EACCES: 'you are not allowed to write it',
  ENOSPC: 'the disk is full',
};

export function saveFile(path: string, content: string | Uint8Array): void {
  try {
    writeFileSync(path, content);
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new FileError({ file: path }, CAUSES[code] ?? message);
  }
}
