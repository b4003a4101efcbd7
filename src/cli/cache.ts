import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { threadId } from 'node:worker_threads';
import type { ResultStore } from '../engine/types/store';
import { decodeStored, encodeStored } from '../formats/results/stored-results';
import { ModelError } from '../model/base/model-error';
import { writeFailure } from './write-failure';

/** The store of `--cache`, with one file for each stored result. The folder can be emptied at any time. */
export function folderStore(folder: string): ResultStore {
  const pathOf = (key: string): string => join(folder, `${key}.result`);
  return {
    get(key) {
      try {
        return decodeStored(key, readFileSync(pathOf(key), 'utf8'));
      } catch {
        return undefined;
      }
    },
    set(key, value, lasting) {
      // Only the inputs of links between event trees are `lasting`, which is to say worth keeping between runs.
      if (!lasting) return;
      // Writing under another name first ensures that another run never reads half a file.
      const partial = `${pathOf(key)}.${process.pid}-${threadId}`;
      try {
        mkdirSync(folder, { recursive: true });
        try {
          writeFileSync(partial, encodeStored(key, value));
          renameSync(partial, pathOf(key));
        } finally {
          rmSync(partial, { force: true });
        }
      } catch (error) {
        throw new ModelError(`the cache in ${folder} cannot be written: ${writeFailure(error)}`);
      }
    },
  };
}
