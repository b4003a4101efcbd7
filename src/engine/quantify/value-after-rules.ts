// Finds a result's value after the cutset rules, under the `exact` success treatment. Rules keep, remove or rewrite
// cutsets, so a sequence's function becomes (its logic AND any kept cutset) OR (its successes AND any rewritten
// cutset). A consequence is the union of its sequences. If the BDDs of these functions do not fit, the value is
// bounded.
//
// A term is one path to the result: its logic, and the branches `taken` at forks of split fractions. A part is the
// paths that reach one sequence by the same such branches, under the same rules. If the result is a gate's failure
// frequency, the first "branch" is the event that starts the failure, and its "fraction" is that event's frequency. An
// addend is one summand of the result, kept so that importance and sampling can evaluate it with other numbers. An edge
// is a function in a BDD, and `edge ^ 1` is its complement.
import { groupBy, sumOf } from '../../model/base/maps';
import { ZERO, type Edge } from '../diagrams/bdd';
import { beforeDeadline } from '../diagrams/deadline';
import { NONE } from '../diagrams/zbdd';
import type { RuledCutsets } from '../rules/ruled-cutsets';
import type { RuledFunctions } from '../rules/ruled-functions';
import { times } from '../types/arithmetic';
import type { Addend } from '../types/result-function';
import type { Choice } from '../types/results';
import type { Context } from './context';
import type { Quantified } from './quantified';
import { boundsFromLogic, ceilingOf, ROUNDING, type Bounds } from './rule-bounds';
import { ruledParts, RuleWork, type RuledPart } from './rule-work';
import { choiceKey, type Term } from './term';
import type { ResultTerms } from './term-groups';

/** The sequences that are reached by the same branches of split fractions. */
interface BranchGroup extends Pick<Term, 'taken' | 'fraction'> {
  parts: RuledPart[];
}

/** One of the disjoint functions whose probabilities, times their fractions, add up to the value. */
interface DisjointFunction extends Pick<Term, 'taken' | 'fraction'>, Pick<Addend, 'byBranch'> {
  edge: Edge;
}

/** The share of the memory budget for the functions, and the share that is left once one result has outgrown that. */
const BUDGET_SHARE = 1 / 2;
const SHARE_AFTER_OVERFLOW = 1 / 16;
/** Bounds that agree this closely are not refined. */
const CLOSE_ENOUGH = 1e-4;
/** Each refinement of the bounds divides the cutoff by this. */
const CUTOFF_STEP = 10;

/** `before` already has the cutsets after the rules, but still has the value and the function from before them. */
export function withValueAfterRules(given: ResultTerms, before: Quantified): Quantified {
  const { context, solver, start, terms, disjoint } = given;
  if (context.rules.rules.length === 0 || before.method === 'mcub' || before.unsolved !== undefined) return before;
  const work = RuleWork.of(context, solver);
  const groups = [...groupBy(terms, choiceKey).values()].map((paths) => ({
    taken: paths[0].taken,
    fraction: paths[0].fraction,
    parts: ruledParts(context, start, paths),
  }));
  const parts = groups.flatMap((group) => group.parts);
  if (!parts.some((part) => work.canAct(part))) return before;
  // Only if the rules have seen all the cutsets does "nothing changed" prove that the value stands.
  if (work.allCutsets() && !before.rules?.changed.length) return before;
  const { frequency } = start;
  const rules = { changed: [], notApplied: [], ...before.rules, before: before.value };
  const found = fromFunctions(
    context,
    work,
    (functions, cutsets) => new Valuation(context, functions, cutsets, groups, disjoint),
    before.conditional,
  );
  if (found && 'addends' in found) {
    const addends = found.addends.map((addend) => ({ ...addend, initiator: start.id, frequency }));
    const { conditional } = found;
    const fields = { conditional, value: times(frequency, conditional), rules };
    return { ...before, ...fields, function: before.function && { ...before.function, addends } };
  }
  const bounds = found ?? boundsFromLogic(context, solver, work, parts, disjoint);
  if (!bounds) return before;
  const [lower, upper] = [bounds.lower * (1 - ROUNDING), bounds.upper * (1 + ROUNDING)];
  const conditional = (lower + upper) / 2;
  // Rules can raise a cutset by the factor `gain`, so one that the cutoff dropped might have ended that much higher.
  const cutoff = times(before.bounds?.cutoff ?? context.settings.cutoff ?? 0, bounds.gain ?? 1);
  return {
    ...before,
    method: 'bounded',
    conditional,
    value: times(frequency, conditional),
    bounds: { ...before.bounds, lower: times(frequency, lower), upper: times(frequency, upper), cutoff },
    // There is no exact function, so importance and sampling use the minimal cutset upper bound.
    function: before.function && { ...before.function, addends: before.function.mcubAddends },
    rules,
  };
}

