// Finds the cutsets of a group of terms, and applies the exclusive groups, the cutset rules and the process flags. A
// term is the logic and the split fractions of one path, and a group's terms have their cutsets minimised together.
// Rules act on each sequence on its own, so for them a group is split into "parts" by sequence. A process flag
// multiplies each cutset by the probability of a success, and `flagFactor` is the product of those probabilities.
import { sumOf } from '../../model/base/maps';
import { exclusiveGroupOf } from '../../model/rules/exclusive';
import { eventsIn } from '../cutsets/cutset-diagram';
import { withFlagFactor } from '../cutsets/summary';
import type { RuledList } from '../rules/cutset-space';
import type { Outcome } from '../rules/rule-runner';
import type { CutsetQuery } from '../solvers/cutset-search';
import { TooLarge, type Solver } from '../solvers/solver';
import { times } from '../types/arithmetic';
import type { CutsetSummary } from '../types/cutsets';
import type { CutsetGroup } from '../types/results';
import type { Context, Start } from './context';
import { joinEffects, type RuleEffects } from './rule-effects';
import { ruledParts, RuleWork, type RuledPart } from './rule-work';
import { queryPartsOf, type TermGroup } from './term-groups';

export interface GroupCutsets
  extends Partial<Omit<RuledList, 'summary' | 'changedBy'>>, Pick<CutsetGroup, 'changedBy'> {
  summary: CutsetSummary;
  /** The list without the rules, if its MCUB is the result's value and they changed it. */
  listBefore?: CutsetSummary;
}

/**
 * The cutsets of a group after the rules. `rulesFirst` applies the rules to all cutsets, and only then the cutoff and
 * order limit. It needs an exact solver. `start` is the initiating event, which a rule may test.
 */
export function cutsetsOf(
  context: Context,
  solver: Solver,
  start: Start,
  group: TermGroup,
  rulesFirst: boolean,
): GroupCutsets {
  const { project } = context.compiler;
  // `withFlagFactor` does not multiply by the factor, which is in the group's `share`. An MCUB is not linear in its
  // cutsets, so it adjusts the MCUB to come out right once it is multiplied by `share`.
  const before = (): CutsetSummary => withFlagFactor(cutsetsBeforeRules(context, solver, group), group.flagFactor);
  const parts = partsForRules(context, solver, start, group);
  if (parts.length === 0) return { summary: before() };
  const work = RuleWork.of(context, solver);
  // If all the cutsets do not fit in the budget, the rules act on the lists within the limits after all.
  const ruled =
    (rulesFirst ? work.withinBudget(() => work.allCutsets()?.listOf(parts, group.query)) : undefined) ??
    listAfterRules(context, solver, group, parts);
  const changedBy = ruled.changedBy.map(({ rule, list }) => ({ rule: project.cutsetRules[rule].name, list }));
  return {
    ...ruled,
    summary: withFlagFactor(ruled.summary, group.flagFactor),
    changedBy: changedBy.length > 0 ? changedBy : undefined,
    listBefore: !rulesFirst && ruled.changed.length > 0 ? before() : undefined,
  };
}

/** The queries that `cutsetsOf` puts to a solver that is not exact: the whole group's, and one for each part. */
export function queriesOf(context: Context, solver: Solver, start: Start, group: TermGroup): CutsetQuery[] {
  const parts = partsForRules(context, solver, start, group);
  return [
    group.query,
    ...(parts.length > 1 ? parts : []).map(({ terms }) => ({ ...group.query, parts: queryPartsOf(context, terms) })),
  ];
}

/** The group's paths, split by sequence. The list is empty if no rule can act on the group. */
function partsForRules(context: Context, solver: Solver, start: Start, { paths }: TermGroup): RuledPart[] {
  const parts = context.rules.rules.length > 0 ? ruledParts(context, start, paths) : [];
  return parts.some((part) => RuleWork.of(context, solver).canAct(part)) ? parts : [];
}

/** The solver's cutsets, less those that hold two members of an exclusive group. */
function cutsetsBeforeRules(context: Context, solver: Solver, { query }: TermGroup): CutsetSummary {
  const { project } = context.compiler;
  const summary = solver.cutsets(query);
  if (
    Object.keys(project.exclusiveGroups).length === 0 ||
    !eventsIn(summary).some((id) => exclusiveGroupOf(project, id))
  )
    return summary;
  return onLists(context, solver, (work) => {
    // `listsLike` gives the ZBDD in which the rules work on lists. Its `familyOf` reads a list in, and drops those
    // cutsets as it does so.
    const lists = work.listsLike(summary);
    return lists.space.summaryOf(lists.familyOf(summary, query.cutoff));
  });
}

/** Applies the rules to each sequence's list after the limits have cut it, and joins what they leave. */
function listAfterRules(
  context: Context,
  solver: Solver,
  { query }: TermGroup,
  parts: readonly RuledPart[],
): RuledList {
  const { cutoff } = query;
  return onLists(context, solver, (work) => {
    const outcomeOf = ({ terms, rules }: RuledPart): Outcome => {
      // A sequence and its consequences share the same term object, so its outcome is cached under that object.
      const known = work.listOutcomes.get(terms[0]);
      if (terms.length === 1 && known?.cutoff === cutoff) return known.outcome;
      const list = solver.cutsets({ ...query, parts: queryPartsOf(context, terms) });
      const outcome = work.listsLike(list).outcomeOf(list, cutoff, rules);
      if (terms.length === 1) work.listOutcomes.set(terms[0], { cutoff, outcome });
      return outcome;
    };
    const outcomes = parts.map(outcomeOf);
    // `listsLike` makes the ZBDD on its first call, in the variable order of the list that it is given. `outcomeOf` has
    // seen to that, so this call only fetches it, and any list will do.
    const emptyList = { diagram: new Int32Array(3), events: [] };
    return work.listsLike(emptyList).space.gather(outcomes);
  });
}

/** Runs `compute` in the rules' diagrams for lists, and throws `TooLarge` if they fill up. */
function onLists<T>(context: Context, solver: Solver, compute: (work: RuleWork) => T): T {
  const work = RuleWork.of(context, solver);
  const result = work.listsAreFull ? undefined : work.withinBudget(() => compute(work));
  if (result === undefined) throw new TooLarge(context.resources.maxNodes);
  return result;
}

/** What the rules did to a result, if anything. Its value before them is given here as an MCUB. */
export function effectsOf(groups: readonly (GroupCutsets & TermGroup)[], frequency: number): RuleEffects | undefined {
  if (!groups.some(({ changed, notApplied }) => changed?.length || notApplied?.length)) return undefined;
  // A group's `share` is the product of the factors that its cutsets have in common, apart from the frequency.
  const before = sumOf(groups.map(({ share, listBefore, summary }) => times(share, (listBefore ?? summary).mcub)));
  return joinEffects(groups, times(frequency, before));
}
