import type { Result, ResultRow, Spread } from '../../engine/types/results';
import { METHOD_NAMES, methodOf, methodOfFigure, methodOfRisk } from '../../formats/labels/results';
import { amountOf, describeCriterion, STATUS_NAMES } from '../../formats/labels/criteria';
import { withCommonCauses } from '../../model/numbers/common-cause';
import { describeSequences, findBranch } from '../../model/core/event-tree';
import { formatNumber, formatScientific, NO_NUMBER } from '../../model/base/format-number';
import { HOURS_PER_YEAR, type Project } from '../../model/core/project';
import { changeOf, whyChangeUndecided, type ComparedCases } from '../../risk/comparison';
import type { Verdict } from '../../risk/criteria';
import { resultTitle, riskTitle, riskUnit, UNIT_NAMES, type Figure } from '../../risk/figures';
import type { Risk } from '../../risk/risk';
import { asKey, figures, remarks, tableOf, words, type ColumnOf, type DataTable } from './data-table';

/** A result with its importance or its uncertainty, and without its cutsets. */
export type Measured = ResultRow & Pick<Result, 'importance' | 'branchImportance' | 'uncertainty'>;

export function percent(share: number): string {
  return Number.isNaN(share) ? NO_NUMBER : `${formatNumber(Number((share * 100).toPrecision(12)))}%`;
}

const ratio = (value: number): string => formatNumber(Number(value.toPrecision(6)), 4);

export function frequencyTitle({ unit }: Pick<ResultRow, 'unit'>): string {
  return unit === 'per-year' ? 'Frequency, per year' : 'Probability';
}

export function aboutResult(row: ResultRow): DataTable['about'] {
  return { Method: methodOf(row), Unit: UNIT_NAMES[row.unit], Result: resultTitle(row) };
}

/** The columns that tell sequences apart, as far as these need them. */
export function sequenceColumns<T extends { row: ResultRow }>(items: readonly T[]): (ColumnOf<T> | false)[] {
  const treeOf = ({ row }: T): string => (row.kind === 'sequence' ? row.eventTree.name : '');
  const originOf = ({ row }: T): string => row.initiator?.name ?? '';
  return [
    new Set(items.map(treeOf)).size > 1 && asKey(words('Event tree', treeOf)),
    new Set(items.map(originOf)).size > 1 && asKey(words('Initiating event', originOf)),
    asKey(words('Sequence', ({ row }) => row.name)),
  ];
}

export function importanceTable(project: Project, result: Measured): DataTable {
  const { events } = withCommonCauses(project);
  return tableOf(
    'Importance',
    result.importance ?? [],
    [
      words('Event', ({ event }) => event.name),
      figures('Probability', ({ probability }) => probability),
      figures(
        'Fractional contribution',
        ({ fractionalContribution }) => fractionalContribution,
        (share) => formatScientific(Number(share.toPrecision(12))),
      ),
      figures('Fussell-Vesely', ({ fussellVesely }) => fussellVesely),
      figures('Birnbaum', ({ birnbaum }) => birnbaum),
      figures('RAW', ({ raw }) => raw, ratio),
      figures('RRW', ({ rrw }) => rrw, ratio),
      words('Description', ({ event }) => events[event.id]?.label ?? ''),
    ],
    aboutResult(result),
    ({ event }) => ({ target: event.id }),
  );
}

/** With `project`, for a reader who cannot click on a row, it also says where each branch is. */
export function branchTable(result: Measured, project?: Project): DataTable {
  return tableOf(
    'Branches',
    result.branchImportance ?? [],
    [
      words('Heading', ({ heading }) => heading),
      words('State', ({ state }) => state),
      figures('Share of the result', ({ share }) => share, percent),
      figures('Fraction', ({ fraction }) => fraction, formatNumber),
      words('Event tree', ({ eventTree }) => eventTree),
      figures('Fork', ({ fork }) => fork, String),
      words('Leads to', ({ branch }) => {
        const place = project && findBranch(project, branch);
        return place ? describeSequences(place) : '';
      }),
    ],
    aboutResult(result),
    ({ branch }) => ({ target: branch }),
  );
}

export function uncertaintyTable(results: readonly Measured[], sampling: string): DataTable {
  const of = (title: string, key: Exclude<keyof Spread, 'histogram'>): ColumnOf<Measured> =>
    figures(title, ({ uncertainty }) => uncertainty![key]);
  return tableOf(
    'Uncertainty',
    results.filter(({ uncertainty }) => uncertainty),
    [
      words('Result', resultTitle),
      figures('Point value', ({ value }) => value),
      of('Mean', 'mean'),
      of('Standard deviation', 'standardDeviation'),
      of('5%', 'p05'),
      of('Median', 'median'),
      of('95%', 'p95'),
      words('Unit', ({ unit }) => UNIT_NAMES[unit]),
      words('Each sample', methodOf),
    ],
    { 'Estimated from': sampling },
    (result) => result,
  );
}

export function riskTable(risk: Risk): DataTable {
  const { measure, sequences, classes = [], total } = risk;
  const column = measure.unit ? `${measure.name}, ${measure.unit}` : measure.name;
  return tableOf(
    riskTitle(risk),
    sequences.toSorted((a, b) => b.risk - a.risk || 0),
    [
      ...sequenceColumns(sequences),
      figures(frequencyTitle(risk), ({ frequency }) => frequency),
      figures(
        sequences.some(({ points }) => points.length > 1) ? `Mean ${column}` : column,
        ({ value }) => value,
        formatNumber,
      ),
      figures(`Risk, ${riskUnit(risk)}`, ({ risk: own }) => own),
      figures('Share', ({ risk: own }) => own / total, percent),
      ...classes.map(({ name }, index) =>
        figures<Risk['sequences'][number]>(`Class ${name}`, (own) => own.classes?.[index] ?? NaN),
      ),
    ],
    { Method: methodOfRisk(risk) },
    ({ row }) => row,
  );
}

