// The link mode `exact`. The input is solved under the main case's settings, and its Boolean functions are stored. The
// input of a link is the gates or sequences that the main tree continues. A term is one of its paths: some logic, and
// the branches taken at forks of split fractions.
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

interface StoredTerm extends Pick<Term, 'taken' | 'fraction' | 'pUses' | 'input' | 'linkWarnings' | 'marks'> {
  /** The term's formulas, except those that are always true. `index` points into the input's `functions`. */
  formulas: { field: (typeof FORMULA_FIELDS)[number]; index: number; negations: number }[];
  /** The boundary conditions in force. Each sets a gate or event true or false, or exchanges it for another. */
  boundary: [Id, boolean | Id][];
  /** If the term itself continues the cutset list of an earlier link (`input`), the conditions set since that link. */
  sinceInput?: [Id, boolean | Id][];
  /** What the checks of later links need to know about how the logic was written. */
  facts: LogicFacts;
}

interface ExactInput {
  functions: StoredFunction[];
  terms: StoredTerm[];
  /** Whether terms that took different branches are known never to hold together. */
  disjoint: boolean;
}

export function solveExactInput(context: Context, start: Start, sets: TermSet[]): ExactInput {
  const terms = crossingTerms(context, sets);
  // Terms with the same function share its cutsets, so those are kept down to the lowest cutoff of any term.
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
 * This can be far larger than their functions.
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
  const leaves = functions.map((each) => storedLeaf(compiler, each));
  const terms = stored.map(({ formulas, boundary, sinceInput, facts, ...rest }, position) => {
    const term: Term = {
      ...startTerm(mainBoundary.cleared().withConditions(boundary)),
      ...rest,
      sinceInput: sinceInput && mainBoundary.cleared().withConditions(sinceInput),
      history: { before: [], facts },
    };
    for (const { field, index, negations } of formulas) {
      const leaf = { function: functions[index], products: () => products()[position] };
      term[field] = { ...leaves[index], negations, stored: leaf };
    }
    const cutsets = rest.input?.list ?? term.cutsetLogic.stored?.function.cutsets;
    return { ...term, inputCutsets: cutsets && [cutsets] };
  });
  return { terms, disjoint };
}
