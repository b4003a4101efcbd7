// The link modes `cutsets` and `temporal`. A link lets one event tree, the main tree, continue from an input: some
// gates or sequences. In these modes the input is solved under its own settings, and its cutsets are stored as lists.
// `temporal` keeps every product (a set of events from multiplying the logic out) that satisfies the logic, and not
// only the minimal ones.
//
// A term is a path: some logic, and the branches taken at forks of split fractions. Its successes can count as a
// success module (the exact probability that they all hold) or by process flags (marks on gates or headings, by which
// the probability of a success multiplies each cutset). A group is the terms that agree in their branches, module and
// flags, so that their cutsets are minimised together.
import type { Id } from '../../model/kinds/types';
import { eventsIn } from '../cutsets/cutset-diagram';
import type { Boundary } from '../logic/boundary';
import { ALWAYS, invalid, type Formula } from '../logic/formula';
import type { Context, Start } from '../quantify/context';
import { cutsetMethod } from '../quantify/fallbacks';
import { solvedMarks } from '../quantify/path-marks';
import { bundleTerms } from '../quantify/path-bundles';
import { mergeWarnings, startTerm, type Term } from '../quantify/term';
import { groupTerms } from '../quantify/term-groups';
import { factsOf, warningsOfInput } from '../sequences/link-guidelines';
import { comparableTerms, jobLogicOf, type TermSet } from '../sequences/walked-tree';
import { solveExactly } from '../solvers/exact';
import type { Solver } from '../solvers/solver';
import type { LinkWarning, ListInput, StoredFunction } from '../types/links';
import { storedLeaf } from './stored-leaf';

/** One group of an input's cutsets, with all that is needed to turn it into a term of the main tree. */
export interface StoredGroup extends Pick<Term, 'taken' | 'fraction' | 'pUses' | 'linkWarnings' | 'marks'> {
  input: ListInput;
  /** The group's logic, which only the mode `temporal` keeps. */
  logic?: StoredFunction;
  /** The logic of its success module, if it has one. */
  successes?: StoredFunction;
}

/** Limits that keep no cutset, for a function that is stored only for its logic. */
const NO_CUTSETS = { cutoff: Infinity };

/** Solves the terms of an input, `sets`, for the initiating event `start`, and returns what is to be stored. */
export function solveListInput(
  context: Context,
  start: Start,
  sets: TermSet[],
  input: Id,
  temporal: boolean,
): StoredGroup[] {
  const { formulas, project } = context.compiler;
  // If there are many paths, those that differ only in their split fractions go on as one term, a bundle.
  const all = bundleTerms(context, comparableTerms(sets));
  const work = (solver: Solver): StoredGroup[] =>
    groupTerms(context, solver, start, all).map(({ paths, terms, query, successModule }, index) => {
      // `paths` are the group's terms as given, and `terms` are the same after merging by OR. What they agree in is
      // read from the first.
      const { diagram, events } = solver.cutsets({ ...query, keep: temporal ? 'valid' : undefined });
      const logic = formulas.or(terms.map(({ cutsetLogic }) => cutsetLogic));
      // The input may itself continue an earlier list, whose successes are `inputSuccesses`.
      const successes = formulas.and([terms[0].inputSuccesses, terms[0].successes]);
      return {
        taken: terms[0].taken,
        fraction: terms[0].fraction,
        // The flags are kept as numbers. The failures on the path, which cutset rules can test for, are dropped, since
        // a list does not say which of the input's paths each cutset came by.
        marks: terms[0].marks && solvedMarks(solver, { ...terms[0].marks, failed: [] }),
        // The values of `P()`, by which a split fraction takes the probability of other logic.
        pUses: terms.flatMap(({ pUses }) => pUses),
        linkWarnings: mergeWarnings(terms.flatMap(({ linkWarnings }) => linkWarnings)),
        logic: temporal ? solver.exact!.store(logic, NO_CUTSETS) : undefined,
        successes: successes === ALWAYS ? undefined : solver.exact!.store(successes, NO_CUTSETS),
        input: {
          key: `${input} ${temporal} ${index}`,
          list: { diagram, events },
          temporal,
          facts: factsOf(project, terms),
          conditions: conditionsAfter(paths, context.settings.boundaryCrossesLinks),
          successModule,
        },
      };
    });
  const logic = jobLogicOf(context, sets);
  // Storing logic takes an exact solver, and copies of its diagrams.
  const storesLogic = temporal || all.some((term) => term.successes !== ALWAYS || term.inputSuccesses !== ALWAYS);
  const fullBudget = 1;
  const solve = storesLogic ? solveExactly : cutsetMethod(context, fullBudget);
  return solve(context, { ...logic, needsProducts: logic.needsProducts || temporal }, work, storesLogic);
}

/**
 * The boundary conditions at the end of any of the paths, each listed once. If conditions cross links, this includes
 * those of an earlier list that a path continues, except on a gate or event that the path has set again since.
 */
function conditionsAfter(paths: readonly Term[], crossLinks: boolean): ListInput['conditions'] {
  const all = paths.flatMap(({ boundary, input, sinceInput }) => [
    ...boundary.conditions,
    ...(crossLinks && input ? input.conditions.filter(([id]) => !sinceInput!.conditions.has(id)) : []),
  ]);
  return [...new Map(all.map((condition) => [condition.join(), condition])).values()];
}

/** A list keeps the factor of its process flags as a number, which a time average cannot follow. */
function fixedFlagWarnings({ settings }: Context, { marks }: Pick<StoredGroup, 'marks'>): LinkWarning[] {
  if (settings.time === 'mean' || !marks?.flags.length) return [];
  return [
    { code: 'link-settings', cause: "the factors of the input's process flags are not averaged over time", about: [] },
  ];
}

/** Turns stored groups into terms of the main tree. Each event takes the probability that it has on the main side. */
export function termsOfList(
  context: Context,
  groups: readonly StoredGroup[],
  boundary: Boundary,
  warnings: LinkWarning[],
): TermSet {
  const { compiler } = context;
  const terms = groups.map(({ logic, successes, ...group }): Term => {
    const { input } = group;
    const error = eventsIn(input.list)
      .map((id) => compiler.event(id).error)
      .find((each) => each !== undefined);
    // An event with an error makes the whole term invalid, so no stored logic is read in then.
    const formulaOf = (stored?: StoredFunction): Formula =>
      stored && error === undefined ? storedLeaf(compiler, stored) : ALWAYS;
    return {
      ...startTerm(boundary, error === undefined ? formulaOf(logic) : invalid(error)),
      ...group,
      inputSuccesses: formulaOf(successes),
      inputCutsets: [input.list],
      // This will gather the boundary conditions that are set after the link.
      sinceInput: boundary.cleared(),
      history: { before: [], facts: input.facts },
      linkWarnings: [
        ...group.linkWarnings,
        ...warnings,
        ...warningsOfInput(context, input, boundary),
        ...fixedFlagWarnings(context, group),
      ],
    };
  });
  return { terms };
}
