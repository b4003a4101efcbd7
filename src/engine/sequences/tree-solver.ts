import { cached } from '../../model/base/maps';
import type { Id } from '../../model/kinds/types';
import { orUnknown } from '../../model/numbers/values';
import type { Context } from '../quantify/context';
import { errorOf, type Term } from '../quantify/term';
import type { Solver } from '../solvers/solver';
import { times } from '../types/arithmetic';
import { checkForks, type ForkDefect } from './fork-checks';
import type { TermSet, WalkedTree } from './walked-tree';

/**
 * Answers the questions about whole event trees: the fork checks, disjointness, and the branch probabilities. A term is
 * one path so far, with its logic and its split fractions.
 */
export class TreeSolver {
  private readonly defects = new Map<WalkedTree, ForkDefect[]>();

  constructor(
    private readonly context: Context,
    readonly solver: Solver,
  ) {}

  defectsOf(tree: WalkedTree): ForkDefect[] {
    return cached(this.defects, tree, () => checkForks(this.context.compiler, this.solver.diagrams, tree));
  }

  /**
   * Whether terms that took different branches at forks of split fractions are sure never to hold together. If so,
   * their probabilities simply add. Two paths through a tree either entered it as different terms, or part at a fork.
   * The branches of a fork of split fractions exclude each other by definition. So it is enough that the entering terms
   * are disjoint, and that the states of each fork of logic are proven not to overlap. Terms from several sources, such
   * as two trees, are never proven disjoint.
   */
  areDisjoint(sets: readonly TermSet[]): boolean {
    const nonEmpty = sets.filter(({ terms }) => terms.length > 0);
    // `from` is the tree whose sequences the terms are. A set that comes from no tree is a source of its own.
    const sources = new Set(nonEmpty.map((set) => set.from ?? set));
    if (sources.size !== 1) return sources.size === 0;
    // Under two sets of boundary conditions, one accident can take both sides of a fork of logic.
    if (new Set(nonEmpty.map(({ boundarySet }) => boundarySet)).size > 1) return false;
    // A set that comes from no tree, such as the saved input of a link, says itself whether its terms are disjoint.
    const [{ from, disjoint = false }] = nonEmpty;
    if (!from) return disjoint;
    const isForkOfLogic = (branch: Id): boolean =>
      !from.forks.find(({ place }) => place.branch.id === branch)!.arrivals[0].fractions;
    return (
      this.areDisjoint(from.entering) &&
      // A fork that could not be checked counts as overlapping. One whose states merely leave a gap does no harm.
      !this.defectsOf(from).some(({ code, branch }) => code !== 'fork-incomplete' && isForkOfLogic(branch))
    );
  }

  /** Each branch's exact probability given the path so far, so that the numbers along a path multiply to its value. */
  branchProbabilities({ forks }: WalkedTree, disjoint: boolean): [Id, number][] {
    const probabilityOf = (terms: Term[]): number =>
      errorOf(terms) === undefined
        ? orUnknown(() => this.context.union.probability(this.solver, terms, disjoint))
        : NaN;
    // The probability of a term's logic alone, without its split fractions.
    const ofLogic = (term: Term): number => probabilityOf([{ ...term, fraction: 1 }]);
    return forks.flatMap(({ place, arrivals }) => {
      // A term with an `input` continues the cutset list of a link, so it has no exact value to be conditional on.
      if (arrivals.length === 0 || arrivals.some(({ term }) => term.input)) return [];
      // An arrival is a term at the fork, and its `children` leave by the branches. If only one term arrives, the
      // fractions before the fork cancel, even where they are 0 or missing.
      const [{ term, children, fractions }] = arrivals;
      const before = arrivals.length === 1 ? ofLogic(term) : probabilityOf(arrivals.map((each) => each.term));
      const given = (index: number): number => {
        if (arrivals.length > 1) return probabilityOf(arrivals.map((each) => each.children[index])) / before;
        const child = children[index];
        // A branch that adds no logic keeps the same formula object, and so has only its fraction.
        return times(fractions?.[index] ?? 1, child.formula === term.formula ? 1 : ofLogic(child) / before);
      };
      return place.children.map(({ branch }, index): [Id, number] => [branch.id, Math.min(given(index), 1)]);
    });
  }
}
