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
 * Finds the probability that at least one of some terms holds. A term is some logic, and the branches `taken` at forks
 * of split fractions. In a failure frequency, the first "branch" is the event that starts the failure.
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

  /** The same probability as a function of the model's numbers. */
  addends(solver: ExactSolver, terms: readonly Term[], disjoint: boolean): Addend[] {
    return this.disjointParts(terms, disjoint).map(({ taken, literal, overlapping }) => {
      const addend = { frequency: 1, taken, logic: solver.record(literal) };
      if (!overlapping) return addend;
      // Once branches are logic, the share of each has to be solved on its own, from the paths that pass through it.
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
    const groups = mergeTerms(formulas, terms, choiceKey);
    if (disjoint || groups.length < 2)
      return groups.map(({ fraction, formula: { literal }, taken }) => ({ fraction, literal, taken }));
    // Two events never start an accident at the same moment, so their terms always add.
    return [...groupBy(groups, ({ taken }) => taken[0]?.start).values()].map((overlapping) => {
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
    // A bundle is the OR of its paths.
    if (paths)
      return compiler.circuit.or(paths.map((path) => compiler.circuit.and(path.map((each) => this.literalOf(each)))));
    if (sumOf(fractions) > 1 + 1e-12)
      throw new ModelError(`its paths may overlap, and the fractions of ${choice.heading} add up to more than 1`);
    return cached(this.branchLiterals, `${fork} ${fractions.join()}`, () => {
      const variables = fractions.map((_, at) => {
        const [whenTrue, whenFalse] = oddsOf(fractions, at);
        return compiler.addVariable({ whenTrue, whenFalse, branch: { fork, fractions, index: at, pUses } });
      });
      return variables.map((variable, at) =>
        compiler.circuit.and([...variables.slice(0, at).map((earlier) => earlier ^ 1), variable]),
      );
    })[index];
  }
}
