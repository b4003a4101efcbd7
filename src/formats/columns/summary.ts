// The columns of a summary: the contributors to a total, and its leading sequences and events.
import type { ResultRow } from '../../engine/types/results';
import { formatScientific } from '../../model/base/format-number';
import type { Contributor, SequenceShare } from '../../risk/summary';
import type { LeadingEvent } from '../results/leading';
import { fourDigits, numberColumn, percent, textColumn, withoutNoise, type ColumnOf } from './column';
import { IMPORTANCE } from './importance';
import { frequencyTitle } from './results';

export const CONTRIBUTOR = {
  initiator: textColumn('Initiating event', ({ name }) => name),
  hazardName: textColumn('Hazard', ({ name }) => name),
  count: numberColumn('Initiating events', ({ initiators }) => initiators.length, String),
  frequency: numberColumn('Frequency', ({ frequency }) => frequency),
  conditional: numberColumn(
    'Conditional',
    ({ conditional }) => conditional,
    (value) => formatScientific(withoutNoise(value)),
  ),
  value: numberColumn('Result', ({ value }) => value, fourDigits),
  share: numberColumn('Share', ({ share }) => share, percent),
  hazard: textColumn('Hazard', ({ hazard }) => hazard, { onlyIf: 'varied' }),
  description: textColumn('Description', ({ label }) => label, { onlyIf: 'filled' }),
} satisfies Record<string, ColumnOf<Contributor>>;

/** The table of a total by initiating event, or by hazard. */
export function contributorColumns(byHazard: boolean): ColumnOf<Contributor>[] {
  const { initiator, hazardName, count, frequency, conditional, value, share, hazard, description } = CONTRIBUTOR;
  const figures = [frequency, conditional, value, share];
  return byHazard ? [hazardName, ...figures, count] : [initiator, ...figures, hazard, description];
}

export function showSequence({ eventTree, name }: { eventTree: { name: string }; name: string }): string {
  return `${eventTree.name} ${name}`;
}

export function sequenceShareColumns(total: ResultRow): ColumnOf<SequenceShare>[] {
  return [
    textColumn('Sequence', ({ row }) => showSequence(row)),
    textColumn('Initiating event', ({ row }) => row.initiator?.name, { onlyIf: 'varied' }),
    numberColumn(frequencyTitle(total), ({ value }) => value, fourDigits),
    numberColumn('Share', ({ share }) => share, percent),
  ];
}

export const LEADING_EVENT: ColumnOf<LeadingEvent>[] = [
  textColumn(IMPORTANCE.event.title, ({ name }) => name),
  numberColumn(IMPORTANCE.probability.title, ({ probability }) => probability),
  numberColumn(IMPORTANCE.fussellVesely.title, ({ fussellVesely }) => fussellVesely, percent),
];
