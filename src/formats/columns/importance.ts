// The columns of the importance of events, and of the branches that have split fractions. What a column has under
// `terminal` or `sheet` replaces its usual title, cell or format on the command line or in a spreadsheet.
import type { BranchImportance, Importance } from '../../engine/types/results';
import { formatNumber, formatScientific } from '../../model/base/format-number';
import { numberColumn, percent, ROUNDED, textColumn, withoutNoise, type ColumnOf } from './column';
import { showStep } from './results';

function ratioColumn(title: string, key: 'raw' | 'rrw'): ColumnOf<Importance> {
  const format = (ratio: number): string => formatNumber(ratio, 4);
  const rounded = (ratio: number): string => format(Number(ratio.toPrecision(6)));
  return numberColumn(title, (row) => row[key], rounded, { terminal: { format } });
}

export const IMPORTANCE = {
  event: textColumn('Event', ({ event }) => event.name),
  probability: numberColumn('Probability', ({ probability }) => probability),
  contribution: numberColumn(
    'Fractional contribution',
    ({ fractionalContribution }) => fractionalContribution,
    (share) => formatScientific(withoutNoise(share)),
    { terminal: { ...ROUNDED, title: 'Contribution' } },
  ),
  fussellVesely: numberColumn('Fussell-Vesely', (row) => row.fussellVesely, formatScientific, { terminal: ROUNDED }),
  birnbaum: numberColumn('Birnbaum', (row) => row.birnbaum, formatScientific, { terminal: ROUNDED }),
  raw: ratioColumn('RAW', 'raw'),
  rrw: ratioColumn('RRW', 'rrw'),
} satisfies Record<string, ColumnOf<Importance>>;

export const BRANCH = {
  heading: textColumn('Heading', ({ heading }) => heading),
  state: textColumn('State', ({ state }) => state),
  share: numberColumn('Share of the result', ({ share }) => share, percent, {
    sheet: { title: 'Share of the branch', onlyIf: 'filled' },
    terminal: { ...ROUNDED, title: 'Share' },
  }),
  fraction: numberColumn('Fraction', ({ fraction }) => fraction, formatNumber),
  eventTree: textColumn('Event tree', ({ eventTree }) => eventTree),
  fork: numberColumn('Fork', ({ fork }) => fork, String),
  name: textColumn('Branch', (row) => `${row.eventTree}, fork ${row.fork}, ${showStep(row)}`, {
    onlyIf: 'filled',
    terminal: { cell: (row) => `${showStep(row)} (${row.eventTree}, fork ${row.fork})` },
  }),
} satisfies Record<string, ColumnOf<BranchImportance>>;
