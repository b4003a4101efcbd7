import { cached, groupBy, sumOf } from '../../model/base/maps';
import { ModelError } from '../../model/base/model-error';
import type { Side } from '../diagrams/bounding-and';
import type { Literal } from '../logic/circuit';
import type { Compiler } from '../logic/compiler';
import { oddsOf } from '../logic/exclusive-members';
import type { ExactSolver, Solver } from '../solvers/solver';
import { times } from '../types/arithmetic';
import type { Addend, TakenBranch } from '../types/result-function';
import type { Choice } from '../types/results';
import { fractionOf, partsByBranch } from './path-bundles';
import { choiceKey, mergeTerms, type Term } from './term';

/**
 * Finds the probability that at least one of some terms holds. A term is one path through event trees: some logic, and
 * the branches `taken` at forks whose branches have plain numbers (split fractions). Its probability is that of its
 * logic times its `fraction`, the product of those numbers.
 *
 * For a failure frequency, the first "branch" is no real one. Its `start` is the event that starts the failure, and its
 * one fraction is the frequency of that event.
 */
export class Union {
  /** For each fork that has been turned into logic, the literal of each branch. */
  private readonly branchLiterals = new Map<string, Literal[]>();

  constructor(private readonly compiler: Compiler) {}

  /**
   * `disjoint` promises that terms which took different branches never hold together, so that they simply add. A solver
   * that is not exact gives a bound on the given `side`.
   */
  probability(solver: Solver, terms: readonly Term[], disjoint: boolean, side?: Side): number {
    return sumOf(
      this.disjointParts(terms, disjoint).map(({ fraction, literal }) =>
        times(fraction, solver.probability(literal, side)),
      ),
    );
  }

  /**
   * The same probability in a form that can be evaluated again with other numbers, for importance and sampling. Each
   * addend is one summand: the fractions of the branches `taken`, times the probability of the BDD in `logic`.
   */
  addends(solver: ExactSolver, terms: readonly Term[], disjoint: boolean): Addend[] {
    return this.disjointParts(terms, disjoint).map(({ taken, literal, overlapping }) => {
      const addend = { frequency: 1, taken, logic: solver.record(literal) };
      if (!overlapping) return addend;
      // The importance of a branch is the share of the result that passes through it. These branches are inside the
      // logic and not in `taken`, so each share is solved on its own, from the paths through that branch. A term may
      // stand for several paths, and `part` keeps only those that pass through the branch.
      const byPassedBranch = overlapping.flatMap((term) =>
        [...partsByBranch(term.taken)].map(([key, { choice, part }]) => ({
          key,
          choice,
          term: { ...term, taken: part, fraction: fractionOf(part) },
        })),
      );
      const byBranch = [...groupBy(byPassedBranch, ({ key }) => key).values()].map((group): [Choice, number] => {
        const passing = group.map(({ term }) => term);
        return [group[0].choice, this.probability(solver, passing, false)];
      });
      return { ...addend, byBranch };
    });
  }

  /**
   * Splits the union into parts whose probabilities add. Terms that may overlap become one part, in whose logic the
   * branches of split fractions are variables.
   */
  private disjointParts(
    terms: readonly Term[],
    disjoint: boolean,
  ): { fraction: number; literal: Literal; taken: Term['taken']; overlapping?: Term[] }[] {
    const { circuit, formulas } = this.compiler;
    // Terms that took the same branches become one, whose logic is the OR of theirs.
    const merged = mergeTerms(formulas, terms, choiceKey);
    if (disjoint || merged.length < 2)
      return merged.map(({ fraction, formula: { literal }, taken }) => ({ fraction, literal, taken }));
    // Two events never start an accident at the same moment, so their terms always add.
    return [...groupBy(merged, ({ taken }) => taken[0]?.start).values()].map((overlapping) => {
      // The starting event, if there is one, stays a factor. All the real branches become logic.
      const start = overlapping[0].taken.filter((branch) => branch.start);
      const paths = overlapping.map(({ formula, taken }) =>
        circuit.and([formula.literal, ...taken.slice(start.length).map((branch) => this.literalOf(branch))]),
      );
      return { fraction: start[0]?.fractions[0] ?? 1, literal: circuit.or(paths), taken: start, overlapping };
    });
  }

  /** A branch as logic. Its fork becomes independent variables, each meaning "this branch, given no earlier one". */
  literalOf({ fork, fractions, index, choice, pUses, paths }: TakenBranch): Literal {
    const { compiler } = this;
    // A branch with `paths` stands for several paths that have the same logic, so it is their OR.
    if (paths)
      return compiler.circuit.or(paths.map((path) => compiler.circuit.and(path.map((each) => this.literalOf(each)))));
    if (sumOf(fractions) > 1 + 1e-12)
      throw new ModelError(`its paths may overlap, and the fractions of ${choice.heading} add up to more than 1`);
    return cached(this.branchLiterals, `${fork} ${fractions.join()}`, () => {
      const variables = fractions.map((_, at) => {
        const [whenTrue, whenFalse] = oddsOf(fractions, at);
        return compiler.addVariable({ whenTrue, whenFalse, branch: { fork, fractions, index: at, pUses } });
      });
      // A branch is taken if its variable is true and all the earlier ones are false. `^ 1` negates a literal.
      return variables.map((variable, at) =>
        compiler.circuit.and([...variables.slice(0, at).map((earlier) => earlier ^ 1), variable]),
      );
    })[index];
  }
}
