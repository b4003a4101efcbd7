// Accounts for the files of an export that are missing, and for those that are not read.
import { listNames } from '../../model/base/names';
import { FileError } from '../files/file-error';
import { baseName, endingOf } from '../files/format';
import type { ModelBuilder } from '../files/model-builder';
import { LOGIC_ENDINGS, UNREAD_ENDINGS } from './endings';
import type { MardFiles } from './records';

const listedName = (path: string): string => baseName(path).toUpperCase();
const decidesResults = (name: string): boolean => LOGIC_ENDINGS.some((ending) => endingOf(name) === `.${ending}`);

/** A .MARD file lists the others. Its paths are only compared with the names that were given, and are never opened. */
export function checkFileList(files: MardFiles, builder: ModelBuilder): void {
  const given = new Set(files.all.map(({ name }) => listedName(name)));
  const missing = files.lines('mard').filter(({ text }) => !given.has(listedName(text.trim())));
  const hasEventsOrTrees = (['bei', 'ftl', 'etl'] as const).some((ending) => files.of(ending).length > 0);
  if (!hasEventsOrTrees) {
    const subject =
      missing.length > 0 ? 'the files that it lists were not given' : 'it is only a part of a MAR-D export';
    const cause = `${subject}. Give the whole folder or zip, or at least the .BEI, .FTL or .ETL file`;
    throw new FileError({ file: missing.at(0)?.file ?? files.all[0].name }, cause);
  }
  for (const { name } of files.all.filter((file) => decidesResults(file.name) && file.text.trim() === ''))
    builder.report('left-out', `${listedName(name)} is empty.`, { file: name });
  for (const matters of [true, false]) {
    const lines = missing.filter(({ text }) => decidesResults(text) === matters);
    if (lines.length === 0) continue;
    const names = listNames(lines.map(({ text }) => listedName(text.trim())));
    const message = `These files are listed but were not given, and ${matters ? 'may hold' : 'hold no'} logic or data: ${names}.`;
    builder.report('left-out', message, lines[0], matters ? 'all' : undefined);
  }
}

export function reportUnreadFiles(files: MardFiles, builder: ModelBuilder): void {
  const given = new Set(files.all.map(({ name }) => endingOf(name).slice(1)));
  const parts = Object.entries(UNREAD_ENDINGS).flatMap(([content, all]) => {
    const endings = all.filter((ending) => given.has(ending)).map((ending) => `.${ending.toUpperCase()}`);
    return endings.length > 0 ? `${content} (${endings.join(', ')})` : [];
  });
  if (parts.length > 0) builder.report('left-out', `These change no value, and are not read: ${parts.join('; ')}.`);
}
