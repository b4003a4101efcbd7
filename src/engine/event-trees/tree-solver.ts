// What needs a whole tree's diagrams, apart from its results: the fork checks, and what rests on them.
import { reachable } from '../../model/base/graph';
import { cached } from '../../model/base/maps';
import { attempt, ModelError } from '../../model/base/model-error';
import type { ResolvedSettings } from '../../model/analysis/request';
import type { Id } from '../../model/kinds/types';
import type { Compiler } from '../logic/compiler';
import { times } from '../results';
import type { Subject } from '../solving/job';
import type { Solver } from '../solving/solver';
import type { Expansion, Feed } from './expansion';
import { checkForks, type ForkFault } from './fork-checks';
import { faultOf, type Term } from './term';
import type { Union } from './union';

/** Whether a term's cutsets have to be found by multiplying its formula out. */
export function needsProducts({ formula, failures, input }: Term, { success }: ResolvedSettings): boolean {
  return input?.temporal === true || (success !== 'exact' && (success === 'ignore' ? failures : formula).negations > 1);
}

/** All that a solver must know to answer for `feeds`. Their whole trees are named, so that jobs on one tree are alike. */
export function subjectOf(feeds: readonly Feed[], settings: ResolvedSettings): Subject {
  const trees = [
    ...reachable(
      feeds.flatMap(({ from }) => from ?? []),
      (tree) => tree.feeds.flatMap(({ from }) => from ?? []),
    ),
  ].toReversed();
  const terms = [
    ...trees.flatMap(({ sequences }) => sequences.flatMap((sequence) => sequence.terms)),
    ...feeds.flatMap((feed) => feed.terms),
  ];
  return {
    formulas: terms.flatMap(({ formula, failures, successes, inputSuccesses }) => [
      formula,
      failures,
      successes,
      inputSuccesses,
    ]),
    lists: [...new Set(terms.flatMap(({ input }) => input?.list ?? []))],
    needsProducts: terms.some((term) => needsProducts(term, settings)),
  };
}

export class TreeSolver {
  private readonly faults = new Map<Expansion, ForkFault[]>();

  constructor(
    private readonly compiler: Compiler,
    private readonly union: Union,
    private readonly solver: Solver,
  ) {}

  faultsOf(tree: Expansion): ForkFault[] {
    return cached(this.faults, tree, () => checkForks(this.compiler, this.solver, tree.forks));
  }

  /** Whether terms that took different branches at forks of fractions are sure never to hold together. */
  areDisjoint(feeds: readonly Feed[]): boolean {
    const filled = feeds.filter(({ terms }) => terms.length > 0);
    const sources = new Set(filled.map((feed) => feed.from ?? feed));
    if (sources.size !== 1) return sources.size === 0;
    // Under two sets of conditions, one accident can take both sides of a fork of logic.
    if (new Set(filled.map(({ boundarySet }) => boundarySet)).size > 1) return false;
    const [source] = sources;
    if (!('forks' in source)) return source.disjoint === true;
    const ofLogic = (branch: Id): boolean =>
      !source.forks.find(({ place }) => place.branch.id === branch)!.arrivals[0].fractions;
    return (
      this.areDisjoint(source.feeds) &&
      !this.faultsOf(source).some(({ code, branch }) => code === 'fork-overlap' && ofLogic(branch))
    );
  }

  /** Each branch's exact probability given the path so far, so that the numbers along a path multiply to its value. */
  branchProbabilities({ forks }: Expansion, disjoint: boolean): Map<Id, number> {
    const probabilityOf = (terms: Term[]): number => {
      const value =
        faultOf(terms) === undefined ? attempt(() => this.union.probability(this.solver, terms, disjoint)) : NaN;
      return value instanceof ModelError ? NaN : value;
    };
    const probabilities = new Map<Id, number>();
    for (const { place, arrivals } of forks) {
      // After a cutset list there is no exact value to be conditional on.
      if (arrivals.length === 0 || arrivals.some(({ term }) => term.input)) continue;
      // With one way in, the fractions before it cancel, even where they are 0 or missing.
      const [{ term, children, fractions }] = arrivals;
      const logicOnly = (of: Term): Term[] => [{ ...of, fraction: 1 }];
      const before = probabilityOf(arrivals.length === 1 ? logicOnly(term) : arrivals.map((arrival) => arrival.term));
      place.children.forEach(({ branch }, index) => {
        const child = children[index];
        let probability: number;
        if (arrivals.length > 1) probability = probabilityOf(arrivals.map((each) => each.children[index])) / before;
        else if (child.formula === term.formula) probability = fractions?.[index] ?? 1;
        else probability = times(fractions?.[index] ?? 1, probabilityOf(logicOnly(child)) / before);
        probabilities.set(branch.id, Math.min(probability, 1));
      });
    }
    return probabilities;
  }
}
