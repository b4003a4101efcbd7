// The tables of a comparison of cases.
import { numberColumn, percent, textColumn } from '../../formats/columns/column';
import { methodOfFigure } from '../../formats/labels/results';
import { STATUS_NAMES } from '../../formats/labels/criteria';
import { formatNumber } from '../../model/base/format-number';
import { changeOf, whyChangeUndecided, type ComparedCases } from '../../risk/comparison';
import type { Figure } from '../../risk/figures';
import { tableOf, type DataTable } from './data-table';

export function alternativesTable({ cases }: ComparedCases, currency: string | undefined): DataTable {
  const [{ priced }] = cases;
  const money = (title: string): string => (currency ? `${title}, ${currency}` : title);
  const names = [...new Set(cases.flatMap(({ criteria }) => criteria.map(({ name }) => name)))];
  const statusOf = ({ criteria }: (typeof cases)[number], name: string): string =>
    criteria.flatMap((each) => (each.name === name ? STATUS_NAMES[each.status] : [])).join(', ');
  return tableOf(
    'Alternatives',
    cases,
    [
      textColumn('Case', ({ name }) => name, { key: true }),
      priced && numberColumn(`Value, ${priced.unit}`, (each) => each.priced!.value),
      priced &&
        textColumn(
          'Method',
          (each) => methodOfFigure(each.priced!) + (each.priced!.unit === priced.unit ? '' : `, ${each.priced!.unit}`),
        ),
      priced && numberColumn(`Averted, ${priced.unit}`, ({ averted }) => averted),
      textColumn('Change', ({ undecided }) => (undecided === undefined ? '' : STATUS_NAMES.unknown)),
      numberColumn(`${money('Cost')} per year`, ({ cost }) => cost, moneyFormat(15)),
      numberColumn(money('Per unit averted'), ({ costPerAverted }) => costPerAverted, moneyFormat(4)),
      ...names.map((name) => textColumn<(typeof cases)[number]>(name, (each) => statusOf(each, name))),
    ],
    priced ? { Priced: priced.title } : {},
    ({ id }) => ({ target: id }),
  );
}

/** A cost is shown with all the digits that it was typed with, and a value calculated from it with four. */
function moneyFormat(digits: number): (value: number) => string {
  return (value) =>
    Math.abs(value) >= 1 && Math.abs(value) < 1e15
      ? value.toLocaleString('en', { maximumSignificantDigits: digits })
      : formatNumber(value, digits);
}

/** A relative change as a percentage, or as a factor once it is over tenfold. */
function showChange(change: number): string {
  if (change === 0) return 'none';
  if (change > 9) return `× ${formatNumber(1 + change)}`;
  if (change < -0.9 && change > -1) return `÷ ${formatNumber(1 / (1 + change))}`;
  return (change > 0 ? '+' : '') + percent(change);
}

/** Each result under each case, with its change from the first. */
export function sideBySideTable({ cases, rows }: ComparedCases): DataTable {
  type Row = (Figure | undefined)[];
  const any = (row: Row): Figure => row.find((figure) => figure !== undefined)!;
  const distinct = (row: Row, of: (figure: Figure) => string): string =>
    [...new Set(row.flatMap((figure) => (figure ? of(figure) : [])))].join('; or ');
  const changeAt = ([base, ...rest]: Row, index: number): number => {
    const own = rest[index - 1];
    if (!base || !own || base.unit !== own.unit || whyChangeUndecided(base, own) !== undefined) return NaN;
    const change = changeOf(base.value, own.value);
    return change === 0 ? 0 : change / base.value;
  };
  return tableOf(
    'Results by case',
    rows,
    [
      textColumn('Result', (row) => any(row).title, { key: true }),
      textColumn('Unit', (row) => distinct(row, ({ unit }) => unit), { key: true }),
      ...cases.flatMap(({ name }, index) => [
        numberColumn<Row>(name, (row) => row[index]?.value ?? NaN),
        index > 0 && {
          ...numberColumn<Row>(`Change, ${name}`, (row) => changeAt(row, index), showChange),
          joined: true,
        },
      ]),
      textColumn('Method', (row) => distinct(row, methodOfFigure)),
    ],
    cases.length > 1 ? { 'Changes are from': cases[0].name } : {},
    (row) => ({ target: any(row).target }),
  );
}
