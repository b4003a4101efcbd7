// The tables of a comparison of cases. A figure is one number of a run, with its title and unit. The priced result is
// the one whose fall is weighed against the cost.
import { numberColumn, percent, textColumn, type ColumnOf, type Columns } from '../../formats/columns/column';
import { METHOD_NAMES, methodOfFigure } from '../../formats/labels/results';
import { STATUS_NAMES } from '../../formats/labels/criteria';
import { formatNumber } from '../../model/base/format-number';
import { changeOf, whyChangeUndecided, type Alternative, type ComparedCases } from '../../risk/comparison';
import { worstStatus } from '../../risk/criteria';
import type { Figure } from '../../risk/figures';
import { tableOf, type DataTable } from './data-table';

function verdictColumns(cases: readonly Alternative[]): ColumnOf<Alternative>[] {
  const names = [...new Set(cases.flatMap(({ criteria }) => criteria.map(({ name }) => name)))];
  return names.map((name) =>
    textColumn(name, ({ criteria }) =>
      criteria.flatMap((each) => (each.name === name ? STATUS_NAMES[each.status] : [])).join(', '),
    ),
  );
}

/** The methods of several figures, with each word of caution that any of them has. */
export function methodsOf(figures: readonly Pick<Figure, 'method' | 'caveat'>[]): string {
  const methods = [...new Set(figures.map(({ method }) => METHOD_NAMES[method]))].join(' or ');
  return [methods, ...new Set(figures.flatMap(({ caveat }) => caveat?.split(', ') ?? []))].join(', ');
}

/** Each case with all its risks, guaranteed values, consequences and verdicts. */
export function measuresTable({ cases, rows }: ComparedCases): DataTable {
  const totals = rows.filter((row) =>
    row.some((figure) => figure && figure.kind !== 'sequence' && figure.kind !== 'gate'),
  );
  // A case can move a threshold or change a unit, so only figures with the same title and unit share a column.
  const titleOf = ({ title, unit }: Figure): string => (unit ? `${title}, ${unit}` : title);
  const figuresOf = (each: Alternative): Figure[] => totals.flatMap((row) => row[cases.indexOf(each)] ?? []);
  const kinds = new Map(totals.flat().flatMap((figure) => (figure ? [[titleOf(figure), figure.kind] as const] : [])));
  const verdicts = verdictColumns(cases);
  return tableOf(
    'Measures and verdicts by case',
    kinds.size + verdicts.length > 0 ? cases : [],
    [
      textColumn('Case', ({ name }) => name, { key: true }),
      ...verdicts,
      ...[...kinds].map(([title, kind]) =>
        numberColumn<Alternative>(
          title,
          (each) => figuresOf(each).find((figure) => titleOf(figure) === title)?.value,
          kind === 'guarantee' ? formatNumber : undefined,
        ),
      ),
      textColumn('Method', (each) => methodsOf(figuresOf(each))),
    ],
    {},
    ({ id }) => ({ target: id }),
  );
}

/** The different things that `of` says about the figures. */
function distinct(figures: readonly (Figure | undefined)[], of: (figure: Figure) => string): string {
  return [...new Set(figures.flatMap((figure) => (figure ? of(figure) : [])))].join('; or ');
}

/** Each case under each operating condition: the priced result, and the worst verdict of the criteria. */
export function matrixTable({ cases, matrix = [] }: ComparedCases): DataTable {
  const columns = [{ condition: 'As it is', cells: cases }, ...matrix];
  const figures = columns.flatMap(({ cells }) => cells.flatMap(({ priced }) => priced ?? []));
  const [methods, units] = [distinct(figures, methodOfFigure), distinct(figures, ({ unit }) => unit)];
  // If all the figures have one method and one unit, the caption gives those. Otherwise each condition has a column.
  const isUniform = !`${methods}${units}`.includes('; or ');
  return tableOf(
    'Cases by operating condition',
    matrix.length > 0 ? [...cases.keys()] : [],
    [
      textColumn('Case', (row) => cases[row].name, { key: true }),
      ...columns.flatMap(({ condition, cells }): Columns<number> => [
        numberColumn(condition, (row) => cells[row].priced?.value),
        !isUniform &&
          textColumn(
            `Unit and method, ${condition}`,
            (row) => distinct([cells[row].priced!], (figure) => `${figure.unit}, ${methodOfFigure(figure)}`),
            { joined: true },
          ),
        textColumn(
          `Verdict, ${condition}`,
          (row) =>
            cells[row].criteria.length > 0
              ? STATUS_NAMES[worstStatus(cells[row].criteria.map(({ status }) => status))]
              : '',
          { joined: figures.length > 0 },
        ),
      ]),
    ],
    figures.length > 0 ? { Result: figures[0].title, ...(isUniform && { Unit: units, Method: methods }) } : {},
    (row) => ({ target: cases[row].id }),
  );
}

/** Each case with its priced result, what it averts against the first case, and its costs. */
export function alternativesTable({ cases, lifeCycle }: ComparedCases, currency: string | undefined): DataTable {
  const [{ priced }] = cases;
  const money = (title: string): string => (currency ? `${title}, ${currency}` : title);
  return tableOf(
    'Alternatives',
    cases,
    [
      textColumn('Case', ({ name }) => name, { key: true }),
      priced && numberColumn(`Value, ${priced.unit}`, (each) => each.priced!.value),
      priced && numberColumn(`Averted, ${priced.unit}`, ({ averted }) => averted),
      textColumn('Change', ({ undecided }) => (undecided === undefined ? '' : STATUS_NAMES.unknown)),
      numberColumn(money('First cost'), ({ firstCost }) => firstCost, showMoney(15)),
      numberColumn(`${money('Cost')} per year`, ({ cost }) => cost, showMoney(15)),
      numberColumn(money('Life-cycle cost'), ({ lifeCycleCost }) => lifeCycleCost, showMoney(4)),
      numberColumn(money('Per unit averted'), ({ costPerAverted }) => costPerAverted, showMoney(4)),
      ...verdictColumns(cases),
      priced &&
        textColumn(
          'Method',
          (each) => methodOfFigure(each.priced!) + (each.priced!.unit === priced.unit ? '' : `, ${each.priced!.unit}`),
        ),
    ],
    {
      ...(priced && { Priced: priced.title }),
      ...(lifeCycle && {
        Life: `${formatNumber(lifeCycle.life, 6)} years, discounted at ${percent(lifeCycle.rate)} a year`,
      }),
    },
    ({ id }) => ({ target: id }),
  );
}

/** A format for money. A typed cost is given 15 digits, which are all that it has, and a calculated one 4. */
export function showMoney(digits: number): (value: number) => string {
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
  const firstFigure = (row: Row): Figure => row.find((figure) => figure !== undefined)!;
  const changeAt = (row: Row, index: number): number => {
    const [base, own] = [row[0], row[index]];
    if (!base || !own || base.unit !== own.unit || whyChangeUndecided(base, own) !== undefined) return NaN;
    const change = changeOf(base.value, own.value);
    return change === 0 ? 0 : change / base.value;
  };
  return tableOf(
    'Results by case',
    rows,
    [
      textColumn('Result', (row) => firstFigure(row).title, { key: true }),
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
    (row) => ({ target: firstFigure(row).target }),
  );
}
