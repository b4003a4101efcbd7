// Converts between formulas as the analyst types them, with names, and as they are stored, with ids.
import { ModelError } from '../base/model-error';
import { allSequences } from '../core/event-tree';
import { REMAINDER, type Project } from '../core/project';
import { parseExpression } from '../expression/parse';
import type { Described, Expression, Id, Quantity } from '../kinds/types';
import { Values } from './values';

/** The error for a number such as 2,190, whose comma may separate either thousands or decimals. */
export class AmbiguousNumber extends ModelError {
  /** The whole text, rewritten for each reading. */
  readonly readings: string[];

  constructor(
    readonly text: string,
    readonly number: string,
    at: number,
  ) {
    const [thousands, decimal] = [number.replace(',', ''), number.replace(',', '.')];
    super(`${number} could mean ${thousands} or ${decimal}`);
    this.readings = [thousands, decimal].map((reading) => text.slice(0, at) + reading + text.slice(at + number.length));
  }
}

/** The error for a name in a formula that no parameter has. */
export class UnknownParameter extends ModelError {
  constructor(readonly parameter: string) {
    super(`there is no parameter named ${parameter}`);
  }
}

const PLAIN_NAME = /^[\p{L}_][\p{L}\p{N}_]*$/u;
/** The next token of typed text: a number with any separators, a name in quotes, a word, or any one other character. */
const PIECE =
  /(?<number>(?:\d+(?:[.,]\d+)*\.?|[.,]\d+)(?:[eE][+-]?\d+)?)|"(?<quoted>(?:[^"]|"")*)"|(?<word>[\p{L}_][\p{L}\p{N}_]*)|[^]/uy;

// In these, \1 and \2 repeat the separator. They count the groups of `DATE`, in which the parts are joined.
const DAY_FIRST = String.raw`\d\d?([/.-])\d\d?\1(?:\d\d?|(?:19|20)\d\d)`;
const YEAR_FIRST = String.raw`(?:19|20)\d\d([/.-])\d\d?\2\d\d?`;
/** Two numbers are a date only with a leading zero or in ISO 8601 form, since 1/2 and 1/2000 are fractions. */
const TWO_PARTS = String.raw`0\d[/-]\d+|\d+[/-]0\d|(?:19|20)\d\d-1[0-2]`;
const DATE = new RegExp(String.raw`^(?:${DAY_FIRST}|${YEAR_FIRST}|${TWO_PARTS})(?:[ T]\d\d?:\d\d.*)?$`);

/** Whether the text has the form of a date. Most dates would also pass for arithmetic. */
export function looksLikeDate(text: string): boolean {
  return DATE.test(text.trim().replaceAll(/[−–]/g, '-'));
}

/** A stored number or formula as the analyst would type it. `readExpression` is its inverse. */
export function showExpression(project: Project, expression: Quantity | undefined): string {
  if (expression === null || expression === undefined) return '';
  if (typeof expression === 'number') return showNumber(expression);
  // As in a spreadsheet, a leading = marks it as a formula.
  if (looksLikeDate(expression)) return `=${expression}`;
  return expression.replaceAll(/\{([\w-]+)\}/g, (_, id: Id) => {
    const name =
      (project.parameters[id] ?? probabilityTargets(project).find((target) => target.id === id))?.name ?? '?';
    return PLAIN_NAME.test(name) ? name : `"${name.replaceAll('"', '""')}"`;
  });
}

/** Shows every digit of a stored number. */
export function showNumber(value: number): string {
  return value !== 0 && Math.abs(value) < 1e-3 ? value.toExponential() : String(value);
}

