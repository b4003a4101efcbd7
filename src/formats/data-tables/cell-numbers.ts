// Reads the numbers and formulas in cells, as spreadsheets write them in any country.
import { readNumber } from '../../model/expression/parse';
import { AmbiguousNumber, looksLikeDate, readExpression, UnknownParameter } from '../../model/numbers/typed-numbers';
import { attempt, ModelError } from '../../model/base/model-error';
import type { Project } from '../../model/core/project';
import type { Expression } from '../../model/kinds/types';
import { knownUnit } from '../../model/numbers/units';
import { tidy, Values } from '../../model/numbers/values';
import { AMBIGUOUS_NUMBER } from '../tables/sheet';
import { looksLikeSeveralNumbers } from './fields';
import type { HeaderColumn } from './header';
import { quote } from '../tables/table';

export type DecimalMark = '.' | ',';

const LONGEST_FORMULA = 5000;
const DECIMAL = /^[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?$/i;
/** A number whose thousands are separated, such as 1,234,567.8 or 1 234,5. */
const GROUPED = /^-?[1-9]\d{0,2}([.,' ’])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?$/;
/** As East Asian keyboards type digits. */
const FULL_WIDTH = /[\uFF01-\uFF5E]/g;
/** As a handbook prints it: 1.5×10⁻³. */
const POWER_OF_TEN = / ?[×x*·] ?10([⁻⁺]?[⁰¹²³⁴-⁹]+)$/;
/** An ambiguous number such as 8.760 inside a formula, but not inside a name. */
const AMBIGUOUS_IN_FORMULA = /(?<=^|[\s=(*/+^])[1-9]\d{0,2}\.\d{3}(?![\deE])/;

/** The error for a number such as 2,190, whose mark may separate either thousands or decimals. */
export class UnclearNumber extends ModelError {
  readonly question: string;
  /** The two possible values, each with the decimal mark that it assumes. */
  readonly readings: { text: string; mark: DecimalMark }[];

  constructor(written: string) {
    const mark = written.includes(',') ? ',' : '.';
    const [thousands, decimal] = [written.replace(mark, ''), String(Number(written.replace(mark, '.')))];
    const question = `${written} could mean ${thousands} or ${decimal}`;
    super(`${question}. Write ${thousands} or ${written}0`);
    this.question = question;
    this.readings = [
      { text: thousands, mark: mark === ',' ? '.' : ',' },
      { text: decimal, mark },
    ];
  }
}

export interface NumberColumn extends HeaderColumn {
  /** What the column's numbers are multiplied by, to turn the unit in its title into that of its field. */
  scale: number;
  /** The decimal mark that the table's numbers show. */
  mark?: DecimalMark;
  /** The decimal mark that the analyst chose when asked about an unclear number. */
  answer?: DecimalMark;
  /** Whether Branchpoint wrote the table. A percentage in it is then a formula, exactly as it was typed. */
  isExport?: boolean;
}

/** The decimal mark that the numbers of a table use, if they all use the same one. */
export function decimalMarkOf(texts: Iterable<string>, delimiter: string | undefined): DecimalMark | undefined {
  const marks = new Set<DecimalMark>();
  for (const text of texts) {
    const digits = text.replace(/\s?%$/, '');
    const mark = DECIMAL.test(digits) && !AMBIGUOUS_NUMBER.test(digits) && /[.,]/.exec(digits)?.[0];
    if (mark) marks.add(mark as DecimalMark);
  }
  // Where commas part the cells, they are not the decimal mark.
  if (marks.size === 0) return delimiter === ',' ? '.' : undefined;
  return marks.size === 1 ? [...marks][0] : undefined;
}

/** Rewrites a plain number with a decimal point and no thousands separators. Gives nothing for any other text. */
function plainNumber(text: string, { mark, answer, definition }: NumberColumn, atMostOne: boolean): string | undefined {
  const unclearMark = AMBIGUOUS_NUMBER.exec(text)?.[1];
  if (unclearMark) {
    const [thousands, decimal] = [text.replace(unclearMark, ''), text.replace(unclearMark, '.')];
    if (atMostOne || mark === unclearMark) return decimal;
    // Only a time is often in the thousands. In another column, the odd mark is as likely to be a typing error.
    if (mark && definition.unit === 'hours') return thousands;
    if (!answer) throw new UnclearNumber(text);
    return answer === unclearMark ? decimal : thousands;
  }
  if (DECIMAL.test(text)) return text.replace(',', '.');
  const separator = GROUPED.exec(text)?.[1];
  return separator && text.replaceAll(separator, '').replace(',', '.');
}

/** What the numbers of a column are multiplied by, for the unit in its title. */
export function scaleOf({ definition, unit, title }: HeaderColumn): number {
  const wanted = knownUnit(definition.unit);
  if (unit === undefined || unit === '-') return 1;
  // The column of a measure has the measure's own unit in its title.
  if (definition.unit === 'any' && definition.title.endsWith(`, ${unit}`)) return 1;
  if (/^(?:in )?(?:%|per ?cent)$/i.test(unit) && wanted?.kind === 'probability') return 0.01;
  // This also reads "in hours", and h-1, h^-1 or h⁻¹ for /h.
  const given = knownUnit(unit.replace(/^in /i, '').replace(/^(\w+)(?:\^?-1|⁻¹)$/, '/$1'));
  if (!wanted || given?.kind !== wanted.kind) {
    throw new ModelError(`the unit of the column ${quote(title)} is not understood. Title it "${definition.title}"`);
  }
  // `hours` is the length of a unit of time, or the period of a rate.
  return given.kind === 'rate' ? wanted.hours / given.hours : given.hours / wanted.hours;
}

function inRange(value: number, { definition: { unit } }: HeaderColumn, written: string | number): number {
  const least = unit === 'factor' ? 1 : unit === 'any' ? -Infinity : 0;
  if (unit === 'probability' && !(value >= 0 && value <= 1)) throw new ModelError(`${written} is not between 0 and 1`);
  if (value < least) throw new ModelError(`${written} is below ${least}`);
  if (!Number.isFinite(value)) throw new ModelError(`${written} is too large a number`);
  // This turns −0 into 0.
  return value === 0 ? 0 : value;
}

/** Refuses a percentage in the column of a measure whose own unit is percent, since it could mean two numbers. */
function checkPercentage(percent: string | number, { definition }: HeaderColumn): void {
  if (definition.title.endsWith('%'))
    throw new ModelError(`${percent}% could mean ${percent} or ${tidy(Number(percent) / 100)}. Leave out the % sign`);
}

/** Reads a number that a workbook stores. One that it shows as 5% is stored as 0.05. */
export function readStoredNumber(value: number, isShownAsPercentage: boolean, column: NumberColumn): number {
  if (isShownAsPercentage) checkPercentage(tidy(value * 100), column);
  const inPercent = column.definition.unit === 'probability' && column.scale !== 1;
  if (column.scale === 1 || (inPercent && isShownAsPercentage)) return inRange(value, column, value);
  return inRange(tidy(value * column.scale), column, inPercent ? `${value}%` : value);
}

/** A number in the field's own unit, or a formula. */
export function readWrittenNumber(project: Project, cell: string, column: NumberColumn): Expression {
  const { unit } = column.definition;
  if (cell.length > LONGEST_FORMULA) throw new ModelError(`it is longer than ${LONGEST_FORMULA} characters`);
  const text = cell
    .replace(POWER_OF_TEN, (_, exponent: string) => `e${exponent.normalize('NFKC')}`)
    .replaceAll(/\s/g, ' ')
    .replaceAll('−', '-')
    .replaceAll(FULL_WIDTH, (sign) => sign.normalize('NFKC'));
  const digits = column.isExport ? text : text.replace(/ ?%$/, '');
  const isPercentage = digits !== text;
  // The only scale that a column of probabilities can have is percent, which must not be applied twice.
  const scale = isPercentage ? 0.01 * (unit === 'probability' ? 1 : column.scale) : column.scale;
  const atMostOne = unit === 'probability' && scale === 1;
  const plain = plainNumber(digits, column, atMostOne);
  if (plain !== undefined) {
    if (isPercentage) checkPercentage(plain, column);
    return inRange(scale === 1 ? readNumber(plain) : tidy(readNumber(plain) * scale), column, cell);
  }
  if (looksLikeDate(text)) throw dateError(cell);
  if (looksLikeSeveralNumbers(text))
    throw new ModelError(`${quote(cell)} is not one number. Write an exponent as in 1.5E-3, or start a formula with =`);
  // Formulas use decimal points, but in a table of decimal commas a point may have been meant to separate thousands.
  const grouped = column.mark === ',' && !column.isExport && AMBIGUOUS_IN_FORMULA.exec(text)?.[0];
  if (grouped && !column.answer) throw new UnclearNumber(grouped);
  const formula = grouped && column.answer === ',' ? cell.replaceAll(grouped, grouped.replace('.', '')) : cell;
  return readFormula(project, formula, column);
}

/** Typed text is read as in any other field of the editor, where 8.760 has a decimal point and 1-0.001 is a formula. */
export function readTypedNumber(project: Project, text: string, column: NumberColumn): Expression {
  if (looksLikeDate(text)) throw dateError(text);
  return readFormula(project, text, column);
}

function dateError(text: string): ModelError {
  return new ModelError(`${quote(text)} is a date, not a number. To have it worked out as a formula, start it with =`);
}

function readFormula(project: Project, text: string, column: NumberColumn): Expression {
  const formula = attempt(() => readExpression(project, text));
  if (formula instanceof AmbiguousNumber) {
    if (!column.answer) throw new UnclearNumber(formula.number);
    // The number has a comma, which separates thousands if the decimal mark is a point.
    const [asThousands, asDecimal] = formula.readings;
    return readFormula(project, column.answer === '.' ? asThousands : asDecimal, column);
  }
  // In an export the name is surely a parameter's, which the caller can add. Elsewhere it may be any stray text.
  if (formula instanceof UnknownParameter && column.isExport) throw formula;
  if (formula === null || formula instanceof ModelError) {
    throw new ModelError(`${quote(text)} is neither a number nor a formula${formula ? `: ${formula.message}` : ''}`);
  }
  // A stored formula refers to a parameter as {id}.
  const isConstant = !/\{|missionTime/.test(String(formula));
  if (isConstant) {
    const value = inRange(new Values(project).of(formula) * column.scale, column, text);
    return column.scale === 1 ? formula : tidy(value);
  }
  if (column.scale === 1) return formula;
  throw new ModelError(
    `${quote(text)} uses a parameter, which has its own unit. Put it in a column titled "${column.definition.title}"`,
  );
}
