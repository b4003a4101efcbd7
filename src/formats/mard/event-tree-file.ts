// The syntax of the .ETL file, which has a record for each event tree. SAPHIRE calls a heading a top. Under ^LOGIC,
// each line is one path, from the fork where it parts from the line above. It has a token for each top: +2.0 is the
// success of the second top, -2.0 is its failure, and 2.0 passes through it. The decimal is the phase.
import { cached } from '../../model/base/maps';
import { FileError, type SourcePosition } from '../files/file-error';
import { MAX_HEADINGS, overLimit } from '../files/limits';
import { fieldsOf, type Line, type MardRecord } from './records';

/** The end of one path, from its row under ^SEQUENCES. */
export interface DrawnEnd {
  at: SourcePosition;
  /** The path's number, padded with zeros to the length of the last one's. */
  number: string;
  /** The end state or, for a transfer, the tree to continue in. */
  name: string;
  transfers: boolean;
  note: string;
}

/** The start of a tree, or one branch of a fork. It has either children or an end. */
export interface DrawnNode {
  at: SourcePosition;
  /** The index of its top, or −1 for the start. */
  column: number;
  success: boolean;
  /** What replaces the column's top on this branch. */
  replacement?: string;
  children: DrawnNode[];
  end?: DrawnEnd;
}

export interface DrawnTree {
  at: SourcePosition;
  name: string;
  /** The initiating event in its header. In a transfer tree, this is only a caption. */
  opening: string;
  isTransfer: boolean;
  tops: string[];
  /** The description of each top. */
  labels: string[];
  root: DrawnNode;
  /** Whether some of its branches lie in a later phase. */
  hasPhases: boolean;
  /** The replacements that are placed where the path passes through. */
  strayReplacements: Line[];
}

const TOKEN = /^([+-]?)(\d+)(?:\.(\d+))?$/;
/** The index of each field in a row under ^SEQUENCES. */
const FIELD = { name: 1, endState: 3, comment: 7 };

const positionOf = ({ file, line }: SourcePosition): SourcePosition => ({ file, line });

function sectionsOf({ lines }: MardRecord): Map<string, Line[]> {
  const sections = new Map<string, Line[]>();
  let open: Line[] | undefined;
  for (const line of lines) {
    const title = /^\s*\^([A-Z]+)/i.exec(line.text)?.[1].toUpperCase();
    if (title && sections.has(title))
      throw new FileError(line, `this tree has had ^${title} already. A line ^EOS must end each tree`);
    if (title) open = cached(sections, title, () => []);
    else if (open) open.push(line);
    else throw new FileError(line, 'expected a section such as ^TOPS, or a header that ends with "="');
  }
  return sections;
}

export function readEventTreeRecord(record: MardRecord): DrawnTree {
  const [name, opening = '', mark] = record.names;
  const at = positionOf(record);
  if (!name) throw new FileError(at, 'an event tree needs a header: "project, tree, initiating event ="');
  const sections = sectionsOf(record);
  const section = (title: string): Line[] => {
    if (!sections.has(title)) throw new FileError(at, `event tree ${name} has no ^${title}`);
    return sections.get(title)!;
  };
  const tops = section('TOPS').flatMap(({ text }) => text.toUpperCase().match(/[^\s,]+/g) ?? []);
  if (tops.length > MAX_HEADINGS) throw overLimit(at, `event tree ${name}`, MAX_HEADINGS, 'tops');
  const { root, tokens, leaves, hasPhases } = readLogic(at, section('LOGIC'), tops.length);
  const [titles, ...rows] = section('SEQUENCES');
  if (rows.length !== leaves.length) {
    const cause = `event tree ${name} has ${leaves.length} lines under ^LOGIC, but ${rows.length} rows after the title row of ^SEQUENCES`;
    throw new FileError(at, cause);
  }
  // Where the column of sequence names is hidden, it holds names that SAPHIRE made up.
  const showsNames = fieldsOf(titles)[0] === 'Y';
  rows.forEach((row, index) => (leaves[index].end = endOf(row, index + 1, rows.length, showsNames)));
  const strayReplacements = readReplacements(sections.get('NODESUBS') ?? [], tokens, tops);
  // The first description is that of the initiating event.
  const labels = labelsOf(sections.get('TOPDESC') ?? []).slice(1);
  return { at, name, opening, isTransfer: mark === 'T', tops, labels, root, hasPhases, strayReplacements };
}

