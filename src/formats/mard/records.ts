// The layout that all files of a MAR-D export share. A record starts with a header that ends in "=", has rows of fields
// with commas between them, and ends with ^EOS. A line that starts with a star is a comment.
import { cached, groupBy } from '../../model/base/maps';
import { byName } from '../../model/base/names';
import { FileError, type SourcePosition } from '../files/file-error';
import { endingOf } from '../files/format';
import { parseNumber } from '../files/model-builder';
import type { TextFile } from '../files/text';
import type { Ending } from './endings';

/** A line that is neither blank nor a comment. It keeps its indentation. */
export interface Line extends Required<SourcePosition> {
  text: string;
}

export interface MardRecord extends Required<SourcePosition> {
  /** The fields of its header after the project's name. It is empty if there is no header. */
  names: string[];
  project?: string;
  lines: Line[];
}

/** SAPHIRE keeps all names in capitals, and reads them in any case. */
export function fieldsOf({ text }: Pick<Line, 'text'>): string[] {
  return text
    .toUpperCase()
    .split(',')
    .map((field) => field.trim());
}

/** A field that is blank, or has dashes such as "------E----", holds no number. */
export function numberIn(field: string | undefined, what: string, at: SourcePosition): number | undefined {
  if (!field || /^-+(?:E-+)?$/.test(field)) return undefined;
  const value = parseNumber(field, what, at);
  if (value < 0) throw new FileError(at, `${what}, ${value}, is below 0`);
  return value;
}

function recordsOf({ name: file, text: whole }: TextFile): MardRecord[] {
  const records: MardRecord[] = [];
  let open: MardRecord | undefined;
  // An event tree file has a byte order mark before every tree.
  for (const [index, raw] of whole.replaceAll('\uFEFF', '').split('\n').entries()) {
    const [text, line] = [raw.trimEnd(), index + 1];
    if (text === '' || text.trimStart().startsWith('*')) continue;
    if (/^\s*\^EOS\b/i.test(text)) open = undefined;
    else if (text.endsWith('=')) {
      const header = [...takeHeaderLines(open, text), { file, line, text: text.slice(0, -1) }];
      const [project, ...names] = fieldsOf({ text: header.map((each) => each.text).join('') });
      records.push((open = { file, line: header[0].line, project, names, lines: [] }));
    } else {
      if (!open) records.push((open = { file, line, names: [], lines: [] }));
      open.lines.push({ file, line, text });
    }
  }
  return records.filter(({ project, lines }) => project !== undefined || lines.length > 0);
}

/**
 * A header may span three lines, the first of which have by now been read as content. This removes them from the open
 * record, and returns them.
 */
function takeHeaderLines(open: MardRecord | undefined, last: string): Line[] {
  if (!open) return [];
  const { lines, project } = open;
  // A lone "=" ends the line before it. A line that ends in a comma, and alone follows ^EOS, starts the header.
  const taken = last.trim() === '=' ? lines.splice(-1) : [];
  const opensRecord = project === undefined && lines.length === 1;
  return opensRecord && lines[0].text.endsWith(',') ? [...lines.splice(0), ...taken] : taken;
}

/** How many fields of one letter may follow a description. In the files that are not listed, it is one. */
const FLAGS_AFTER_DESCRIPTION: Partial<Record<Ending, number>> = { bed: 0, ftd: 2 };

/** The files of one export. Several may have one ending, as when trees were exported one by one. */
export class MardFiles {
  private readonly byEnding: Map<string, TextFile[]>;
  private readonly read = new Map<Ending, MardRecord[]>();
  /** The first record that names the project. */
  named?: MardRecord;

  constructor(readonly all: readonly TextFile[]) {
    this.byEnding = groupBy(all.toSorted(byName), ({ name }) => endingOf(name).slice(1));
  }

  of(ending: Ending): TextFile[] {
    return this.byEnding.get(ending) ?? [];
  }

  records(ending: Ending): MardRecord[] {
    return cached(this.read, ending, () => {
      const files = this.of(ending).map(recordsOf);
      const named = files.flatMap((records) => records.find(({ project }) => project) ?? []);
      this.named ??= named.at(0);
      const other = named.find(({ project }) => project !== named[0].project);
      if (other) {
        const cause = `it is of the project ${other.project}, but ${named[0].file} is of ${named[0].project}. Open one export at a time`;
        throw new FileError(other, cause);
      }
      return files.flat();
    });
  }

  lines(ending: Ending): Line[] {
    return this.records(ending).flatMap(({ lines }) => lines);
  }

  /** The description of each name. */
  descriptions(ending: Ending): Map<string, string> {
    const flags = FLAGS_AFTER_DESCRIPTION[ending];
    return new Map(this.records(ending).flatMap((record) => descriptionsIn(record, flags)));
  }
}

/**
 * A row has a name, the text, up to `flags` fields of one letter, and the project's name. The text may hold bare
 * commas, so the fields are counted from both ends.
 */
export function descriptionsIn({ lines }: MardRecord, flags = 1): [name: string, text: string][] {
  return lines.flatMap((line): [string, string][] => {
    const [name, ...fields] = line.text.split(',');
    if (fields.length > 1) fields.pop();
    for (let left = flags; left > 0 && fields.length > 1 && fields.at(-1)!.trim().length <= 1; left--) fields.pop();
    const text = fields.join(',').trim();
    return text ? [[name.trim().toUpperCase(), text]] : [];
  });
}

/** The field `label` of an element, if it has a description. */
export function labelOf(labels: ReadonlyMap<string, string>, name: string): { label?: string } {
  return labels.has(name) ? { label: labels.get(name) } : {};
}
