// The tables of a comparison of two versions, for the editor, the command line and the change report.
import { fourDigits, noteColumn, numberColumn, percent, textColumn, type Columns } from '../../formats/columns/column';
import { describeRun, briefMethod, methodOfFigure } from '../../formats/labels/results';
import { formatCount, formatNumber } from '../../model/base/format-number';
import { capitalise, plural } from '../../model/base/names';
import { subjectOf, type Change, type ChangeType } from '../../model/versions/change';
import type { Explanation } from '../../risk/effects';
import { tableOf, type DataTable } from '../tables/data-table';
import { CUTSETS_SEARCHED, type Contributors, type MovedCutset, type MovedSequence } from './contributors';

export const CHANGE_SIGNS: Record<ChangeType, string> = { added: '+', removed: '−', changed: 'Δ', renamed: 'Δ' };

export function signed(value: number): string {
  return (value > 0 ? '+' : '') + fourDigits(value);
}

/** Such as "3 changes: 1 added and 2 changed". */
export function countChanges(changes: readonly Change[]): string {
  const counts = (['added', 'removed', 'changed', 'renamed'] as const).flatMap((type) => {
    const { length } = changes.filter(({ change }) => change === type);
    return length > 0 ? `${formatCount(length)} ${type}` : [];
  });
  return changes.length === 0 ? 'No changes' : `${plural(changes.length, 'change')}: ${counts.join(', ')}`;
}

export function methodsOf({ before, after }: Explanation): string {
  const [was, is] = [before, after].map(methodOfFigure);
  return was === is ? is : `${was} before, and ${is} after`;
}

/** The sentence that says how far the result moved. */
export function describeMove(explanation: Explanation): string {
  const { before, after, total, caseName } = explanation;
  const unit = after.unit === 'probability' ? '' : ` ${after.unit}`;
  const subject = `${after.title}${caseName === undefined ? '' : `, in case ${caseName},`}`;
  if (total === 0) return `${subject} stays at ${fourDigits(after.value)}${unit} (${methodsOf(explanation)}).`;
  const ratio = after.value / before.value;
  const size =
    ratio > 10 || ratio < 0.1
      ? `a factor of ${formatNumber(Math.max(ratio, 1 / ratio))}`
      : percent(Math.abs(total) / before.value);
  const by = before.value > 0 && after.value > 0 ? ` by ${size},` : '';
  return `${subject} ${total > 0 ? 'rises' : 'falls'}${by} from ${fourDigits(before.value)} to ${fourDigits(after.value)}${unit} (${methodsOf(explanation)}).`;
}

export function solvedAs({ caseName, settings }: Explanation): string {
  return describeRun({ caseName, settings });
}

/**
 * The name of the part of the total change that no single effect explains. It includes any changes not solved alone.
 */
export function interactionTitle({ effects }: Explanation): string {
  // An effect has a `reason` only if its change could not be solved alone.
  const { length } = [...effects.values()].filter(({ reason }) => reason !== undefined);
  return length === 0 ? 'Interaction' : `Interaction, with the ${plural(length, 'change')} not solved alone`;
}

export function changeColumns(explanation?: Explanation): Columns<Change> {
  const effectOf = ({ key }: Change): ReturnType<Explanation['effects']['get']> => explanation?.effects.get(key);
  return [
    textColumn('Where', (change) => capitalise(subjectOf(change)), { key: true }),
    textColumn('Change', ({ change }) => capitalise(change)),
    textColumn('What', ({ summary }) => summary),
    explanation && numberColumn(`Effect, ${explanation.after.unit}`, (change) => effectOf(change)?.value, signed),
    explanation && {
      ...noteColumn<Change>('On its effect', (change) => {
        const { reason, remark } = effectOf(change) ?? {};
        return reason === undefined ? remark : `Not solved alone. ${reason}`;
      }),
      onlyIf: 'filled',
    },
  ];
}

export function changesTable(changes: readonly Change[], explanation?: Explanation): DataTable {
  const about: DataTable['about'] = explanation
    ? { 'Effects on': explanation.after.title, Method: methodsOf(explanation) }
    : {};
  return tableOf('Changes', changes, changeColumns(explanation), about, ({ place }) =>
    place === undefined ? undefined : { target: place },
  );
}

function movedColumns<T extends MovedSequence | MovedCutset>(unit: string): Columns<T> {
  return [
    textColumn('It', ({ before, after, change }) =>
      before === undefined ? 'came' : after === undefined ? 'went' : change > 0 ? 'rose' : 'fell',
    ),
    numberColumn('Before', ({ before }) => before, fourDigits),
    numberColumn('After', ({ after }) => after, fourDigits),
    numberColumn(`Change, ${unit}`, ({ change }) => change, signed),
  ];
}

export function movedSequenceColumns(unit: string): Columns<MovedSequence> {
  return [
    textColumn('Sequence', ({ name, oldName, subject }) =>
      // A sequence without a subject is not in the new version.
      subject ? name + (oldName === undefined ? '' : ` (was ${oldName})`) : `old ${name}`,
    ),
    textColumn('Event tree', ({ eventTree }) => eventTree),
    textColumn('Initiating event', ({ initiatingEvent }) => initiatingEvent),
    ...movedColumns<MovedSequence>(unit),
    textColumn('Method', briefMethod),
  ];
}

export function movedCutsetColumns(unit: string): Columns<MovedCutset> {
  return [
    textColumn('Cutset', ({ events, branches }) => [...events, ...branches].join(', ') || 'No failure'),
    textColumn('Initiating event', ({ initiatingEvent }) => initiatingEvent, { onlyIf: 'filled' }),
    ...movedColumns<MovedCutset>(unit),
  ];
}

export function movedSequencesTable({ sequences }: Contributors, unit: string): DataTable {
  return tableOf('Sequences that moved', sequences, movedSequenceColumns(unit), {}, ({ subject }) => subject);
}

export function movedCutsetsTable(
  { cutsets, searchedInPart }: Contributors,
  { after, settings }: Explanation,
): DataTable {
  const about = {
    ...(searchedInPart && { Searched: `the ${formatCount(CUTSETS_SEARCHED)} largest of each version` }),
    ...((!!settings.cutoff || settings.maxOrder !== undefined) && {
      Limits: 'a cutset also comes or goes by crossing a limit',
    }),
  };
  return tableOf('Cutsets that moved', cutsets, movedCutsetColumns(after.unit), about);
}
