// Makes one model of the files that the user gave, and loads only the readers that they need.
import { emptyProject } from '../model/core/project';
import { FileError } from './files/file-error';
import { endingOf, type ReadModel, type Reader } from './files/format';
import type { InputFile } from './files/text';
import { passedOverFinding, withReport } from './import-report';
import { hasModelEnding } from './registry';
import { sortFiles, type SortedFiles } from './sort-files';

/** A workbook is a zip too, but is a table. */
function isZip({ name, bytes, inFolder }: InputFile): boolean {
  // A zip starts with "PK" and two small bytes.
  const isPacked = bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 8 && bytes[3] < 8;
  return isPacked && !inFolder && endingOf(name) !== '.xlsx';
}

async function unpacked(file: InputFile): Promise<InputFile[]> {
  if (!isZip(file)) return [file];
  const files = (await import('./files/zip')).unpack(file, hasModelEnding);
  if (files.length === 0) throw new FileError({ file: file.name }, 'it is an empty zip');
  return files;
}

/** Rejects with a `FileError`. */
export async function openModel(inputs: readonly InputFile[]): Promise<ReadModel> {
  const sorted = sortFiles((await Promise.all(inputs.map(unpacked))).flat());
  return readSorted(sorted, await Promise.all(sorted.groups.map(({ format, files }) => format.reader(files))));
}

/** `readers` has the reader of each group. */
export function readSorted({ groups, passedOver }: SortedFiles, readers: readonly Reader[]): ReadModel {
  let model: ReadModel = { project: emptyProject(), positionOf: () => undefined };
  for (const [index, group] of groups.entries()) {
    const before = model;
    const {
      project,
      positions,
      findings = [],
      stored,
      versions = before.versions,
    } = readers[index](group.files, before.project);
    // Only a model of several files could have lost a part, so only its report names the files that were not read.
    const unread = index === 0 && group.format.role === 'parts' ? passedOverFinding(passedOver) : [];
    model = {
      project: withReport({ project, positions, findings: [...findings, ...unread], stored }, group, before.project),
      versions,
      positionOf: (id) => positions.get(id) ?? before.positionOf(id),
    };
  }
  return model;
}
