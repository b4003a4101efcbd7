// The mode `exact`: the input's Boolean functions, solved under the main case's settings, stand in for its logic.
import { sourceOf } from '../../model/analysis/links';
import { cached } from '../../model/base/maps';
import type { Id } from '../../model/kinds/types';
import type { CutsetList } from '../cutsets/cutset-diagram';
import type { Feed } from '../event-trees/expansion';
import { entryKey, faultOf, mergeTerms, startTerm, type Term } from '../event-trees/term';
import { subjectOf, TreeSolver } from '../event-trees/tree-solver';
import type { Walk } from '../event-trees/walk';
import type { Compiler } from '../logic/compiler';
import { ALWAYS, faulty, leaf, type Formula } from '../logic/formula';
import { Quantifier } from '../quantifier';
import type { Solver } from '../solving/solver';
import { compileDiagrams, type StoredFunction } from '../solving/stored-function';
import { factsOf } from './guidelines';
import type { InputContext } from './input-context';
import type { LogicFacts } from './types';

type Half = 'formula' | 'failures' | 'successes' | 'inputSuccesses';
const HALVES: Half[] = ['formula', 'failures', 'successes', 'inputSuccesses'];

interface StoredTerm extends Pick<Term, 'taken' | 'fraction' | 'borrowed' | 'input' | 'doubts'> {
  /** Each is an index into the functions, or is absent where it is true. */
  halves: Partial<Record<Half, { index: number; negations: number }>>;
  boundary: [Id, boolean | Id][];
  sinceInput?: [Id, boolean | Id][];
  facts: LogicFacts;
}

type StoredInput = { functions: StoredFunction[]; terms: StoredTerm[]; disjoint: boolean } | { fault: string };

export function storedLeaf(compiler: Compiler, stored: StoredFunction): Formula {
  const literal = compileDiagrams(compiler.circuit, stored.diagrams, (id) => compiler.event(id).literal);
  return { ...leaf(literal), stored: { function: stored } };
}

export function exactFeed(context: InputContext, { origin, sets: outer, boundary }: Walk, input: Id): Feed {
  const { compiler, settings } = context;
  const source = sourceOf(compiler.project, input);
  const sets = source.boundarySet === undefined ? outer : [...outer, source.boundarySet];
  const feedsOf = (): Feed[] => context.walkOf(origin, sets).feedsOf(source, input);
  const termsOf = (feeds: Feed[]): Term[] =>
    mergeTerms(
      compiler.formulas,
      feeds.flatMap(({ terms }) => terms),
      entryKey,
    );
  const stored = context.stored(input, origin, sets, 'exact', () =>
    solveInput(context, context.startOf(origin), feedsOf(), termsOf(feedsOf())),
  );
  if ('fault' in stored) return { terms: [{ ...startTerm(boundary), formula: faulty(stored.fault) }] };

  // Few models ever need these, and they can be far larger than the functions.
  const productsOf = (): CutsetList[] =>
    context.stored(input, origin, sets, 'products', () => {
      const feeds = feedsOf();
      return context.solve({ ...subjectOf(feeds, settings), needsProducts: true }, (solver) =>
        termsOf(feeds).map((term) => {
          const parts = [{ formula: settings.success === 'ignore' ? term.failures : term.formula, byProducts: true }];
          const limits = new Quantifier(solver, context, context.startOf(origin)).limitsFor(term.fraction);
          const { diagram, events } = solver.cutsets({ parts, ...limits, keep: 'all' });
          return { diagram, events };
        }),
      );
    });
  const leaves = stored.functions.map((each) => storedLeaf(compiler, each));
  const terms = stored.terms.map(({ halves, boundary: conditions, sinceInput, facts, ...rest }, position): Term => {
    const [formula, failures, successes, inputSuccesses] = HALVES.map((name): Formula => {
      if (!halves[name]) return ALWAYS;
      const { index, negations } = halves[name];
      return {
        ...leaves[index],
        negations,
        stored: { function: stored.functions[index], products: () => productsOf()[position] },
      };
    });
    const own = (settings.success === 'ignore' ? failures : formula).stored?.function.cutsets;
    return {
      ...rest,
      formula,
      failures,
      successes,
      inputSuccesses,
      boundary: boundary.cleared().withConditions(conditions),
      sinceInput: sinceInput && boundary.cleared().withConditions(sinceInput),
      sources: rest.input ? [rest.input.list] : own && [own],
      trail: { before: [], facts },
    };
  });
  return { terms, disjoint: stored.disjoint };
}

function solveInput(context: InputContext, start: { frequency: number }, feeds: Feed[], terms: Term[]): StoredInput {
  const { compiler, union, settings } = context;
  const fault = faultOf(terms);
  if (fault !== undefined) return { fault };
  const work = (solver: Solver): StoredInput => {
    const functions: StoredFunction[] = [];
    const indices = new Map<number, number>();
    // The lowest cutoff of any term, since terms with one function share its cutsets.
    const limits = new Quantifier(solver, context, start).limitsFor(
      Math.max(0, ...new Set(terms.map(({ fraction }) => fraction))),
    );
    const halfOf = (formula: Formula): { index: number; negations: number } => ({
      index: cached(indices, formula.literal, () => functions.push(solver.store(formula, limits)) - 1),
      negations: formula.negations,
    });
    const stored = terms.map((term) => ({
      taken: term.taken,
      fraction: term.fraction,
      borrowed: term.borrowed,
      input: term.input,
      doubts: term.doubts,
      halves: Object.fromEntries(
        HALVES.filter((name) => term[name] !== ALWAYS).map((name) => [name, halfOf(term[name])]),
      ),
      boundary: [...term.boundary.conditions],
      sinceInput: term.sinceInput && [...term.sinceInput.conditions],
      facts: factsOf(compiler.project, [term.trail]),
    }));
    return { functions, terms: stored, disjoint: new TreeSolver(compiler, union, solver).areDisjoint(feeds) };
  };
  return context.solve(subjectOf(feeds, settings), work, true);
}
