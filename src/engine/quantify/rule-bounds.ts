// Proven bounds on a result's value after the cutset rules, for when the BDD of the changed cutsets cannot be built.
// They need only a solver's bounds on the logic, and so can be wide. If all the cutsets are known, their sum is an
// upper bound too.
//
// A rule removes a cutset, or "rewrites" it by removing and adding events. An arm is one "if", "elsif" or "else" of a
// rule. A term is the logic of a path, with the product of its split fractions as its `fraction`. A part is the paths
// that reach one sequence by the same split fractions.
import { sumOf } from '../../model/base/maps';
import type { Id } from '../../model/kinds/types';
import { FALSE, TRUE, type Literal } from '../logic/circuit';
import type { Compiler } from '../logic/compiler';
import { leaf, mapParts, type Formula } from '../logic/formula';
import { evaluate, type BoundArm } from '../rules/rule-book';
import type { Solver } from '../solvers/solver';
import { times } from '../types/arithmetic';
import type { Context } from './context';
import type { RuledPart, RuleWork } from './rule-work';
import type { Term } from './term';

export interface Bounds {
  lower: number;
  upper: number;
  /** The largest factor by which the rules can raise a cutset, if they acted only on the cutsets above the cutoff. */
  gain?: number;
}

/** Bounds are widened by this share, which covers the rounding in a sum of products many times over. */
export const ROUNDING = 1e-12;

const rewrites = ({ removes, adds }: BoundArm): boolean => removes.length + adds.length > 0;

/**
 * The most that a value can be after the rules, given its value `before` them. A probability is capped at 1, unless it
 * was higher already. A failure frequency, whose paths begin with the event that starts the failure, has no cap.
 */
export function ceilingOf(paths: readonly Pick<Term, 'taken'>[], before: number): number {
  return paths.some(({ taken }) => taken[0]?.start) ? Infinity : Math.max(before, 1);
}

/**
 * The lower bound is the probability of the states in which no rule can run. The upper bound adds to the value before
 * the rules the most that rewritten cutsets can gain. It returns undefined if no rule can change a cutset.
 * `disjoint` promises that terms which took different branches never hold together.
 */
export function boundsFromLogic(
  { compiler, union }: Context,
  solver: Solver,
  work: RuleWork,
  parts: readonly RuledPart[],
  disjoint: boolean,
): Bounds | undefined {
  const { circuit, formulas } = compiler;
  /**
   * A condition that holds wherever one of the `chosen` arms could run on a cutset. `literalOf` gives the logic that
   * stands for a test of an event. A test of an event that the part lacks is false.
   */
  const mayRun = (
    { rules, literal }: RuledPart,
    chosen: (arm: BoundArm) => boolean,
    literalOf: (event: Formula) => Literal,
  ): Literal => {
    const logic = {
      holds: (id: Id) => (work.eventsIn(literal).has(id) ? literalOf(compiler.event(id)) : FALSE),
      and: (all: Literal[]) => circuit.and(all),
      or: (all: Literal[]) => circuit.or(all),
      // A cutset may lack any event, so a negated condition can always hold.
      not: () => TRUE,
    };
    return circuit.or(rules.flatMap(({ arms }) => arms.filter(chosen).map(({ when }) => evaluate(when, logic))));
  };
  const changes = (arm: BoundArm): boolean => arm.removesCutset || rewrites(arm);
  const mayChange = parts.map((part) => mayRun(part, changes, ({ literal }) => literal));
  if (mayChange.every((each) => each === FALSE)) return undefined;
  const terms = parts.map((part) => part.terms[0]);
  // Where no rule can run, the function is as it was. `^ 1` negates a literal.
  const untouched = terms.map((term, index) => ({
    ...term,
    formula: formulas.and([term.formula, leaf(mayChange[index] ^ 1)]),
  }));
  const gains = parts.map((part) => gainOf(compiler, part, work.eventsIn(part.literal)));
  // `source` is true whenever the events of a cutset that may be rewritten have all failed, so its probability bounds
  // that of all such cutsets. Rewriting multiplies that by at most the gain. The gain includes a 1 for the cutsets left
  // as they were. The value before the rules already has those, so the 1 is taken off.
  const added = parts.map((part, index) => {
    const source = circuit.and([
      monotoneHull(compiler, part.formula),
      mayRun(part, rewrites, (event) => monotoneHull(compiler, event)),
    ]);
    return times(times(terms[index].fraction, gains[index] - 1), solver.probability(source, 'upper'));
  });
  const beforeRules = union.probability(solver, terms, disjoint, 'upper');
  const allCutsets = work.allCutsets();
  const rareEventSums = parts.map((part, index) => {
    if (!allCutsets) return Infinity;
    const { kept, rewritten } = allCutsets.outcomeOf(part);
    return times(terms[index].fraction, allCutsets.rareEventOf(kept) + allCutsets.rareEventOf(rewritten));
  });
  return {
    lower: union.probability(solver, untouched, disjoint, 'lower'),
    upper: Math.min(beforeRules + sumOf(added), sumOf(rareEventSums), ceilingOf(terms, beforeRules)),
    gain: allCutsets ? 1 : gains.reduce((a, b) => Math.max(a, b), 1),
  };
}

/**
 * A monotone function that `root` implies. It is true when all the events of a cutset of `root` fail, whatever else
 * does. Each gate, event or negation in `root` that is not monotone becomes true. So does a member of an exclusive
 * group (only those have a `variable`), since it holds only if no earlier member does.
 */
function monotoneHull({ circuit }: Compiler, root: Formula): Literal {
  const ofPart = ({ literal, variable }: Formula): Literal =>
    circuit.isMonotone(literal) && variable === undefined ? literal : TRUE;
  return mapParts(root, ofPart, (needed, inputs) => circuit.atLeast(needed, inputs));
}

/**
 * The most by which the rules can multiply the probability of a part's cutsets. `present` has the part's events that
 * the rules name. Removing an event divides by its probability. Adding one multiplies by it, but that is counted only
 * if the event is sure to be new to the cutset.
 *
 * Each rule either leaves a cutset alone, with a factor of 1, or runs one arm. The product over the rules of (1 + the
 * factors of its arms) is therefore the sum of the factors of all the combinations of arms.
 */
function gainOf(compiler: Compiler, { rules }: RuledPart, present: ReadonlySet<Id>): number {
  const added = rules.flatMap(({ arms }) => arms.flatMap(({ adds }) => adds));
  const gain = ({ removes, adds }: BoundArm): number =>
    [
      ...removes.map((id) => (present.has(id) || added.includes(id) ? 1 / compiler.probabilityOf(id) : 1)),
      ...adds.map((id) =>
        // The cutset may already hold an event that is in the logic, or that more than one arm adds.
        present.has(id) || added.indexOf(id) < added.lastIndexOf(id) ? 1 : compiler.probabilityOf(id),
      ),
    ].reduce((product, factor) => product * factor, 1);
  return rules.reduce((product, { arms }) => product * (1 + sumOf(arms.filter(rewrites).map(gain))), 1);
}