/**
 * Tries for the exact value, and then for bounds from the likeliest cutsets. It is undefined if it gets neither.
 * `valueBefore` is the value before the rules.
 */
function fromFunctions(
  { resources }: Context,
  work: RuleWork,
  valuationIn: (functions: RuledFunctions, cutsets: RuledCutsets) => Valuation,
  valueBefore: number,
): { conditional: number; addends: Addend[] } | Bounds | undefined {
  const { maxNodes, deadline } = resources;
  const withRoom = (): ReturnType<RuleWork['functionsWithRoom']> =>
    work.functionsWithRoom(maxNodes * (work.overflowed ? SHARE_AFTER_OVERFLOW : BUDGET_SHARE));
  // Diagrams that filled up over several results are replaced once, since this result alone may still fit.
  for (let wereNew = false; !wereNew;) {
    const cutsets = work.allCutsets();
    if (!cutsets) return undefined;
    const { functions, isNew } = withRoom();
    const solve = (): ReturnType<Valuation['exactly']> => valuationIn(functions, cutsets).exactly();
    const exact = work.withinBudget(() => (deadline < Infinity ? beforeDeadline(deadline, solve) : solve()));
    if (exact || performance.now() > deadline) return exact;
    wereNew = isNew;
  }
  const cutsets = work.allCutsets();
  if (!cutsets) return undefined;
  // The exact functions do not fit. Bound the value at ever lower cutoffs, until it is close or the room runs out.
  const valuation = valuationIn(withRoom().functions, cutsets);
  work.overflowed = true;
  let best: Bounds | undefined;
  for (let cutoff = 1; cutoff > 0; cutoff /= CUTOFF_STEP) {
    const bounds = work.withinBudget(() => valuation.boundedAt(cutoff, valueBefore));
    if (!bounds) break;
    best = bounds;
    if (!(bounds.upper - bounds.lower > CLOSE_ENOUGH * bounds.lower)) break;
  }
  return best;
}

/** Finds the value of one result after the rules, exactly or within bounds. */
class Valuation {
  constructor(
    private readonly context: Context,
    private readonly functions: RuledFunctions,
    private readonly cutsets: RuledCutsets,
    private readonly groups: readonly BranchGroup[],
    /** Whether the terms are sure never to hold together before the rules. */
    private readonly disjoint: boolean,
  ) {}

  exactly(): { conditional: number; addends: Addend[] } {
    const summands = this.disjointFunctionsAt(0);
    const addends = (this.context.keepsFunctions ? summands : []).map(({ edge, taken, byBranch }) => ({
      frequency: 1,
      taken,
      logic: this.functions.record(edge),
      ...(byBranch && { byBranch }),
    }));
    return { conditional: this.valueOf(summands), addends };
  }

  /**
   * The cutsets that reach `cutoff` give a lower bound. The upper bound is the least of three: that plus the sum of the
   * cutsets below the cutoff, the value before the rules plus the sum of the rewritten cutsets, and a ceiling that is 1
   * for a probability.
   */
  boundedAt(cutoff: number, valueBefore: number): Bounds {
    const { cutsets } = this;
    const { space } = cutsets;
    const sumOver = (amount: (outcome: ReturnType<RuledCutsets['outcomeOf']>) => number): number =>
      sumOf(
        this.groups.flatMap(({ fraction, parts }) =>
          parts.map((part) => times(fraction, amount(cutsets.outcomeOf(part)))),
        ),
      );
    const sumBelowCutoff = (family: number): number =>
      cutsets.rareEventOf(space.zbdd.difference(family, space.trim(family, cutoff)));
    // A part that no rule changed is whole in the lower bound, whatever the cutoff.
    const rest = sumOver(({ kept, rewritten, changes }) =>
      changes.length > 0 ? sumBelowCutoff(kept) + sumBelowCutoff(space.zbdd.minimal(rewritten)) : 0,
    );
    const added = sumOver(({ rewritten }) => cutsets.rareEventOf(rewritten));
    const lower = this.valueOf(this.disjointFunctionsAt(cutoff));
    return {
      lower,
      upper: Math.max(lower, Math.min(lower + rest, valueBefore + added, ceilingOf(this.groups, valueBefore))),
    };
  }

