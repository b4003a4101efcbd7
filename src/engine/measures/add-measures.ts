import { diagnosticAt } from '../../model/checks/diagnostic';
import type { Compiler } from '../logic/compiler';
import type { Analysis } from '../types/results';
import { ForkFractions, forksIn } from './fork-fractions';
import { ImportanceRanker } from './importance';

/**
 * Adds importance to the results if it was asked for, and warns of what their functions leave out. The results keep
 * their functions only if they are still to be sampled, or to have event groups ranked.
 */
export function addMeasures(
  { project, values }: Compiler,
  { request, results, diagnostics }: Pick<Analysis, 'request' | 'results' | 'diagnostics'>,
): void {
  const forks = new ForkFractions(project, values);
  const ranker = request.importance ? new ImportanceRanker(project, values, forks) : undefined;
  for (const result of results) {
    const { target, name, value, mcub } = result;
    const warn = (cause: string): void =>
      void diagnostics.push({ ...diagnosticAt(project, target, 'warning', 'not-applied', cause), result: name });
    if (result.bounds) warn('it has only bounds, and so has no importance and no uncertainty');
    if (!result.function) continue;
    const { addends } = result.function;
    if (addends.some(({ listModule = 1 }) => listModule !== 1))
      warn('importance and uncertainty take the success module of its stored list as a fixed number');
    if (request.sampling && forksIn(addends).some((fork) => forks.isFixed(fork)))
      warn('the fractions of a list that is frozen, or was made with other parameters, are not sampled');
    if (ranker) {
      result.importance = value > 0 ? ranker.events(result.function, value, mcub) : [];
      result.branchImportance = value > 0 ? ranker.branches(addends, value) : [];
    }
    if (!request.sampling && Object.keys(project.eventGroups).length === 0) delete result.function;
  }
}
