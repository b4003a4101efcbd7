// The result that the Cutsets, Importance and Uncertainty panels are about.
import { resultKey, type ResultRow } from '../../engine/types/results';
import type { CutsetFilter } from '../../formats/results/cutset-filter';
import type { Id } from '../../model/kinds/types';
import { useResults, type Run } from './results';
import { useView, type ViewState } from './view';

/** The result of a gate, sequence or consequence. Where it has one for each initiator, `initiatorId` chooses. */
export function findResult(run: Run, target: Id | undefined, initiatorId: Id | undefined): ResultRow | undefined {
  if (target === undefined) return undefined;
  return (
    run.byKey.get(`${target} ${initiatorId}`) ?? run.byKey.get(target) ?? run.rows.find((row) => row.target === target)
  );
}

/** The result that was last selected. Failing that, it is that of the fault tree shown, or of the first consequence. */
export function chosenResult(run: Run, { chosenTarget, initiatorId, tab }: ViewState): ResultRow | undefined {
  return (
    findResult(run, chosenTarget, initiatorId) ??
    findResult(run, tab, initiatorId) ??
    run.rows.find(({ kind }) => kind === 'consequence') ??
    run.rows.at(-1)
  );
}

export function chooseResult(target: Id, initiatorId?: Id): void {
  useView.setState((view) => ({ chosenTarget: target, initiatorId: initiatorId ?? view.initiatorId }));
}

/** With a filter, the largest cutset that passes it is also shown in detail. */
export function showCutsets(target: Id, initiatorId?: Id, filter?: CutsetFilter): void {
  chooseResult(target, initiatorId);
  const { run } = useResults.getState();
  const result = filter && run && findResult(run, target, initiatorId);
  useView.setState({
    resultsTab: 'cutsets',
    // Without a filter, this clears the earlier one.
    cutsetReview: result && { of: resultKey(result), filter: filter!, rank: 1 },
  });
}