/** The total of each measure, and its parts. */
export function totalsTable(risks: readonly Risk[]): DataTable {
  const lines = risks.flatMap((risk) => {
    const { measure, threshold, byInitiatingEvent, classes = [], beyond } = risk;
    const [unit, less] = [UNIT_NAMES[risk.unit], measure.worse === 'less'];
    const line = (
      what: string,
      value: number,
      own: string,
    ): { risk: Risk; what: string; value: number; unit: string } => ({
      risk,
      what,
      value,
      unit: own,
    });
    return [
      line(less ? `Risk: below ${amountOf(measure, threshold)}` : 'Total risk', risk.total, riskUnit(risk)),
      ...(byInitiatingEvent.length > 1 ? byInitiatingEvent : []).map(([name, value]) =>
        line(`Risk from ${name}`, value, riskUnit(risk)),
      ),
      ...(less || Number.isNaN(threshold) ? [] : [line(`Above ${amountOf(measure, threshold)}`, beyond, unit)]),
      ...classes.map(({ name, frequency }) => line(`Class ${name}`, frequency, unit)),
    ];
  });
  return tableOf(
    'Risk',
    lines,
    [
      words('Measure', ({ risk }) => risk.measure.name + (risk.initiator ? `, from ${risk.initiator.name}` : '')),
      words('Figure', ({ what }) => what),
      figures('Value', ({ value }) => value),
      words('Unit', ({ unit }) => unit),
      words('Method', ({ risk }) => methodOfRisk(risk)),
      figures('Hours between', ({ unit, value }) => (unit === UNIT_NAMES['per-year'] ? HOURS_PER_YEAR / value : NaN)),
    ],
    {},
    ({ risk }) => ({ target: risk.measure.id }),
  );
}

export function criteriaTable(project: Project, verdicts: readonly Verdict[]): DataTable {
  const nearestOf = ({ checks: [check], risk }: Verdict): string => {
    if (check?.row?.kind === 'sequence') return resultTitle(check.row);
    return check?.at === undefined ? '' : amountOf(risk!.measure, check.at);
  };
  return tableOf(
    'Criteria',
    verdicts,
    [
      words('Criterion', ({ criterion }) => criterion.name),
      words('Verdict', ({ status }) => STATUS_NAMES[status]),
      figures('Value', ({ checks }) => checks.at(0)?.value ?? 0),
      figures('Limit', ({ checks, limit = NaN }) => checks.at(0)?.limit ?? limit),
      words('Unit', ({ unit }) => UNIT_NAMES[unit]),
      words('Method', ({ method }) => METHOD_NAMES[method]),
      words('Worst at', nearestOf),
      remarks('It asks', (verdict) => describeCriterion(project, verdict)),
    ],
    {},
    ({ criterion }) => ({ target: criterion.id }),
  );
}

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
      asKey(words('Case', ({ name }) => name)),
      priced && figures(`Value, ${priced.unit}`, (each) => each.priced!.value),
      priced &&
        words(
          'Method',
          (each) => methodOfFigure(each.priced!) + (each.priced!.unit === priced.unit ? '' : `, ${each.priced!.unit}`),
        ),
      priced && figures(`Averted, ${priced.unit}`, ({ averted }) => averted),
      words('Change', ({ undecided }) => (undecided === undefined ? '' : STATUS_NAMES.unknown)),
      figures(
        `${money('Cost')} per year`,
        ({ cost }) => cost,
        (cost) => formatMoney(cost, 15),
      ),
      figures(
        money('Per unit averted'),
        ({ costPerAverted }) => costPerAverted,
        (cost) => formatMoney(cost, 4),
      ),
      ...names.map((name) => words<(typeof cases)[number]>(name, (each) => statusOf(each, name))),
    ],
    priced ? { Priced: priced.title } : {},
    ({ id }) => ({ target: id }),
  );
}

/** A cost is shown with all the digits that it was typed with, and what is worked out from it with four. */
function formatMoney(value: number, digits: number): string {
  return Math.abs(value) >= 1 && Math.abs(value) < 1e15
    ? value.toLocaleString('en', { maximumSignificantDigits: digits })
    : formatNumber(value, digits);
}

function showChange(change: number): string {
  if (Number.isNaN(change) || change === 0) return change === 0 ? 'none' : NO_NUMBER;
  return change > 9
    ? `× ${formatNumber(1 + change)}`
    : change < -0.9 && change > -1
      ? `÷ ${formatNumber(1 / (1 + change))}`
      : (change > 0 ? '+' : '') + percent(change);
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
      asKey(words('Result', (row) => any(row).title)),
      asKey(words('Unit', (row) => distinct(row, ({ unit }) => unit))),
      ...cases.flatMap(({ name }, index) => [
        figures<Row>(name, (row) => row[index]?.value ?? NaN),
        index > 0 && { ...figures<Row>(`Change, ${name}`, (row) => changeAt(row, index), showChange), joined: true },
      ]),
      words('Method', (row) => distinct(row, methodOfFigure)),
    ],
    cases.length > 1 ? { 'Changes are from': cases[0].name } : {},
    (row) => ({ target: any(row).target }),
  );
}
