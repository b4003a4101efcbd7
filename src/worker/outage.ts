// Gives the values of results with some events out of service, without solving the model again. They are exact if the
// diagrams of the last run can give them, and are otherwise estimated from its cutsets.
import { estimatedValues, questionFor } from '../engine/run/outage-values';
import { slicesFor } from '../engine/run/slices';
import type { Truths } from '../model/analysis/truths';
import { sumOf } from '../model/base/maps';
import { unlessCancelled } from './connection';
import type { FinishedRun } from './finished-run';
import type { SolverPool } from './solver-pool';

export interface FirstAnswer {
  /** If this is false, the values are only estimates, and the model has to be solved again. */
  exact: boolean;
  /** One for each result that was asked about. They are absent if not even an estimate can be made. */
  values?: number[];
}

/** `keys` has the `resultKey` of each result, and `truths` has the events that are set true or false. */
export async function firstAnswer(
  pool: SolverPool,
  run: FinishedRun,
  keys: string[],
  truths: Truths,
): Promise<FirstAnswer> {
  const { project, analysis } = run;
  const { request } = analysis;
  const results = keys.map((key) => run.results.get(key)!);
  // What to ask of the solvers' diagrams. There is no question if they cannot give these values exactly.
  const question = questionFor(project, analysis, results, truths);
  if (question) {
    // The initiating events and gates are shared out as in the run, so that each solver is asked about the diagrams
    // that it holds.
    const count = slicesFor(project, request, pool.solvers.length);
    const asked = pool.solvers
      .slice(0, count)
      .map((solver, index) => solver.call((remote) => remote.outage(project, request, question, { index, count })));
    const answers = await unlessCancelled(Promise.all(asked));
    if (answers?.every((answer) => answer !== undefined)) {
      const withFrequency = new Set(
        analysis.initiatingEvents.flatMap((each) => (each.frequency === undefined ? [] : each.id)),
      );
      // A consequence has one row, with no initiator, for the sum over the initiating events that have a frequency.
      // Each other initiating event has a row of its own.
      const rowInitiator = (id?: string): string | undefined => (withFrequency.has(id!) ? undefined : id);
      const values = results.map(({ target, initiator }) => {
        const parts = answers.flat().filter((part) => part.target === target);
        return sumOf(parts.filter((part) => rowInitiator(part.initiator) === initiator?.id).map(({ value }) => value));
      });
      return { exact: true, values };
    }
  }
  return { exact: false, values: estimatedValues(project, analysis, results, truths) };
}
