// The columns of the importance of event groups, with the usual screening marks.
import type { GroupImportance } from '../../engine/types/results';
import { numberColumn, textColumn, withoutNoise, type ColumnOf } from './column';
import { IMPORTANCE } from './importance';

const SCREENING = { fussellVesely: 0.005, raw: 2 };

export const SCREENING_KEY = `A group is significant if its Fussell-Vesely (FV) is above ${SCREENING.fussellVesely}, or its risk achievement worth (RAW) is above ${SCREENING.raw}`;

function significanceOf({ fussellVesely, raw }: GroupImportance): string {
  const marks = [
    withoutNoise(fussellVesely) > SCREENING.fussellVesely && 'FV',
    withoutNoise(raw) > SCREENING.raw && 'RAW',
  ];
  if (marks.some(Boolean)) return `yes, by ${marks.filter(Boolean).join(' and ')}`;
  return Number.isNaN(fussellVesely + raw) ? 'undecided' : 'no';
}

type Measure = 'fussellVesely' | 'fractionalContribution' | 'raw' | 'rrw';

/** A measure is titled and shown as it is for one event. */
function measureColumn(
  { title, format, terminal }: (typeof IMPORTANCE)['raw'],
  key: Measure,
): ColumnOf<GroupImportance> {
  const inTerminal = { title: terminal?.title ?? title, format: terminal?.format };
  return numberColumn(title, (row) => row[key], format, { terminal: inTerminal });
}

export const GROUP_IMPORTANCE: ColumnOf<GroupImportance>[] = [
  textColumn('Group', ({ group }) => group.name),
  numberColumn('Events', ({ members }) => members, String),
  measureColumn(IMPORTANCE.contribution, 'fractionalContribution'),
  measureColumn(IMPORTANCE.fussellVesely, 'fussellVesely'),
  measureColumn(IMPORTANCE.raw, 'raw'),
  measureColumn(IMPORTANCE.rrw, 'rrw'),
  textColumn('Significant', significanceOf),
];
