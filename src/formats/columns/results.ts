// The columns of gates, sequences and consequences. Scripts rely on the titles that they have in spreadsheets. A column
// is given as the report shows it, with what differs in a `grid`, a `sheet` or the `terminal`. Where the report splits
// a wide table, a `key` column is repeated in each part, and a `joined` one stays with the column before it.
import { resultKey, type ResultRow } from '../../engine/types/results';
import { formatCount, formatNumber, formatScientific } from '../../model/base/format-number';
import { listNames } from '../../model/base/names';
import { elementOf, HOURS_PER_YEAR, type Project } from '../../model/core/project';
import type { Measure } from '../../model/kinds/types';
import type { Assessment } from '../../risk/assess';
import { basisOf, resultTitle, UNIT_NAMES } from '../../risk/figures';
import { STATUS_NAMES } from '../labels/criteria';
import { methodOf, methodWith } from '../labels/results';
import { columnVia, fourDigits, numberColumn, textColumn, type Cell, type ColumnOf } from './column';

type Sequence = Extract<ResultRow, { kind: 'sequence' }> & { path?: { heading: string; state: string }[] };

function ofSequence(cell: (sequence: Sequence) => Cell): (row: ResultRow) => Cell {
  return (row) => (row.kind === 'sequence' ? cell(row) : undefined);
}

function sequenceColumn(
  title: string,
  cell: (sequence: Sequence) => Cell,
  rest: Partial<ColumnOf<ResultRow>>,
): ColumnOf<ResultRow> {
  return textColumn(title, ofSequence(cell), rest);
}

export function showStep({ heading, state }: { heading: string; state: string }): string {
  return `${heading}: ${state}`;
}

function endsIn({ consequences, continuesIn }: Sequence): string {
  return [consequences.join(', '), continuesIn.join(', ')].join(continuesIn.length > 0 ? ' → ' : '').trim();
}

function endsWithMeasures({ consequences, measures, continuesIn }: Sequence): string {
  const amounts = measures.map(([name, value]) => `${name} ${formatNumber(value)}`);
  return [...consequences, ...amounts, ...continuesIn.map((tree) => `continues in ${tree}`)].join(', ');
}

function hoursBetween({ unit, value }: ResultRow): number {
  return unit === 'per-year' && value > 0 ? HOURS_PER_YEAR / value : NaN;
}

function describeBasis(row: ResultRow): string {
  const words = basisOf(row).filter(Boolean).join(', ');
  return row.basis === 'average' ? `${words}; cutsets, rare event and MCUB from mean probabilities` : words;
}

/** Beside time averages, the title of a column that comes from the cutsets says that it is no average. */
export function fromMeans<C extends { title: string }>(column: C, rows: readonly (ResultRow | undefined)[]): C {
  return rows.some((row) => row?.basis === 'average') ? { ...column, title: `${column.title}, from means` } : column;
}

/** The report shows such a column only where it tells rows apart. */
const IF_IT_DIFFERS = { key: true, onlyIf: 'varied', sheet: { onlyIf: 'filled' } } as const;
const IF_FILLED = { onlyIf: 'filled' } as const;

