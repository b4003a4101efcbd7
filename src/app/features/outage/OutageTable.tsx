// The table of the outage dialog: each result with and without the outage, and the time that the outage may last.
import { useMemo, type ReactNode } from 'react';
import { resultKey, type ResultRow } from '../../../engine/types/results';
import { fourDigits, withoutNoise } from '../../../formats/columns/column';
import { methodOf } from '../../../formats/labels/results';
import type { Truths } from '../../../model/analysis/truths';
import { formatNumber, NO_NUMBER } from '../../../model/base/format-number';
import { resultTitle, UNIT_NAMES } from '../../../risk/figures';
import { outageEffect } from '../../../risk/outage';
import { totalsOf } from '../../../risk/summary';
import { useLanes } from '../../services/lanes';
import type { Run } from '../../state/results';
import { ErrorText } from '../../ui/ErrorText';
import { useOutage } from './useOutage';
import { HelpLink } from '../../ui/help';

const TITLES = ['Result', 'As modelled', 'With the outage', 'Increase', 'Ratio', 'Allowed time'];

/** A run with no consequence has no total. This many of the sequences that rise most are shown instead. */
const MOST_SEQUENCES = 12;

/** A time of this many hours or more is also given in days. */
const LONG_HOURS = 48;

function showHours(hours: number): string {
  if (Number.isNaN(hours)) return NO_NUMBER;
  if (hours === Infinity) return 'no limit';
  return `${formatNumber(hours)} hours${hours >= LONG_HOURS ? ` (${formatNumber(hours / 24)} days)` : ''}`;
}

interface LineProps {
  before: ResultRow;
  after?: ResultRow;
  estimated?: boolean;
  limit: number;
}

function Line({ before, after, estimated, limit }: LineProps): ReactNode {
  const { increase, allowedHours } = outageEffect(before, after ?? { value: NaN }, limit);
  const bounded = (before.bounds ?? after?.bounds) !== undefined;
  /** Puts "about" before an estimate, and `ifBounded` before a figure for which only bounds are known. */
  const qualified = (text: string, ifBounded = ''): string =>
    text === NO_NUMBER ? text : `${estimated ? 'about ' : bounded ? ifBounded : ''}${text}`;
  const value = after?.value ?? NaN;
  return (
    <tr>
      <th scope="row">
        {before.kind === 'consequence' && !before.initiator ? before.name : resultTitle(before)}
        <small>
          {UNIT_NAMES[before.unit]}, {estimated ? 'estimated' : methodOf(after ?? before)}
          {after?.unsolved && `, not solved: ${after.unsolved}`}
        </small>
      </th>
      <td>{fourDigits(before.value)}</td>
      <td>{qualified(fourDigits(withoutNoise(value)))}</td>
      <td>{qualified(fourDigits(withoutNoise(increase)), 'at most ')}</td>
      <td>{qualified(formatNumber(withoutNoise(value / before.value), 4))}</td>
      <td>
        <b>
          {allowedHours === Infinity && !estimated
            ? showHours(allowedHours)
            : qualified(showHours(allowedHours), 'at least ')}
        </b>
      </td>
    </tr>
  );
}

export function OutageTable({ run, truths, limit }: { run: Run; truths: Truths; limit: number }): ReactNode {
  const totals = useMemo(() => totalsOf(run.rows), [run]);
  const before = useMemo(
    () => (totals.length > 0 ? totals : run.rows.filter(({ kind }) => kind === 'sequence')),
    [run, totals],
  );
  const { rows, solving, error } = useOutage(run, before, truths);
  // This is the progress of the worker that solves outages, while it is busy.
  const underway = useLanes((lanes) => lanes.outage);
  const lines = before.map((row, index) => ({ before: row, after: rows?.[index] }));
  // A line with no value yet counts as no rise, since NaN would upset the sorting.
  const rise = (line: (typeof lines)[number]): number => (line.after?.value ?? NaN) - line.before.value || 0;
  const shown = totals.length > 0 ? lines : lines.toSorted((a, b) => rise(b) - rise(a)).slice(0, MOST_SEQUENCES);
  const progress = underway && underway.total > 1 ? ` (${underway.done} of ${underway.total})` : '';
  if (before.length === 0) return <p className="hint">This run has no results for an outage to change.</p>;
  return (
    <>
      {/* oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- the keyboard must be able to scroll it */}
      <section className="outage-results" aria-label="Results of the outage" tabIndex={0}>
        <table className="plain-table" aria-busy={!error && (!rows || solving === true)}>
          <thead>
            <tr>
              {TITLES.map((title) => (
                <th key={title} scope="col">
                  {title}
                  {title === 'Result' && <HelpLink topic="columns.md" columns={TITLES} about="these columns" />}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.map((line) => (
              <Line key={resultKey(line.before)} {...line} estimated={solving && rows !== undefined} limit={limit} />
            ))}
          </tbody>
        </table>
      </section>
      <ErrorText>{error}</ErrorText>
      <output className="hint">
        {solving && `Solving the model again${progress}. `}
        {solving &&
          rows &&
          'Until that ends, the figures are estimates from the cutsets that Quantify found, and the increase may be far too low. '}
        {totals.length === 0 &&
          `No sequence has a consequence, so there is no total. These are the ${shown.length} sequences that rise most.`}
      </output>
    </>
  );
}
