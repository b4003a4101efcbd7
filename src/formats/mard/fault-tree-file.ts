// The syntax of the .FTL file, which has a record of gates for each fault tree.
import { reachable } from '../../model/base/graph';
import { addTo, groupBy } from '../../model/base/maps';
import type { Gate } from '../../model/kinds/types';
import { FileError, type SourcePosition } from '../files/file-error';
import type { Line, MardRecord } from './records';

export interface GateLine extends Pick<Gate, 'type' | 'min'> {
  at: SourcePosition;
  name: string;
  /** A negated input starts with a slash. */
  inputs: string[];
}

export interface FaultTreeRecord {
  at: SourcePosition;
  name: string;
  top: GateLine;
  gates: Map<string, GateLine>;
  /** The names that stand for the tops of other records. */
  transfers: Set<string>;
}

const TYPES = ['and', 'or', 'nand', 'nor'] as const;
const TYPE_WORD = /^(?:N?AND|N?OR|TRAN|\d+\/\d+)$/;

/** The words of each gate, with those of the lines that continue it. */
function joined(lines: readonly Line[]): { at: SourcePosition; words: string[] }[] {
  const gates: { at: SourcePosition; words: string[] }[] = [];
  for (const { text, ...at } of lines) {
    const words = text.toUpperCase().trim().split(/\s+/);
    // A line continues a gate if it has the word CONT, or if it is indented and names no type of gate.
    const saysSo = words[0] === 'CONT' || words[1] === 'CONT';
    const continues = saysSo || (/^\s/.test(text) && !TYPE_WORD.test(words[1] ?? ''));
    if (!continues) gates.push({ at, words });
    else if (gates.length === 0) throw new FileError(at, 'this line continues a gate, but none comes before it');
    else for (const word of words.slice(saysSo ? words.indexOf('CONT') + 1 : 0)) gates.at(-1)!.words.push(word);
  }
  return gates;
}

function gateOf(at: SourcePosition, [name, word = '', ...inputs]: string[]): GateLine {
  if (inputs.includes('/')) throw new FileError(at, `gate ${name} has a slash with no name directly after it`);
  const type = TYPES.find((each) => each === word.toLowerCase());
  if (type) return { at, name, type, inputs };
  const [min, count] = /^\d+\/\d+$/.test(word) ? word.split('/').map(Number) : [];
  if (min === undefined)
    throw new FileError(at, `gate ${name} has the type "${word}". The types are AND, OR, k/n, NAND, NOR and TRAN`);
  if (count !== inputs.length || min > count)
    throw new FileError(at, `gate ${name} is ${word}, but has ${inputs.length} inputs`);
  return { at, name, type: 'at-least', min, inputs };
}

export function withoutSlash(input: string): string {
  return input.startsWith('/') ? input.slice(1) : input;
}

function contentOf({ type, min, inputs }: GateLine): string {
  return JSON.stringify([type, min, inputs.toSorted()]);
}

/** It gives nothing for a fault tree with no logic. */
export function readFaultTreeRecord(record: MardRecord): FaultTreeRecord[] {
  const [gates, transfers] = [new Map<string, GateLine>(), new Set<string>()];
  for (const { at, words } of joined(record.lines)) {
    if (words[1] === 'TRAN') {
      if (words.length > 2) throw new FileError(at, `${words[0]} is a transfer, and cannot have inputs`);
      transfers.add(words[0]);
      continue;
    }
    const gate = gateOf(at, words);
    const earlier = gates.get(gate.name);
    if (earlier && contentOf(earlier) !== contentOf(gate))
      throw new FileError(at, `gate ${gate.name} has other inputs here than in line ${earlier.at.line}`);
    gates.set(gate.name, earlier ?? gate);
  }
  const at = { file: record.file, line: record.line };
  const used = new Set([...gates.values()].flatMap(({ inputs }) => inputs.map(withoutSlash)));
  const tops = [...gates.values()].filter(({ name }) => !used.has(name));
  const name = record.names.at(0) ?? tops.at(0)?.name ?? [...gates.keys()][0];
  if (gates.size === 0 || (gates.size === 1 && gates.get(name)?.inputs.length === 0)) return [];
  const top = gates.get(name) ?? (tops.length === 1 ? tops[0] : undefined);
  if (!top) throw new FileError(at, `fault tree ${name} has no gate of that name, and no single gate at its top`);
  return [{ at, name, top, gates, transfers }];
}

/** The names of gates that several records define differently, in their own lines or further down. */
export function differingGates(records: readonly FaultTreeRecord[]): Set<string> {
  const all = records.flatMap(({ gates }) => [...gates.values()]);
  const repeated = [...groupBy(all, ({ name }) => name)].filter(([, lines]) => lines.length > 1);
  const users = new Map<string, string[]>();
  for (const [name, [first]] of repeated) for (const input of first.inputs) addTo(users, withoutSlash(input), name);
  const differing = repeated.filter(([, lines]) => new Set(lines.map(contentOf)).size > 1).map(([name]) => name);
  return reachable(differing, (name) => users.get(name) ?? []);
}