/** `tokens` has an entry for every token in reading order, which is undefined for a pass-through. */
function readLogic(
  start: SourcePosition,
  lines: readonly Line[],
  columns: number,
): Pick<DrawnTree, 'root' | 'hasPhases'> & { tokens: (DrawnNode | undefined)[]; leaves: DrawnNode[] } {
  const root: DrawnNode = { at: start, column: -1, success: false, children: [] };
  const tokens: (DrawnNode | undefined)[] = [];
  const [path, leaves] = [[root], [] as DrawnNode[]];
  let hasPhases = false;
  for (const line of lines) {
    const at = positionOf(line);
    let previous = -1;
    // Every line but the first starts at a fork of the path above it.
    let seeksFork = leaves.length > 0;
    for (const word of line.text.trim().split(/\s+/)) {
      const [, sign, number, phase = '0'] = TOKEN.exec(word) ?? [];
      const column = Number(number) - 1;
      if (Number.isNaN(column)) throw new FileError(at, `"${word}" is not a sign and a column, such as +1.0 or -2.0`);
      if (column >= columns) throw new FileError(at, `"${word}" lies beyond the tree's ${columns} tops`);
      if (column <= previous) throw new FileError(at, `"${word}" does not lie to the right of what comes before it`);
      previous = column;
      hasPhases ||= Number(phase) > 0;
      if (!sign) {
        tokens.push(undefined);
        continue;
      }
      while (seeksFork && path.at(-1)!.column >= column) path.pop();
      const { children } = path.at(-1)!;
      if (seeksFork && children.at(0)?.column !== column)
        throw new FileError(at, `this line starts at "${word}", where the line above has no fork`);
      seeksFork = false;
      const node: DrawnNode = { at, column, success: sign === '+', children: [] };
      children.push(node);
      path.push(node);
      tokens.push(node);
    }
    if (seeksFork) throw new FileError(at, 'this line has no "+" or "-", so it does not part from the line above');
    leaves.push(path.at(-1)!);
  }
  if (leaves.length === 0) throw new FileError(start, 'the event tree has no lines under ^LOGIC');
  return { root, tokens, leaves, hasPhases };
}

/** The comment may hold commas, so the mark of a transfer is sought from the end. */
function endOf(row: Line, number: number, count: number, showsNames: boolean): DrawnEnd {
  const fields = row.text.split(',').map((field) => field.trim());
  if (fields.length <= FIELD.endState)
    throw new FileError(row, 'a row of ^SEQUENCES needs its end state in the fourth field');
  const last = fields.findLastIndex((field) => field !== '');
  const transfers = last > FIELD.comment && fields[last].toUpperCase() === 'T';
  const comment = fields.slice(FIELD.comment, transfers ? last : last + 1).join(', ');
  const drawnName = showsNames && fields[FIELD.name].toUpperCase();
  const note = [drawnName && `Drawn in SAPHIRE as ${drawnName}.`, comment].filter(Boolean).join(' ');
  const padded = String(number).padStart(String(count).length, '0');
  return { at: positionOf(row), number: padded, name: fields[FIELD.endState].toUpperCase(), transfers, note };
}

/** Reads ^NODESUBS, which replaces the top of single branches. Returns the replacements that lie on no such branch. */
function readReplacements(lines: readonly Line[], tokens: (DrawnNode | undefined)[], tops: string[]): Line[] {
  const stray: Line[] = [];
  let index = -1;
  for (const line of lines.filter(({ text }) => text.trim() !== '!')) {
    const [text] = fieldsOf(line);
    const position = /^NODEPOS\s+(\d+)$/.exec(text)?.[1];
    if (position !== undefined) {
      // The initiating event has the position 1. The first token has the position 2, and the index 0.
      index = Number(position) - 2;
      if (index >= -1 && index < tokens.length) continue;
      throw new FileError(line, `the tree has no position ${position}. Its last is ${tokens.length + 1}`);
    }
    const [top, replacement, more] = text.split('=').map((side) => side.trim().replace(/^\//, ''));
    if (!top || !replacement || more !== undefined) throw new FileError(line, 'expected "NODEPOS n" or "TOP = OTHER"');
    const node = tokens[index];
    if (node && tops[node.column] === top) node.replacement = replacement;
    else stray.push({ ...line, text });
  }
  return stray;
}

/** A line with only "!" ends each description. */
function labelsOf(lines: readonly Line[]): string[] {
  const labels: string[][] = [[]];
  for (const { text } of lines) {
    if (text.trim() === '!') labels.push([]);
    else labels.at(-1)!.push(text.trim().replaceAll(/^"|"$/g, '').trim());
  }
  return labels.map((words) => words.join(' ').trim());
}
