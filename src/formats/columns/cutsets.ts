// The columns of a list of minimal cutsets. What a column has under `grid` or `terminal` replaces its usual cell or
// format in the editor or on the command line.
import type { ResultRow } from '../../engine/types/results';
import { formatNumber, formatScientific } from '../../model/base/format-number';
import type { ListedCutset } from '../results/cutset-list';
import { fourDigits, numberColumn, percent, textColumn, type ColumnOf } from './column';
import { frequencyTitle, fromMeans, showStep } from './results';

const namesOf = ({ events, start }: ListedCutset): string[] =>
  events.map(({ id, name }) => (id === start?.id ? `${name} (starts)` : name));

export const CUTSET = {
  rank: numberColumn('No.', ({ rank }) => rank, String),
  value: numberColumn('Value', ({ value }) => value, formatScientific, {
    grid: { format: fourDigits },
    terminal: { format: fourDigits },
  }),
  initiator: textColumn('Initiating event', ({ initiatingEvent }) => initiatingEvent, { onlyIf: 'varied' }),
  events: textColumn('Events', (cutset) => cutset.events.map(({ name }) => name).join(', ')),
  start: textColumn('Started by', ({ events, start }) => events.find(({ id }) => id === start?.id)?.name),
  branches: textColumn('Branches', ({ choices }) => choices.map(showStep).join('; ')),
  successModule: numberColumn('Success module', ({ successModule }) => successModule),
} satisfies Record<string, ColumnOf<ListedCutset>>;

/** The factor that an event adds to its cutset: its probability, or its frequency if it starts the failure. */
export function showFactor({ start }: ListedCutset, { id, probability }: ListedCutset['events'][number]): string {
  return id === start?.id ? `${formatScientific(start.frequency)} per year` : formatScientific(probability);
}

/** What a cutset has besides its events, as the editor words it. */
export function otherFactorsOf({ choices, successModule }: ListedCutset): string[] {
  return [
    ...choices.map(showStep),
    ...(successModule === undefined ? [] : [`successes ${formatNumber(successModule)}`]),
  ];
}

function inReport(cutset: ListedCutset): string {
  const { choices, successModule } = cutset;
  const parts = [
    ...namesOf(cutset),
    ...choices.map((each) => `(${showStep(each)}, ${formatNumber(each.fraction, 4)})`),
  ];
  if (successModule !== undefined) parts.push(`(successes: ${successModule.toPrecision(4)})`);
  return parts.join('; ') || 'no failure is needed';
}

function inTerminal(result: ResultRow, cutset: ListedCutset): string {
  const { initiatingEvent, events, choices, successModule } = cutset;
  const parts = [...namesOf(cutset), ...choices.map((each) => `[${showStep(each)}]`)];
  if (initiatingEvent !== undefined && !result.initiator) parts.unshift(`(${initiatingEvent})`);
  if (successModule !== undefined) parts.push(`[successes: ${formatNumber(successModule)}]`);
  if (events.length + choices.length === 0) parts.push('no failure');
  return parts.join('  ');
}

/** The columns that depend on the result whose cutsets are listed. */
export function cutsetColumns(result: ResultRow): Record<'value' | 'share' | 'members', ColumnOf<ListedCutset>> {
  return {
    value: fromMeans({ ...CUTSET.value, title: frequencyTitle(result) }, [result]),
    share: numberColumn('Share of their sum', ({ value }) => value / result.rareEvent, percent),
    members: textColumn('Events and branches', inReport, {
      grid: { cell: (cutset) => [...namesOf(cutset), ...otherFactorsOf(cutset)].join(', ') },
      terminal: { cell: (cutset) => inTerminal(result, cutset) },
    }),
  };
}
