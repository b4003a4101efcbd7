import type { ResultRow } from '../../engine/results';
import type { Id } from '../../model/schema';
import type { Run } from '../store/results';
import { useView } from '../store/view';

/** The result for a gate, sequence or consequence. Where several initiating events have one, `origin` chooses. */
export function resultFor(run: Run, target: Id | undefined, origin: Id | undefined): ResultRow | undefined {
  if (target === undefined) return undefined;
  return run.byKey.get(`${target} ${origin}`) ?? run.byKey.get(target) ?? run.rows.find((row) => row.target === target);
}

export function showCutsets(target: Id, origin?: Id): void {
  useView.setState((view) => ({ resultsTab: 'cutsets', listed: target, origin: origin ?? view.origin }));
}