/** Empty text is "no number yet". Throws a model error that says what is wrong with the text. */
export function readExpression(project: Project, input: string): Expression | null {
  const typed = input.trim();
  if (looksLikeDate(typed))
    throw new ModelError(`"${typed}" is a date, not a number. To have it worked out as a formula, start it with =`);
  // A typographic minus or dash becomes "-", unless it lies within a name in quotes.
  const text = typed.replace(/^=\s*/, '').replaceAll(/[−–](?=(?:[^"]*"[^"]*")*[^"]*$)/g, '-');
  if (text === '') return null;
  let stored = '';
  /** For each open bracket, whether it belongs to a function. */
  const brackets: boolean[] = [];
  for (let at = 0; at < text.length;) {
    PIECE.lastIndex = at;
    const match = PIECE.exec(text)!;
    const { number, quoted, word } = match.groups!;
    let length = match[0].length;
    const startsArgumentOfP = /\bP\s*\(\s*$/.test(stored) && !/\s/.test(match[0]);
    if (startsArgumentOfP) {
      const name = quoted?.replaceAll('""', '"') ?? text.slice(at).split(')')[0].trim();
      stored += `{${findOne(probabilityTargets(project), name, 'gate, sequence or consequence')}}`;
      if (quoted === undefined) length = Math.max(name.length, 1);
    } else if (number !== undefined) {
      stored += withDecimalPoint(text, number, at, brackets.includes(true));
    } else if (quoted !== undefined) {
      stored += `{${findOne(Object.values(project.parameters), quoted.replaceAll('""', '"'), 'parameter')}}`;
    } else if (word !== undefined && !/^\s*\(/.test(text.slice(at + length))) {
      // No bracket follows the word, so it names a parameter and not a function.
      const name = longestParameterAt(project, text, at) ?? word;
      stored += `{${findOne(Object.values(project.parameters), name, 'parameter')}}`;
      length = name.length;
    } else {
      if (/[{}]/.test(match[0])) throw new ModelError(`"${match[0]}" is out of place`);
      if (match[0] === '(') brackets.push(/\w\s*$/.test(stored));
      if (match[0] === ')') brackets.pop();
      stored += match[0].replace(/[×·]/, '*');
    }
    at += length;
  }
  const syntax = parseExpression(stored);
  // A percentage stays text, so that it is shown again as it was typed.
  return syntax.type === 'number' && !stored.includes('%') ? syntax.value : stored;
}

/** Refuses a constant that is no probability. A formula with parameters is left to the diagnostics. */
export function readProbability(project: Project, typed: string): Expression | null {
  const expression = readExpression(project, typed);
  const value =
    typeof expression === 'string' && !expression.includes('{') ? new Values(project).of(expression) : expression;
  if (typeof value === 'number' && (value < 0 || value > 1))
    throw new ModelError(`${typed.trim()} is not between 0 and 1`);
  return expression;
}

export function readFraction(project: Project, typed: string): Expression | null {
  return /^(?:remainder|rest)$/i.test(typed.trim()) ? REMAINDER : readProbability(project, typed);
}

/**
 * Rewrites a number that has commas: 0,5 as 0.5, and both 1,234.5 and 1.234,5 as 1234.5. Inside a function call, a
 * comma separates arguments. `text` and `at` only place the number for an `AmbiguousNumber` error.
 */
function withDecimalPoint(text: string, number: string, at: number, insideCall: boolean): string {
  if (!number.includes(',')) return number;
  if (insideCall) {
    if (number.startsWith(',')) return number;
    throw new ModelError(`${number} is unclear in a function: use a decimal point, and a space after each comma`);
  }
  if (/^[1-9]\d{0,2},\d{3}$/.test(number)) throw new AmbiguousNumber(text, number, at);
  if (/^\d*,\d+(?:[eE].*)?$/.test(number)) return number.replace(',', '.');
  if (/^[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?$/.test(number)) return number.replaceAll(',', '');
  if (/^[1-9]\d{0,2}(?:\.\d{3})+,\d+$/.test(number)) return number.replaceAll('.', '').replace(',', '.');
  throw new ModelError(`${number} is not a number`);
}

/** A name such as pump-rate holds what would otherwise be an operator, so the longest matching name is taken. */
function longestParameterAt(project: Project, text: string, at: number): string | undefined {
  return Object.values(project.parameters)
    .map((parameter) => parameter.name)
    .filter((name) => text.startsWith(name, at) && !/^[\p{L}\p{N}_]/u.test(text.slice(at + name.length)))
    .toSorted((a, b) => b.length - a.length)[0];
}

function findOne(candidates: Described[], name: string, noun: string): Id {
  const found = candidates.filter((candidate) => candidate.name === name);
  if (found.length === 1) return found[0].id;
  if (found.length === 0 && noun === 'parameter') throw new UnknownParameter(name);
  throw new ModelError(`there is ${found.length === 0 ? 'no' : 'more than one'} ${noun} named ${name}`);
}

/** What the function P() can give the probability of. A sequence is written TREE:3. */
function probabilityTargets(project: Project): Described[] {
  const sequences = allSequences(project).map(({ branch, tree, name }) => ({
    id: branch.id,
    name: `${tree.name}:${name}`,
  }));
  return [...Object.values(project.gates), ...Object.values(project.consequences), ...sequences];
}