export const RESULT = {
  kind: textColumn('Kind', ({ kind }) => kind),
  title: textColumn('Result', resultTitle),
  eventTree: sequenceColumn('Event tree', ({ eventTree }) => eventTree.name, IF_IT_DIFFERS),
  initiator: textColumn('Initiating event', ({ initiator }) => initiator?.name, IF_IT_DIFFERS),
  name: textColumn('Name', ({ name }) => name, {
    terminal: { cell: ({ name, initiator }) => (initiator ? `${name} (from ${initiator.name})` : name) },
  }),
  sequence: textColumn('Sequence', ({ name }) => name, { key: true, terminal: { title: 'No.' } }),
  value: numberColumn('Value', ({ value }) => value, fourDigits),
  unit: textColumn('Unit', ({ unit }) => UNIT_NAMES[unit], { joined: true }),
  method: textColumn('Method', (row) => (row.unsolved === undefined ? methodOf(row) : `not solved: ${row.unsolved}`), {
    joined: true,
    // A spreadsheet has the basis in a column of its own.
    sheet: { cell: (row) => (row.unsolved === undefined ? methodWith(row, []) : `not solved: ${row.unsolved}`) },
    grid: { cell: methodOf },
    terminal: { cell: methodOf },
  }),
  basis: textColumn('Basis', describeBasis, IF_FILLED),
  maximum: numberColumn('Highest point', ({ maximum }) => maximum, fourDigits, IF_FILLED),
  failureFrequency: numberColumn(
    'Failures per year',
    ({ failureFrequency }) => failureFrequency,
    fourDigits,
    IF_FILLED,
  ),
  beforeRules: numberColumn('Before rules', ({ beforeRules }) => beforeRules, fourDigits, IF_FILLED),
  lowerBound: numberColumn('Lower bound', ({ bounds }) => bounds?.lower, fourDigits, IF_FILLED),
  upperBound: numberColumn('Upper bound', ({ bounds }) => bounds?.upper, fourDigits, IF_FILLED),
  rareEvent: numberColumn('Rare event', ({ rareEvent }) => rareEvent, fourDigits),
  mcub: numberColumn('MCUB', ({ mcub }) => mcub, fourDigits),
  cutsets: numberColumn('Cutsets', ({ cutsetCount }) => cutsetCount, formatCount, {
    // A double counts exactly only up to 2^53.
    sheet: { cell: ({ cutsetCount: count }) => (count > Number.MAX_SAFE_INTEGER ? `about ${count}` : count) },
  }),
  conditional: sequenceColumn('Conditional', ({ conditional }) => conditional, { format: fourDigits }),
  hoursBetween: numberColumn('Hours between', hoursBetween, formatScientific, { grid: { format: fourDigits } }),
  consequences: sequenceColumn('Consequences', ({ consequences }) => consequences.join(', '), IF_FILLED),
  continuesIn: sequenceColumn('Continues in', ({ continuesIn }) => continuesIn.join(', '), IF_FILLED),
  end: sequenceColumn('Ends in', endsIn, { terminal: { title: 'End', cell: ofSequence(endsWithMeasures) } }),
  path: sequenceColumn('Path', ({ path }) => path?.map(showStep).join('; '), { sheet: IF_FILLED }),
  contributors: textColumn('From', (row) =>
    row.kind === 'consequence' ? listNames(row.byInitiatingEvent.map(([name]) => name)) : '',
  ),
} satisfies Record<string, ColumnOf<ResultRow>>;

export function resultColumnsOf(...keys: (keyof typeof RESULT)[]): ColumnOf<ResultRow>[] {
  return keys.map((key) => RESULT[key]);
}

export function descriptionColumn(project: Project): ColumnOf<ResultRow> {
  return textColumn('Description', ({ target }) => elementOf(project, target)?.label);
}

export function verdictColumn(statuses: Assessment['statuses']): ColumnOf<ResultRow> {
  return textColumn('Verdict', (row) =>
    statuses.has(resultKey(row)) ? STATUS_NAMES[statuses.get(resultKey(row))!] : '',
  );
}

export function measureTitle({ name, unit }: Measure): string {
  return unit ? `${name}, ${unit}` : name;
}

export function measureColumn(measure: Measure): ColumnOf<ResultRow> {
  return numberColumn(
    measure.unit === measure.name ? measure.name : measureTitle(measure),
    ofSequence(({ measures }) => measures.find(([name]) => name === measure.name)?.[1]),
    formatNumber,
    { sheet: { title: measureTitle(measure), onlyIf: 'filled' } },
  );
}

/** The columns that tell sequences apart, for rows that each hold the result of a sequence. */
export function sequenceColumns<T extends { row: ResultRow }>(): ColumnOf<T>[] {
  return resultColumnsOf('eventTree', 'initiator', 'sequence').map((column) => columnVia(({ row }: T) => row, column));
}

/** The title of a column of values that all have the unit of one result. */
export function frequencyTitle({ unit }: Pick<ResultRow, 'unit'>): string {
  return unit === 'per-year' ? 'Frequency, per year' : 'Probability';
}
