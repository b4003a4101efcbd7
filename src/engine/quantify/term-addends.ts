// Writes a result as a function of the model's numbers, for importance, sampling and time averages to evaluate. That
// function is a sum of "addends", each a product of a frequency, split fractions, and a diagram or a list of cutsets.
import type { CutsetSummary } from '../types/cutsets';
import type { Addend, ResultFunction } from '../types/result-function';
import { flaggedCutsets } from './path-marks';
import type { Quantified } from './quantified';
import type { GroupCutsets } from './ruled-groups';
import type { ResultTerms, TermGroup } from './term-groups';

/** `groups` are the terms in groups that share one list of cutsets, each with that list. */
export function functionOf(
  { context, solver, start, terms, disjoint }: ResultTerms,
  groups: readonly (TermGroup & GroupCutsets)[],
  { method, rules }: Quantified,
): ResultFunction {
  const withInitiator = (addend: Omit<Addend, 'frequency'>): Addend => ({
    ...addend,
    initiator: start.id,
    frequency: start.frequency,
  });
  const addendOfList = (group: TermGroup, list: CutsetSummary): Addend => {
    // The terms of a group have the same branches, successes and process flags, so the first stands for all.
    const [{ taken, successes, input, marks: flagsOnPath }] = group.terms;
    return withInitiator({
      taken,
      ...flaggedCutsets(context, solver, list, flagsOnPath),
      logic: context.treatment.hasSuccessModule ? solver.diagrams.record(successes.literal) : undefined,
      // A linked tree's list brings the probability of its successes as a plain number.
      listModule: input?.successModule?.probability,
    });
  };
  const mcubAddends = groups.filter(({ summary }) => summary.count > 0).map((each) => addendOfList(each, each.summary));
  const addends =
    method === 'exact' && solver.exact
      ? context.union.addends(solver.exact, terms, disjoint).map(withInitiator)
      : mcubAddends;
  if (context.settings.time !== 'average' || !rules?.changed.length) return { addends, mcubAddends };
  // A time average also gives the value before the cutset rules. An exact function is still the one before them.
  const addendsBefore =
    method === 'exact' ? addends : groups.map((each) => addendOfList(each, each.listBefore ?? each.summary));
  return { addends, mcubAddends, addendsBefore };
}
