// The syntax of the .ftp file that CAFTA writes for its solver, FTREX. Gates come first, up to the line ENDTREE. Then
// PROCESS lists the gates to solve, IMPORT gives the values of events, and LIMIT gives the cutoff. A line that starts
// with a star is a directive, and an indented line continues the one before.
import type { Gate } from '../../model/kinds/types';
import { FileError, type SourcePosition } from '../files/file-error';
import { parseNumber } from '../files/model-builder';
import type { TextFile } from '../files/text';

/** A name, and where it stands in the file. */
export interface Word {
  name: string;
  at: SourcePosition;
}

export interface FtpGate extends Word, Pick<Gate, 'type' | 'min'> {
  inputs: (Word & { negated: boolean })[];
}

export interface FtpValue extends Word {
  value: number;
  /** The words after the name. "I" marks an initiating event. */
  marks: string[];
}

export interface FtpFile {
  gates: FtpGate[];
  targets: Word[];
  values: FtpValue[];
  limits: { value: number; at: SourcePosition }[];
  title?: string;
  /** The directives and commands that are not known. */
  unknown: Word[];
}

const KNOWN_DIRECTIVE = /^\*(?:XEQ\b|\*CHAR\d|\*DBNAME:|\*FTITLE:|\**$)/i;

export function parseFtp({ name: file, text }: TextFile): FtpFile {
  const parsed: FtpFile = { gates: [], targets: [], values: [], limits: [], unknown: [] };
  let section = 'TREE';
  let line = 0;
  for (const raw of text.replaceAll('\uFEFF', '').split('\n')) {
    const at = { file, line: ++line };
    const content = raw.trim();
    if (content === '') continue;
    const words = content.split(/\s+/);
    const [first, isIndented] = [words[0].toUpperCase(), /^\s/.test(raw)];
    if (content.startsWith('*') && !(isIndented && section === 'TREE')) {
      if (/^\*\*FTITLE:/i.test(content)) parsed.title = content.slice('**FTITLE:'.length).trim();
      if (!KNOWN_DIRECTIVE.test(content)) parsed.unknown.push({ name: content.slice(0, 40), at });
    } else if (section === 'TREE') {
      if (first === 'ENDTREE' && words.length === 1) section = first;
      else addToTree(parsed.gates, words, isIndented, at);
    } else if (section === 'IMPORT' && /^[-+.\d]/.test(first)) parsed.values.push(valueOf(words, at));
    else if (isIndented && section === 'IMPORT' && first !== 'LIMIT') {
      // This row does not start with a number, so this throws the error for that.
      parseNumber(words[0], 'the value', at);
    } else {
      const continues = isIndented && !['PROCESS', 'IMPORT', 'LIMIT'].includes(first) && section === 'PROCESS';
      if (!continues) section = first;
      const rest = continues ? words : words.slice(1);
      if (section === 'PROCESS') for (const name of rest) parsed.targets.push({ name, at });
      else if (section === 'LIMIT') parsed.limits.push({ value: limitOf(rest, at), at });
      else if (section !== 'IMPORT' || rest.length > 0) parsed.unknown.push({ name: content.slice(0, 40), at });
    }
  }
  if (section === 'TREE') throw new FileError({ file, line }, 'it ends before the line ENDTREE, so it is incomplete');
  for (const { name, min = 1, inputs, at } of parsed.gates) {
    if (inputs.length === 0) throw new FileError(at, `gate ${name} has no inputs`);
    if (min > inputs.length) throw new FileError(at, `gate ${name} needs ${min} inputs, but has only ${inputs.length}`);
  }
  return parsed;
}

function addToTree(gates: FtpGate[], words: string[], continues: boolean, at: SourcePosition): void {
  if (!continues) {
    const [name, operator = ''] = words;
    if (name.startsWith('-')) throw new FileError(at, `the name of a gate cannot start with "-", as ${name} does`);
    if (operator === '+' || operator === '*')
      gates.push({ name, at, type: operator === '+' ? 'or' : 'and', inputs: [] });
    else if (/^0*[1-9]\d*$/.test(operator))
      gates.push({ name, at, type: 'at-least', min: Number(operator), inputs: [] });
    else {
      const cause = `gate ${name} has the operator "${operator}". The operators are + for OR, * for AND, and a whole number from 1`;
      throw new FileError(at, cause);
    }
  }
  const gate = gates.at(-1);
  if (!gate) throw new FileError(at, 'this line is indented, so it continues a gate, but none comes before it');
  for (const word of continues ? words : words.slice(2)) {
    const negated = word.startsWith('-');
    const name = negated ? word.slice(1) : word;
    if (/^(?:[+*]?$|-)/.test(name))
      throw new FileError(at, `"${word}" is not the name of an input. A new gate must start in column 1`);
    gate.inputs.push({ name, negated, at });
  }
}

function valueOf([value, name, ...marks]: string[], at: SourcePosition): FtpValue {
  if (name === undefined) throw new FileError(at, 'a row of IMPORT needs a value and then a name');
  return {
    name,
    at,
    value: parseNumber(value, `the value of ${name}`, at),
    marks: marks.map((mark) => mark.toUpperCase()),
  };
}

function limitOf(words: string[], at: SourcePosition): number {
  const value = parseNumber(words.join(' '), 'the limit', at);
  if (value < 0) throw new FileError(at, `the limit, ${value}, is below 0`);
  return value;
}
