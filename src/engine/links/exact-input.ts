// The link mode `exact`. A link makes a tree, the "main" tree, continue from some gates or sequences, which are its
// input. Here the input is solved under the same settings as the main tree, and its Boolean functions are stored as
// BDDs. A term is one path of the input: some logic, and the branches taken at forks of split fractions.
import { cached } from '../../model/base/maps';
import type { Id } from '../../model/kinds/types';
import type { Boundary } from '../logic/boundary';
import { ALWAYS } from '../logic/formula';
import type { Context, Start } from '../quantify/context';
import { solvedMarks } from '../quantify/path-marks';
import { FORMULA_FIELDS, startTerm, type Term } from '../quantify/term';
import { cutsetLimits } from '../quantify/term-groups';
import { factsOf } from '../sequences/link-guidelines';
import { TreeSolver } from '../sequences/tree-solver';
import { crossingTerms, jobLogicOf, type TermSet } from '../sequences/walked-tree';
import { solveExactly } from '../solvers/exact';
import type { ExactSolver } from '../solvers/solver';
import type { CutsetList } from '../types/cutsets';
import type { LogicFacts, StoredFunction } from '../types/links';
import { storedLeaf } from './stored-leaf';

/** A term as plain data. The fields that it takes from `Term` hold no logic. */
interface StoredTerm extends Pick<Term, 'taken' | 'fraction' | 'pUses' | 'input' | 'linkWarnings' | 'marks'> {
  /**
   * A term has several formulas, such as its whole logic and its successes alone, each in a `field` of its own. These
   * are the ones that are not always true. `index` points into the input's `functions`. `negations` is the depth to
   * which negations were nested, which some success treatments depend on, and which a BDD does not show.
   */
  formulas: { field: (typeof FORMULA_FIELDS)[number]; index: number; negations: number }[];
  /** The boundary conditions in force. Each sets a gate or event true or false, or exchanges it for another. */
  boundary: [Id, boolean | Id][];
  /** If the term itself continues the cutset list of an earlier link (`input`), the conditions set since that link. */
  sinceInput?: [Id, boolean | Id][];
  /** How the logic was written, such as which events it negates. A later link by a cutset list is checked by this. */
  facts: LogicFacts;
}

interface ExactInput {
  functions: StoredFunction[];
  terms: StoredTerm[];
  /** Whether terms that took different branches are known never to hold together. */
  disjoint: boolean;
}

/** Solves an input into the form that is stored. `start` has the frequency of the initiating event. */
export function solveExactInput(context: Context, start: Start, sets: TermSet[]): ExactInput {
  const terms = crossingTerms(context, sets);
  // Terms with the same function share its cutsets. The cutoff applies after a cutset is multiplied by the term's split
  // fractions, so the term with the largest `fraction` needs the most cutsets, and sets the limits for all.
  const limits = cutsetLimits(context, start, Math.max(0, ...new Set(terms.map(({ fraction }) => fraction))));
  const work = (solver: ExactSolver): ExactInput => {
    const functions: StoredFunction[] = [];
    const indices = new Map<number, number>();
    const stored = terms.map((term) => ({
      taken: term.taken,
      fraction: term.fraction,
      pUses: term.pUses,
      input: term.input,
      marks: solvedMarks(solver, term.marks),
      linkWarnings: term.linkWarnings,
      formulas: FORMULA_FIELDS.filter((field) => term[field] !== ALWAYS).map((field) => ({
        field,
        index: cached(indices, term[field].literal, () => functions.push(solver.store(term[field], limits)) - 1),
        negations: term[field].negations,
      })),
      boundary: [...term.boundary.conditions],
      sinceInput: term.sinceInput && [...term.sinceInput.conditions],
      facts: factsOf(context.compiler.project, [term]),
    }));
    return { functions, terms: stored, disjoint: new TreeSolver(context, solver).areDisjoint(sets) };
  };
  const copiesDiagrams = true;
  return solveExactly(context, jobLogicOf(context, sets), work, copiesDiagrams);
}

/**
 * Multiplies out the coherent part of each of the input's terms, which is its logic with each negation taken as true.
 * The "products" are the resulting sets of events, not minimised, and can be far larger than the term's function. The
 * lists are in the same order as the terms of `solveExactInput`.
 */
export function solveInputProducts(context: Context, start: Start, sets: TermSet[]): CutsetList[] {
  return solveExactly(context, { ...jobLogicOf(context, sets), needsProducts: true }, (solver) =>
    crossingTerms(context, sets).map(({ cutsetLogic, fraction }) => {
      const parts = [{ formula: cutsetLogic, multipliesOut: true }];
      const { diagram, events } = solver.cutsets({ parts, ...cutsetLimits(context, start, fraction), keep: 'all' });
      return { diagram, events };
    }),
  );
}

/** Turns a stored input back into terms. `products` is called only if the main side has to multiply them out. */
export function termsOfExactInput(
  { compiler }: Context,
  { functions, terms: stored, disjoint }: ExactInput,
  mainBoundary: Boundary,
  products: () => CutsetList[],
): TermSet {
  // Each stored function becomes a leaf of the main tree's formulas, as a basic event is.
  const leaves = functions.map((each) => storedLeaf(compiler, each));
  const terms = stored.map(({ formulas, boundary, sinceInput, facts, ...rest }, position) => {
    const term: Term = {
      // Only the stored conditions hold. `mainBoundary` serves just to get an empty set of conditions.
      ...startTerm(mainBoundary.cleared().withConditions(boundary)),
      ...rest,
      sinceInput: sinceInput && mainBoundary.cleared().withConditions(sinceInput),
      history: { before: [], facts },
    };
    for (const { field, index, negations } of formulas) {
      const leaf = { function: functions[index], products: () => products()[position] };
      term[field] = { ...leaves[index], negations, stored: leaf };
    }
    // The input's cutsets, which the main tree's will extend. A term that continues an earlier list passes that on.
    const cutsets = rest.input?.list ?? term.cutsetLogic.stored?.function.cutsets;
    return { ...term, inputCutsets: cutsets && [cutsets] };
  });
  return { terms, disjoint };
}
