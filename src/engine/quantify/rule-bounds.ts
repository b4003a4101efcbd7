// Proven bounds on the value after the cutset rules, for when its BDD cannot be built. They need only a solver's bounds
// on the logic, and so can be wide. If all the cutsets are known, their sum is an upper bound too. A part is the paths
// that reach one sequence by the same split fractions. An arm is one "if", "elsif" or "else" of a rule.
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
 * The most that a value can be after the rules. Only a failure frequency, whose paths begin with a starting event, can
 * exceed 1.
 */
export function ceilingOf(paths: readonly Pick<Term, 'taken'>[], before: number): number {
  return paths.some(({ taken }) => taken[0]?.start) ? Infinity : Math.max(before, 1);
}

/**
 * The lower bound is the probability of the states in which no rule can run. The upper bound adds to the value before
 * the rules the most that rewritten cutsets can gain. It returns undefined if no rule can change a cutset.
 */
export function boundsFromLogic(
  { compiler, union }: Context,
  solver: Solver,
  work: RuleWork,
  parts: readonly RuledPart[],
  disjoint: boolean,
): Bounds | undefined {
  const { circuit, formulas } = compiler;
  /** A condition that holds wherever one of the `chosen` arms could run on a cutset. */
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
  // A gain counts the unchanged cutset once, and the value before the rules already has that.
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

/** A monotone function that `root` implies. Each part that is not monotone, or is an exclusive member, becomes true. */
function monotoneHull({ circuit }: Compiler, root: Formula): Literal {
  const ofPart = ({ literal, variable }: Formula): Literal =>
    circuit.isMonotone(literal) && variable === undefined ? literal : TRUE;
  return mapParts(root, ofPart, (needed, inputs) => circuit.atLeast(needed, inputs));
}

/**
 * The sum, over all the combinations of arms that a cutset can meet, of the largest factor by which each can multiply
 * its probability. An added event lowers that factor only if it is sure to be new to the cutset.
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
