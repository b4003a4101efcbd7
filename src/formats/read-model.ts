// Reads a model without waiting, for tests and benchmarks. It loads every reader, so the product uses `openModel`.
import type { ReadModel } from './files/format';
import type { InputFile } from './files/text';
import { readSorted } from './open-model';
import { FORMATS } from './registry';
import { sortFiles } from './sort-files';

const readers = await Promise.all(FORMATS.map((format) => format.reader()));

/** It unpacks no zip. Throws a `FileError`. */
export function readModel(inputs: readonly InputFile[]): ReadModel {
  const sorted = sortFiles(inputs);
  return readSorted(
    sorted,
    sorted.groups.map(({ format }) => readers[FORMATS.indexOf(format)]),
  );
}
