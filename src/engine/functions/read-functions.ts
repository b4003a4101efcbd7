import { diagnosticAt } from '../../model/checks/diagnostic';
import type { CompiledModel } from '../compiled-model';
import { Ranker } from '../importance/importance';
import type { Analysis } from '../results';
import { Forks, forksIn } from './forks';

/** Adds importance to the results, and warns of what their functions leave out. They keep those only for sampling. */
export function readFunctions(
  { project, request, compiler }: CompiledModel,
  { results, diagnostics }: Pick<Analysis, 'results' | 'diagnostics'>,
): void {
  const ranker = request.importance ? new Ranker(project, compiler.values) : undefined;
  const forks = new Forks(project, compiler.values);
  for (const result of results) {
    const { function: own, target, name, value, mcub } = result;
    const warn = (cause: string): void =>
      void diagnostics.push({ ...diagnosticAt(project, target, 'warning', 'not-applied', cause), result: name });
    if (result.bounds) warn('it has only bounds, and so has no importance and no uncertainty');
    if (!own) continue;
    if (own.parts.some(({ carried = 1 }) => carried !== 1))
      warn('importance and uncertainty take the success module of its stored list as a fixed number');
    if (request.sampling && forksIn(own.parts).some((fork) => !forks.follows(fork)))
      warn('the fractions of a list that is frozen, or was made with other parameters, are not sampled');
    if (ranker) {
      result.importance = value > 0 ? ranker.events(own, value, mcub) : [];
      result.branchImportance = value > 0 ? ranker.branches(own, value) : [];
    }
    if (!request.sampling) delete result.function;
  }
}
