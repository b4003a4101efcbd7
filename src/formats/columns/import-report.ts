// The columns of an import report, and of its comparison with the other tool's results.
import { formatCount, NO_NUMBER } from '../../model/base/format-number';
import { capitalise } from '../../model/base/names';
import { UNIT_NAMES } from '../../risk/figures';
import type { ComparedResult } from '../../risk/stored-results';
import { FINDING_NAMES, type ShownFinding } from '../labels/import-report';
import { methodOf } from '../labels/results';
import { fourDigits, noteColumn, numberColumn, percent, textColumn, type Columns } from './column';
import { showSequence } from './summary';

export const FINDING_COLUMNS: Columns<ShownFinding> = [
  textColumn('Kind', ({ finding }) => FINDING_NAMES[finding.kind] + (finding.settled ? ', and settled' : '')),
  textColumn('Finding', ({ finding }) => finding.message),
  noteColumn('Source', ({ source }) => source),
  noteColumn('Affects', ({ affected }) => capitalise(affected)),
];

/** A relative difference, with its sign, to a hundredth of a percent. */
function showShare(share: number): string {
  if (!Number.isFinite(share)) return NO_NUMBER;
  return (share > 0 ? '+' : '') + percent(Math.round(share * 1e4) / 1e4);
}

export function comparedColumns(tool: string): Columns<ComparedResult> {
  return [
    textColumn('Result', ({ ours }) => (ours.kind === 'sequence' ? showSequence(ours) : ours.name), { key: true }),
    textColumn('Agrees', ({ agrees }) => (agrees ? 'yes' : 'no')),
    numberColumn(tool, ({ theirs }) => theirs.value, fourDigits),
    numberColumn('Branchpoint', ({ ours }) => ours.value, fourDigits),
    numberColumn('Difference', ({ difference }) => difference),
    numberColumn('Relative', ({ difference, theirs }) => (theirs.value ? difference / theirs.value : NaN), showShare),
    numberColumn(`Cutsets, ${tool}`, ({ theirs }) => theirs.cutsetCount, formatCount, { onlyIf: 'filled' }),
    numberColumn('Cutsets, Branchpoint', ({ ours }) => ours.cutsetCount, formatCount),
    textColumn('Unit', ({ ours }) => UNIT_NAMES[ours.unit]),
    textColumn('Method', ({ ours }) => methodOf(ours)),
  ];
}
