import { diagnosticAt } from '../../model/checks/diagnostic';
import type { Analysis } from '../types/results';
import { ForkFractions, forksIn } from './fork-fractions';
import { ImportanceRanker } from './importance';
import { AS_SOLVED, Evaluation } from './evaluation';
import type { Mission } from './time-evaluation';
import { addAverageImportance } from './time-importance';

/**
 * Adds importance to the results if it was asked for, and warns where importance or sampling has to leave something
 * out. A result keeps its `function`, which gives its value for any numbers of the model, only if sampling or the
 * importance of event groups still needs it.
 */
export function addMeasures(
  mission: Mission,
  { request, settings, results, diagnostics }: Pick<Analysis, 'request' | 'settings' | 'results' | 'diagnostics'>,
): void {
  const { project, values } = mission;
  // A result has a curve exactly if its value is a time average.
  const averaged = request.importance ? results.filter((each) => each.function && each.curve && each.value > 0) : [];
  if (averaged.length > 0) addAverageImportance(mission, averaged);
  const forks = new ForkFractions(project, values);
  const ranker = request.importance ? new ImportanceRanker(project, values, forks) : undefined;
  for (const result of results) {
    const { target, name, mcub, bounds } = result;
    // A result that was too large to solve exactly has only bounds, and is measured by the MCUB of its cutsets.
    const value = bounds ? mcub : result.value;
    const warn = (cause: string): void =>
      void diagnostics.push({ ...diagnosticAt(project, target, 'warning', 'not-applied', cause), result: name });
    if (bounds && (result.cutsetCount === 0 || settings.time === 'average')) {
      warn(
        `it has only bounds and no ${result.cutsetCount === 0 ? 'cutset' : 'time average'}, and so has no importance and no uncertainty`,
      );
      delete result.function;
    }
    if (!result.function) continue;
    if (bounds) result.measuredByMcub = true;
    // The function is a sum of addends, each a product of a frequency, split fractions and a probability.
    const { addends } = result.function;
    // A linked tree can continue from a saved list of cutsets. `listModule` is the probability of the successes behind
    // that list, and is saved as a number, without its logic.
    if (addends.some(({ listModule = 1 }) => listModule !== 1))
      warn('importance and uncertainty take the success module of its stored list as a fixed number');
    // A fork is fixed if the project does not give the fractions that it was solved with, as in an imported list.
    if (request.sampling && forksIn(addends).some((fork) => forks.isFixed(fork)))
      warn('the fractions of a list that is frozen, or was made with other parameters, are not sampled');
    // Only a time average has its importance by now. An addend has `byBranch` if its paths may overlap. That holds the
    // probability of passing through each branch, which is known only for the mean probabilities that were solved with.
    // So the shares are taken of the value under those, and not of the time average.
    if (ranker && result.importance && addends.some(({ byBranch }) => byBranch)) {
      warn('its paths overlap, so the shares of its branches come from mean probabilities');
      result.branchImportance = ranker.branches(addends, new Evaluation(AS_SOLVED).valueOf(addends));
    } else if (ranker && !result.importance) {
      result.importance = value > 0 ? ranker.events(result.function, value, mcub) : [];
      result.branchImportance = value > 0 ? ranker.branches(addends, value) : [];
    }
    if (!request.sampling && Object.keys(project.eventGroups).length === 0) delete result.function;
  }
}