  private valueOf(summands: readonly DisjointFunction[]): number {
    return sumOf(summands.map(({ fraction, edge }) => times(fraction, this.functions.copy.evaluator.ofEdge(edge))));
  }

  /**
   * Two events never start a failure at the same moment, so groups with different starting events simply add. A cutoff
   * of 0 gives the exact functions.
   */
  private disjointFunctionsAt(cutoff: number): DisjointFunction[] {
    return [...groupBy(this.groups, ({ taken }) => taken[0]?.start).values()].flatMap((groups) =>
      this.disjointFunctionsOf(groups, cutoff),
    );
  }

  private disjointFunctionsOf(groups: readonly BranchGroup[], cutoff: number): DisjointFunction[] {
    const { functions } = this;
    const { bdd, evaluator } = functions.copy;
    const parts = groups.flatMap((group) => group.parts);
    // Groups that excluded each other before the rules may overlap after them: a rewrite can remove the very event by
    // which two paths parted at a fork of logic. That cannot happen if nothing is rewritten, or if all the parts have
    // the same logic, so that only split fractions part them.
    const stayDisjoint =
      parts.every((part) => this.cutsets.outcomeOf(part).rewritten === NONE) ||
      parts.every(({ literal }) => literal === parts[0].literal);
    if (groups.length < 2 || (this.disjoint && stayDisjoint))
      return groups.flatMap((group) =>
        this.edgesOf(group.parts, cutoff).map((edge) => ({ taken: group.taken, fraction: group.fraction, edge })),
      );
    const anyOf = (edges: readonly Edge[]): Edge => edges.reduce((all, edge) => bdd.or(all, edge), ZERO);
    // The groups may overlap, so their branches become logic. Only the frequency of a starting event stays a factor.
    const start = groups[0].taken.filter((branch) => branch.start);
    const fraction = start[0]?.fractions[0] ?? 1;
    const pathEdges = groups.map(({ taken, parts: own }) => ({
      taken,
      edge: taken
        .slice(start.length)
        .reduce(
          (edge, branch) => bdd.and(edge, functions.copy.edgeOf(this.context.union.literalOf(branch))),
          anyOf(this.edgesOf(own, cutoff)),
        ),
    }));
    // Branches that became logic are no longer in `taken`, so the probability through each is found here, for the
    // importance of branches. One branch can occur with several fractions, which are kept apart.
    const byChoice = groupBy(
      this.context.keepsFunctions
        ? pathEdges.flatMap(({ taken, edge }) => taken.map(({ choice }) => ({ choice, edge })))
        : [],
      ({ choice }) => `${choice.branch} ${choice.fraction}`,
    );
    const byBranch = [...byChoice.values()].map((passing): [Choice, number] => [
      passing[0].choice,
      fraction * evaluator.ofEdge(anyOf(passing.map(({ edge }) => edge))),
    ]);
    return [{ taken: start, fraction, edge: anyOf(pathEdges.map(({ edge }) => edge)), byBranch }];
  }

  /** Disjoint functions whose union is that of the parts. Their OR would cost far more than all of them together. */
  private edgesOf(parts: readonly RuledPart[], cutoff: number): Edge[] {
    const { functions } = this;
    const { copy } = functions;
    const { bdd } = copy;
    const disjointEdges: Edge[] = [];
    // `covered` is the OR of the earlier parts' whole logic. The kept cutsets of a part that meets it go to
    // `overlapping`, which is joined with the rewritten cutsets into one last function.
    let [covered, overlapping, rewritten] = [ZERO, ZERO, ZERO];
    for (const part of parts) {
      const [whole, kept] = [copy.edgeOf(part.literal), functions.keptOf(part, cutoff)];
      if (this.disjoint || bdd.and(covered, whole) === ZERO) disjointEdges.push(kept);
      else overlapping = bdd.or(overlapping, kept);
      if (!this.disjoint && part !== parts.at(-1)) covered = bdd.or(covered, whole);
      rewritten = bdd.or(rewritten, functions.rewrittenOf(part, cutoff));
    }
    // The last function counts only the states that none of the others holds.
    const rest = disjointEdges.reduce((left, edge) => bdd.and(left, edge ^ 1), bdd.or(overlapping, rewritten));
    return [...disjointEdges, rest].filter((edge) => edge !== ZERO);
  }
}
