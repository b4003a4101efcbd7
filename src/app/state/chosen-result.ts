import type { ResultRow } from '../../engine/results';
import type { Id } from '../../model/kinds/types';
import type { Run } from './results';
import { useView, type ViewState } from './view';

/** The result for a gate, sequence or consequence. Where several initiating events have one, `origin` chooses. */
export function resultFor(run: Run, target: Id | undefined, origin: Id | undefined): ResultRow | undefined {
  if (target === undefined) return undefined;
  return run.byKey.get(`${target} ${origin}`) ?? run.byKey.get(target) ?? run.rows.find((row) => row.target === target);
}

/** The result whose cutsets are listed: the last one that was selected, or else the likeliest to be wanted. */
export function listedResult(run: Run, { listed, origin, tab }: ViewState): ResultRow | undefined {
  return (
    resultFor(run, listed, origin) ??
    resultFor(run, tab, origin) ??
    run.rows.find(({ kind }) => kind === 'consequence') ??
    run.rows.at(-1)
  );
}

export function chooseResult(target: Id, origin?: Id): void {
  useView.setState((view) => ({ listed: target, origin: origin ?? view.origin }));
}

export function showCutsets(target: Id, origin?: Id): void {
  chooseResult(target, origin);
  useView.setState({ resultsTab: 'cutsets' });
}
