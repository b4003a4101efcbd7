// Numbers as spreadsheets write them, in any country.
import { readExpression } from '../../model/expression/typed';
import { readNumber } from '../../model/expression/parse';
import { attempt, ModelError } from '../../model/model-error';
import type { Project } from '../../model/project';
import type { Expression } from '../../model/schema';
import { knownUnit } from '../../model/units';
import { tidy, Values } from '../../model/values';
import { FIELDS } from './event-fields';
import type { HeaderColumn } from './header';
import { quote } from './table';

export type DecimalMark = '.' | ',';

const LONGEST_FORMULA = 5000;
/** A mark that may part thousands or decimals. */
const TWO_WAYS = /^[1-9]\d{0,2}([.,])\d{3}$/;
const DECIMAL = /^[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?$/i;
const GROUPED = /^[1-9]\d{0,2}([.,' ’])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?$/;
/** As East Asian keyboards type digits. */
const FULL_WIDTH = /[\uFF01-\uFF5E]/g;
/** They would pass for arithmetic. */
const DATE = /^\d{1,4}([/.-])\d{1,2}\1\d{1,4}\b/;
const TWO_NUMBERS = /^[\d.,]+(?:e[+-]?\d+)? ?[+–-] ?[\d.,]+(?:e[+-]?\d+)?$/i;

/** The mark that the numbers of a table show, if they show just one. */
export function decimalMarkOf(texts: Iterable<string>, delimiter: string | undefined): DecimalMark | undefined {
  const marks = new Set<DecimalMark>();
  for (const text of texts) {
    const digits = text.replace(/\s?%$/, '');
    const mark = DECIMAL.test(digits) && !TWO_WAYS.test(digits) && /[.,]/.exec(digits)?.[0];
    if (mark) marks.add(mark as DecimalMark);
  }
  if (marks.size === 0) return delimiter === ',' ? '.' : undefined;
  return marks.size === 1 ? [...marks][0] : undefined;
}

/** With a decimal point and nothing between its thousands, if it is a plain number. */
function plainNumber(text: string, { mark, field }: NumberColumn, atMostOne: boolean): string | undefined {
  const { unit } = FIELDS[field];
  const unclear = TWO_WAYS.exec(text)?.[1];
  if (unclear) {
    const [thousands, decimal] = [text.replace(unclear, ''), text.replace(unclear, '.')];
    if (atMostOne || mark === unclear) return decimal;
    // Only a time is ever in the thousands. Elsewhere, the other mark is likelier to be a slip.
    if (mark && unit === 'hours') return thousands;
    throw new ModelError(`${text} could mean ${thousands} or ${Number(decimal)}. Write ${thousands} or ${text}0`);
  }
  if (DECIMAL.test(text)) return text.replace(',', '.');
  const separator = GROUPED.exec(text)?.[1];
  return separator && text.replaceAll(separator, '').replace(',', '.');
}

/** What the numbers of a column are multiplied by, for the unit in its title. */
export function scaleOf({ field, unit, title }: HeaderColumn): number {
  const wanted = knownUnit(FIELDS[field].unit);
  if (unit === undefined || unit === '-') return 1;
  if (unit === '%' && wanted?.kind === 'probability') return 0.01;
  const given = knownUnit(unit.replace(/^in /i, '').replace(/^(\w+)(?:\^?-1|⁻¹)$/, '/$1'));
  if (!wanted || given?.kind !== wanted.kind) {
    throw new ModelError(`the unit of the column ${quote(title)} is not understood. Title it "${FIELDS[field].title}"`);
  }
  return given.kind === 'rate' ? wanted.hours / given.hours : given.hours / wanted.hours;
}

function inRange(value: number, { field }: HeaderColumn, written: string | number): number {
  const { unit } = FIELDS[field];
  const least = unit === 'factor' ? 1 : 0;
  if (unit === 'probability' && !(value >= 0 && value <= 1)) throw new ModelError(`${written} is not between 0 and 1`);
  if (value < least) throw new ModelError(`${written} is below ${least}`);
  if (!Number.isFinite(value)) throw new ModelError(`${written} is too large a number`);
  // It may be -0.
  return Math.abs(value);
}

export interface NumberColumn extends HeaderColumn {
  scale: number;
  mark: DecimalMark | undefined;
}

/** A number in the field's own unit, or a formula. */
export function readCellNumber(project: Project, cell: string | number, column: NumberColumn): Expression {
  const { scale, unit, field } = column;
  const scaled = (value: number, by: number): number => inRange(by === 1 ? value : tidy(value * by), column, cell);
  if (typeof cell === 'number') {
    if (unit !== '%') return scaled(cell, scale);
    throw new ModelError(`${cell} could be a percentage or a share of 1. Take the % out of the title, and give shares`);
  }
  if (cell.length > LONGEST_FORMULA) throw new ModelError(`it is longer than ${LONGEST_FORMULA} characters`);
  const text = cell
    .replaceAll(/\s/g, ' ')
    .replaceAll('−', '-')
    .replaceAll(FULL_WIDTH, (sign) => sign.normalize('NFKC'));
  const isProbability = FIELDS[field].unit === 'probability';
  const digits = isProbability ? text.replace(/ ?%$/, '') : text;
  const by = digits === text ? scale : 0.01;
  const plain = plainNumber(digits, column, isProbability && by === 1);
  if (plain !== undefined) return scaled(readNumber(plain), by);
  if (DATE.test(text)) throw new ModelError(`${quote(cell)} is a date, not a number`);
  if (TWO_NUMBERS.test(text)) throw new ModelError(`${quote(cell)} is not one number. Write an exponent as in 1.5E-3`);
  return readFormula(project, cell, column);
}

function readFormula(project: Project, text: string, column: NumberColumn): Expression {
  const formula = attempt(() => readExpression(project, text));
  if (formula === null || formula instanceof ModelError) {
    throw new ModelError(`${quote(text)} is neither a number nor a formula${formula ? `: ${formula.message}` : ''}`);
  }
  const isConstant = !/\{|missionTime/.test(String(formula));
  if (isConstant) {
    const value = inRange(new Values(project).of(formula) * column.scale, column, text);
    return column.scale === 1 ? formula : tidy(value);
  }
  if (column.scale === 1) return formula;
  throw new ModelError(
    `${quote(text)} uses a parameter, which has its own unit. Put it in a column titled "${FIELDS[column.field].title}"`,
  );
}
