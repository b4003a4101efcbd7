// Sorts the files that the user gave by their formats, and refuses those that do not make one model. An "addition",
// such as a file of cutset rules, is no model itself, and is read on top of one.
import { groupBy } from '../model/base/maps';
import { listNames } from '../model/base/names';
import { FileError } from './files/file-error';
import { endingOf, openingOf, UnknownFormatError, type Format } from './files/format';
import { decodeText, lineAt, type InputFile, type TextFile } from './files/text';
import { FORMATS, hasModelEnding } from './registry';

export interface FileGroup {
  format: Format;
  files: TextFile[];
}

export interface SortedFiles {
  /** The model's own files, and then each kind of addition. */
  groups: FileGroup[];
  /** The names of the files in a folder or a zip that no format reads. */
  passedOver: string[];
}

/** What operating systems and version control leave in a folder. */
const HIDDEN = /(?:^|[/\\])(?:__MACOSX[/\\]|(?:\.[^/\\]+|thumbs\.db|desktop\.ini)$)/i;

export function sortFiles(inputs: readonly InputFile[]): SortedFiles {
  const passedOver: string[] = [];
  const found = inputs.flatMap(({ name, bytes, inFolder }) => {
    if (inFolder && HIDDEN.test(name)) return [];
    if (inFolder && !hasModelEnding(name)) {
      passedOver.push(name);
      return [];
    }
    if (endingOf(name) === '.xlsx') throw new UnknownFormatError({ file: name }, 'it is a workbook, and not a model');
    const file = decodeText(name, bytes);
    return { file, inFolder, format: FORMATS.find((format) => format.recognises(file)) };
  });
  const main = found.find(({ format }) => format && format.role !== 'addition')?.format;
  const read = found.flatMap(({ file, inFolder, format: own }) => {
    // The model's format has first claim on a file that is no model itself, such as CAFTA's table of events.
    const format = (!own || own.role === 'addition') && main?.accompanies?.(file) ? main : own;
    if (format) return { file, format };
    if (!inFolder) throw unrecognised(file);
    passedOver.push(file.name);
    return [];
  });
  if (!main) throw noModel(read[0], inputs);
  const groups = [...groupBy(read, ({ format }) => format)].map(([format, members]) => ({
    format,
    files: members.map(({ file }) => file),
  }));
  const models = groups.filter(({ format }) => format.role !== 'addition');
  checkOneModel(models);
  return { groups: [...models, ...groups.filter(({ format }) => format.role === 'addition')], passedOver };
}

function checkOneModel(models: readonly FileGroup[]): void {
  const whole = models.find(({ format, files }) => format.role === 'whole' && (models.length > 1 || files.length > 1));
  if (whole) {
    const cause = `a ${whole.format.name} is a whole model, and cannot be combined with other files`;
    throw new FileError({ file: whole.files[0].name }, cause);
  }
  if (models.length === 1) return;
  const [first, { format, files }] = models;
  const cause = `it is ${format.name}, and cannot be combined with ${first.format.name} files`;
  throw new FileError({ file: files[0].name }, cause);
}

const FORMAT_NAMES = listNames(FORMATS.map(({ name }) => name).toSorted());

function unrecognised(file: TextFile): FileError {
  const start = file.text.search(/\S/);
  if (start < 0) return new FileError({ file: file.name }, 'it is empty');
  const first = JSON.stringify(openingOf(file, 20).split('\n')[0]);
  const cause = `it starts with ${first}, and is in none of the formats that are read: ${FORMAT_NAMES}`;
  return new UnknownFormatError({ file: file.name, line: lineAt(file.text, start) }, cause);
}

function noModel(addition: { file: TextFile; format: Format } | undefined, inputs: readonly InputFile[]): FileError {
  if (addition) {
    const cause = `it holds ${addition.format.name}, and no model. Give it together with the files of a model`;
    return new FileError({ file: addition.file.name }, cause);
  }
  const cause = `neither it nor any file beside it is in one of the formats that are read: ${FORMAT_NAMES}`;
  return new FileError({ file: inputs[0].name }, cause);
}
