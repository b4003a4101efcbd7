// Sorts terms into groups whose cutsets are minimised together. A term is one way of reaching a result: some logic, and
// the branches taken at forks of split fractions. If it comes through a link that passes on cutsets in place of logic,
// its `input` is that list. The main tree is the event tree after the link.
//
// One cutset may absorb another only if the same factors multiply both. So the terms of a group agree in their
// branches, in their success module (the probability of all the path's successes, under the `quantitative` treatment),
// and in their process flags (marks on gates or headings whose probability of success multiplies each cutset).
import { groupBy } from '../../model/base/maps';
import { ModelError } from '../../model/base/model-error';
import { listNames } from '../../model/base/names';
import { ALWAYS } from '../logic/formula';
import type { CutsetLimits, CutsetQuery } from '../solvers/cutset-search';
import type { Solver } from '../solvers/solver';
import { times } from '../types/arithmetic';
import type { SuccessModule } from '../types/links';
import type { Context, Start } from './context';
import { openForCutoff } from './path-bundles';
import { flagFactorOf, flagKey } from './path-marks';
import { unsolved, type Quantified } from './quantified';
import { choiceKey, mergeTerms, type Term } from './term';

/** The terms of one result, and what they are quantified with. */
export interface ResultTerms {
  context: Context;
  solver: Solver;
  start: Start;
  terms: readonly Term[];
  /** A promise that terms which took different branches never hold together. */
  disjoint: boolean;
}

export interface TermGroup {
  /** The group's terms as they were given. */
  paths: Term[];
  /** The paths after merging: one term for each input list, and one for the paths that continue no list. */
  terms: Term[];
  successModule?: SuccessModule;
  /** The factor that process flags give each cutset. */
  flagFactor?: number;
  /** The product of the split fractions, the success module and the factor of the flags. */
  share: number;
  query: CutsetQuery;
}

/** The success modules on the two sides of a link cannot be shown to be independent. */
class DependentSuccesses extends ModelError {}

/** The result that stands for an error in solving. */
export function unsolvedBy(error: ModelError): Quantified {
  return unsolved(error.message, error instanceof DependentSuccesses ? 'link-success-modules' : undefined);
}

/** The limits on the probability of a cutset that will be multiplied by the frequency and by `share`. */
export function cutsetLimits(
  { settings: { cutoff = 0, maxOrder } }: Context,
  start: Start,
  share: number,
): CutsetLimits {
  const factor = times(start.frequency, share);
  // While a number is missing, no cutset can be shown to lie below the cutoff.
  return { cutoff: cutoff > 0 && !Number.isNaN(factor) ? cutoff / factor : 0, maxOrder };
}

export function groupTerms(context: Context, solver: Solver, start: Start, all: readonly Term[]): TermGroup[] {
  const keyOf = (term: Term): string => `${choiceKey(term)}|${flagKey(solver, term.marks)}`;
  // Paths that have the same logic may have been joined into one term, with the sum of their fractions. A cutoff
  // applies to each path by itself, so such terms are split again where that matters.
  const opened = openForCutoff(all, cutsetLimits(context, start, 1).cutoff);
  const groups = [...groupBy(opened, keyOf).values()].flatMap((alike) => bySuccessModule(context, solver, alike));
  return groups.map((paths) => {
    const terms = mergeTerms(context.compiler.formulas, paths, (term) => term.input?.key);
    // The modules are all equal. Each is still worked out, since that throws if it cannot be multiplied across a link.
    const [successModule] = terms.map((term) => successModuleOf(context, solver, term));
    const flagFactor = flagFactorOf(solver, terms[0].marks);
    const share = times(times(terms[0].fraction, successModule?.probability ?? 1), flagFactor ?? 1);
    const parts = queryPartsOf(context, terms);
    const limits = cutsetLimits(context, start, share);
    // In a failure frequency, the first "branch" is the event that starts the failure. It is added to each cutset
    // later, and so counts towards the order limit.
    if (limits.maxOrder && terms[0].taken[0]?.start) limits.maxOrder--;
    return { paths, terms, successModule, flagFactor, share, query: { parts, ...limits } };
  });
}

export function queryPartsOf({ treatment }: Context, terms: readonly Term[]): CutsetQuery['parts'] {
  return terms.map((term) => ({
    formula: term.cutsetLogic,
    list: term.input?.list,
    multipliesOut: treatment.needsProducts(term),
  }));
}

/**
 * Groups terms by their success modules, which cover the successes both before and after a link. These are compared as
 * Boolean functions, because the same successes can be written in two ways when they arrive by two links.
 */
function bySuccessModule({ compiler }: Context, solver: Solver, terms: Term[]): Term[][] {
  const literals = terms.map((term) => compiler.circuit.and([term.inputSuccesses.literal, term.successes.literal]));
  const functions = new Set(literals).size > 1 ? solver.diagrams.identify(literals) : literals;
  // A frozen list (one read from an exported results file) has only the probability of its module, and not the logic.
  // It cannot be compared, so unless that probability is 1 it gets a group of its own.
  const frozenKey = ({ input, inputSuccesses }: Term): string =>
    input?.successModule && inputSuccesses === ALWAYS && input.successModule.probability !== 1 ? input.key : '';
  const keys = new Map(terms.map((term, index) => [term, `${functions[index]} ${frozenKey(term)}`]));
  return [...groupBy(terms, (term) => keys.get(term)).values()];
}

/** The success modules on the two sides of a list link are multiplied, which is right only if they are independent. */
function successModuleOf({ compiler, treatment }: Context, solver: Solver, term: Term): SuccessModule | undefined {
  const ofInput = term.input?.successModule;
  if (!treatment.hasSuccessModule) return ofInput;
  const probability = solver.probability(term.successes.literal) * (ofInput?.probability ?? 1);
  const events = compiler.eventsOf(term.successes.literal);
  if (!ofInput || events.length === 0) return { probability, events: ofInput ? ofInput.events : events };
  if (!ofInput.events)
    throw new DependentSuccesses(
      'a frozen input does not say which events its success modules hold, so they cannot be merged with those of the main tree. Use another success treatment',
    );
  const shared = events.filter((id) => ofInput.events!.includes(id));
  if (shared.length === 0) return { probability, events: [...ofInput.events, ...events] };
  throw new DependentSuccesses(
    `the success modules of the input and of the main tree share ${listNames(compiler.sortedNames(shared))}, so they cannot be multiplied. Link with the mode exact instead`,
  );
}
