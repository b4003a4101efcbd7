import { closeSync, openSync, writeFileSync } from 'node:fs';
import { FileError } from '../formats/file-error';

const CAUSES: Record<string, string | undefined> = {
  ENOENT: 'its folder does not exist',
  EISDIR: 'it is a folder, not a file',
  EACCES: 'you are not allowed to write it',
  EBUSY: 'another program has it open',
  ENOSPC: 'the disk is full',
};
const CHUNK = 1 << 16;

function writing(path: string, write: () => void): void {
  try {
    write();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code === undefined ? error : new FileError({ file: path }, CAUSES[code] ?? message);
  }
}

export function saveFile(path: string, content: string | Uint8Array): void {
  writing(path, () => writeFileSync(path, content));
}

/** For text that can be longer than a string may be. */
export function savePieces(path: string, pieces: Iterable<string>, start = ''): void {
  writing(path, () => {
    const file = openSync(path, 'w');
    try {
      let chunk = start;
      for (const piece of pieces) {
        chunk += piece;
        if (chunk.length < CHUNK) continue;
        writeFileSync(file, chunk);
        chunk = '';
      }
      writeFileSync(file, chunk);
    } finally {
      closeSync(file);
    }
  });
}
