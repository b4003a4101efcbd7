import { attempt, ModelError } from '../../model/model-error';
import type { Id } from '../../model/schema';
import { addQuantified, faultOf, unsolved, type Quantified, type Quantifier } from '../quantifier';
import { times } from '../results';
import type { Solver } from '../solver';
import type { Expansion, ReachedFork, ReachedSequence } from './expand';
import type { ForkFault } from './fork-checks';
import type { Term } from './term';
import type { Union } from './union';

/** The sequences that end in a consequence, or the one that is a sequence. */
export function sequencesEndingIn({ sequences }: Expansion, target: Id): ReachedSequence[] {
  return sequences.filter(({ place, outcome }) => place.branch.id === target || outcome.consequences.includes(target));
}

export function isUndecided({ sequences }: Expansion, consequence: Id): boolean {
  return sequences.some(({ outcome }) => outcome.undecided.includes(consequence));
}

/** Whether paths that took different branches at forks of fractions can never hold together. */
export function areDisjoint(
  expansion: Expansion,
  faults: ForkFault[],
  among: readonly ReachedSequence[] = [],
): boolean {
  const logicOverlaps = faults.some(
    ({ code, place }) =>
      code === 'fork-overlap' && !expansion.forks.find((fork) => fork.place === place)!.arrivals[0].fractions,
  );
  const splits = expansion.sequences.some(({ continuations }) => continuations.length > 1);
  const withOwnContinuation =
    among.some(({ continuations }) => continuations.length > 0) &&
    new Set(among.map(({ place }) => place.tree)).size > 1;
  return !logicOverlaps && !splits && !withOwnContinuation;
}

export function quantifyConsequence(
  quantifier: Quantifier,
  expansion: Expansion,
  faults: ForkFault[],
  consequence: Id,
  addSequences: boolean,
): Quantified {
  if (isUndecided(expansion, consequence)) return unsolved('its rule needs a number that is still missing');
  const among = sequencesEndingIn(expansion, consequence);
  const disjoint = areDisjoint(expansion, faults, among);
  if (addSequences) return addQuantified(among.map(({ terms }) => quantifier.quantify(terms, disjoint)));
  return quantifier.quantify(
    among.flatMap(({ terms }) => terms),
    disjoint,
  );
}

/** Each branch's exact probability given the path so far, so that the numbers along a path multiply to its value. */
export function branchProbabilities(
  solver: Solver,
  union: Union,
  forks: readonly ReachedFork[],
  disjoint: boolean,
): Map<Id, number> {
  const probabilityOf = (terms: Term[]): number => {
    const value = faultOf(terms) === undefined ? attempt(() => union.probability(solver, terms, disjoint)) : NaN;
    return value instanceof ModelError ? NaN : value;
  };
  const probabilities = new Map<Id, number>();
  for (const { place, arrivals } of forks) {
    if (arrivals.length === 0) continue;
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
