import type { ReactNode } from 'react';
import { methodOf } from '../../../formats/labels/results';
import { formatCount, formatScientific } from '../../../model/base/format-number';
import { isEmptyTree } from '../../../model/core/gates';
import type { Id } from '../../../model/kinds/types';
import { UNIT_NAMES } from '../../../risk/figures';
import { CommandButton } from '../CommandMenu';
import { findResult, showCutsets } from '../../state/chosen-result';
import { isFresh } from '../../state/freshness';
import { useRun } from '../../state/results';
import { useView } from '../../state/view';
import { Stale } from '../../ui/Stale';
import { describeOverTime } from '../../../formats/labels/time';
import { ONLY_NUMERICAL } from '../../../risk/sil';

/** The result of a gate, sequence or consequence in its inspector, if the last run has one. */
export function ResultSummary({ target }: { target: Id }): ReactNode {
  const { run, fresh } = useRun();
  const initiatorId = useView((view) => view.initiatorId);
  const result = run && findResult(run, target, initiatorId);
  if (!result || isEmptyTree(run.project, target)) return null;
  if (result.unsolved !== undefined)
    return isFresh(fresh, result) && <p className="error-text">Not solved: {result.unsolved}.</p>;
  const stale = !isFresh(fresh, result);
  const figure = (value: number): ReactNode => <Stale when={stale}>{formatScientific(value, 4)}</Stale>;
  const overTime = describeOverTime(result).join(' ');
  const shares = result.kind === 'consequence' && result.byInitiatingEvent.length > 1 ? result.byInitiatingEvent : [];
  return (
    <div className="card result">
      <p>
        <strong>{figure(result.value)}</strong> {UNIT_NAMES[result.unit]}, {methodOf(result)}
        {result.initiator && `, from ${result.initiator.name}`}
      </p>
      {result.beforeRules !== undefined && <p className="hint">{figure(result.beforeRules)} before the cutset rules</p>}
      {overTime.length > 0 && (
        <p className="hint">
          <Stale when={stale}>{overTime}</Stale> {overTime.includes('SIL') && ONLY_NUMERICAL}
        </p>
      )}
      {/* A cutset has several periodically tested events, so the product of their means may be too low. */}
      {result.testedTogether && (
        <CommandButton id="time-average" className="link" optional>
          Use the time average
        </CommandButton>
      )}
      {shares.map(([name, value]) => (
        <p key={name} className="hint">
          {figure(value)} from {name}
        </p>
      ))}
      <button type="button" className="link" onClick={() => showCutsets(target, result.initiator?.id)}>
        {formatCount(result.cutsetCount)} minimal {result.cutsetCount === 1 ? 'cutset' : 'cutsets'}
      </button>
      {/* Only a result that continues the cutset list of another tree has this field, be it true or false. */}
      {result.sameAsDirect !== undefined && (
        <CommandButton id="compare" className="link" optional>
          Compare with direct linking
        </CommandButton>
      )}
    </div>
  );
}
