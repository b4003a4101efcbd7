// The first answer to "take out of service", which needs no solving.
import { estimatedValues, questionFor } from '../engine/run/outage-values';
import { slicesFor } from '../engine/run/slices';
import type { Truths } from '../model/analysis/truths';
import { sumOf } from '../model/base/maps';
import { unlessCancelled } from './connection';
import type { FinishedRun } from './finished-run';
import type { SolverPool } from './solver-pool';

export interface FirstAnswer {
  /** Without this, the values are only estimates, and the model has to be solved again. */
  exact: boolean;
  /** One for each result that was asked about. */
  values?: number[];
}

export async function firstAnswer(
  pool: SolverPool,
  run: FinishedRun,
  keys: string[],
  truths: Truths,
): Promise<FirstAnswer> {
  const { project, analysis } = run;
  const { request } = analysis;
  const results = keys.map((key) => run.results.get(key)!);
  const question = questionFor(project, analysis, results, truths);
  if (question) {
    // The cut is that of the run, so each solver is asked about the diagrams that it holds.
    const count = slicesFor(project, request, pool.solvers.length);
    const asked = pool.solvers
      .slice(0, count)
      .map((solver, index) => solver.call((remote) => remote.outage(project, request, question, { index, count })));
    const answers = await unlessCancelled(Promise.all(asked));
    if (answers?.every((answer) => answer !== undefined)) {
      const frequent = new Set(
        analysis.initiatingEvents.flatMap((each) => (each.frequency === undefined ? [] : each.id)),
      );
      // A consequence adds up the initiating events that have a frequency, and has a row for each of the others.
      const rowOf = (initiator?: string): string | undefined => (frequent.has(initiator!) ? undefined : initiator);
      const values = results.map(({ target, initiator }) =>
        sumOf(
          answers
            .flat()
            .flatMap((part) => (part.target === target && rowOf(part.initiator) === initiator?.id ? part.value : [])),
        ),
      );
      return { exact: true, values };
    }
  }
  return { exact: false, values: estimatedValues(project, analysis, results, truths) };
}
