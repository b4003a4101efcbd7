// The Summary panel: each total of the run, such as the core damage frequency, and its largest contributors.
import type { ReactNode } from 'react';
import { resultKey, type ResultRow } from '../../../engine/types/results';
import { fourDigits } from '../../../formats/columns/column';
import { methodOf } from '../../../formats/labels/results';
import { elementOf } from '../../../model/core/project';
import { UNIT_NAMES } from '../../../risk/figures';
import { totalsOf } from '../../../risk/summary';
import { CommandButton } from '../../kit/CommandMenu';
import { NO_RESULTS_YET } from '../../kit/results/ResultChoice';
import { chooseResult, chosenResult } from '../../state/chosen-result';
import { useProject } from '../../state/document';
import { isFresh } from '../../state/freshness';
import { useRun } from '../../state/results';
import { useView } from '../../state/view';
import { Stale } from '../../ui/Stale';
import { Contributors } from './Contributors';
import { LeadingLists } from './LeadingLists';

function Total({ total, chosen, stale }: { total: ResultRow; chosen: boolean; stale: boolean }): ReactNode {
  const { name, target, initiator, value, unit, unsolved, beforeRules } = total;
  const label = elementOf(useProject(), target)?.label;
  const figure = (number: number): ReactNode => <Stale when={stale}>{fourDigits(number)}</Stale>;
  return (
    <button type="button" aria-pressed={chosen} onClick={() => chooseResult(target, initiator?.id)}>
      <span>{[name, initiator && `from ${initiator.name}`, label].filter(Boolean).join(', ')}</span>
      {unsolved === undefined ? (
        <span>
          <strong>{figure(value)}</strong> {UNIT_NAMES[unit]}, {methodOf(total)}
          {beforeRules !== undefined && <> · {figure(beforeRules)} before the rules</>}
        </span>
      ) : (
        <span className="error-text">Not solved: {unsolved}.</span>
      )}
    </button>
  );
}

export function SummaryPanel(): ReactNode {
  const { run, fresh } = useRun();
  const chosen = useView((view) => run && chosenResult(run, view));
  if (!run) return NO_RESULTS_YET;
  const totals = totalsOf(run.rows);
  if (totals.length === 0)
    return (
      <div className="empty">
        <p>This run has no total. A total adds up the sequences that end in one consequence.</p>
        <CommandButton id="give-consequence" optional>
          Give the sequences a consequence…
        </CommandButton>
      </div>
    );
  // Going to one of its sequences and back must not change which total is shown.
  const includesChosenSequence = ({ name }: ResultRow): boolean =>
    chosen?.kind === 'sequence' && chosen.consequences.includes(name);
  const total = totals.find((each) => each === chosen) ?? totals.find(includesChosenSequence) ?? totals[0];
  const shown = { run, total, stale: !isFresh(fresh, total) };
  return (
    <div className="run-summary">
      <div className="totals" role="group" aria-label="Totals">
        {totals.map((each) => (
          <Total key={resultKey(each)} total={each} chosen={each === total} stale={!isFresh(fresh, each)} />
        ))}
      </div>
      {total.unsolved === undefined && (
        <>
          <Contributors {...shown} />
          <LeadingLists {...shown} />
        </>
      )}
    </div>
  );
}
