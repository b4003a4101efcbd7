// Proven bounds on the value after the rules, for when its function cannot be built. They need only a solver's bounds
// on logic, and so can be wide. If all the cutsets are known, their sum is an upper bound too.
import { bottomUp } from '../../model/base/graph';
import { sumOf } from '../../model/base/maps';
import type { Id } from '../../model/kinds/types';
import { FALSE, TRUE, type Literal } from '../logic/circuit';
import type { Compiler } from '../logic/compiler';
import { leaf, type Formula } from '../logic/formula';
import { evaluate, type BoundArm } from '../rules/rule-book';
import type { Solver } from '../solvers/solver';
import { times } from '../types/arithmetic';
import type { Context } from './context';
import type { RuledPart, RuleWork } from './rule-work';
import type { Term } from './term';

export interface Bounds {
  lower: number;
  upper: number;
  /** The most that the rules can raise a cutset by, if they acted only on those above the cutoff. */
  gain?: number;
}

const rewrites = ({ removes, adds }: BoundArm): boolean => removes.length + adds.length > 0;

/** The most that a value can be after the rules. Only a failure frequency can pass 1. */
export function ceilingOf(paths: readonly Pick<Term, 'taken'>[], before: number): number {
  return paths.some(({ taken }) => taken[0]?.start) ? Infinity : Math.max(before, 1);
}

/** It is undefined if no rule can change a cutset. */
export function boundsFromLogic(
  { compiler, union }: Context,
  solver: Solver,
  work: RuleWork,
  parts: readonly RuledPart[],
  disjoint: boolean,
): Bounds | undefined {
  const { circuit, formulas } = compiler;
  /** True of every state that includes a cutset on which one of the `chosen` arms runs. */
  const mayRun = (
    { rules, literal }: RuledPart,
    chosen: (arm: BoundArm) => boolean,
    of: (event: Formula) => Literal,
  ): Literal => {
    const logic = {
      holds: (id: Id) => (work.eventsIn(literal).has(id) ? of(compiler.event(id)) : FALSE),
      and: (all: Literal[]) => circuit.and(all),
      or: (all: Literal[]) => circuit.or(all),
      not: () => TRUE,
    };
    return circuit.or(rules.flatMap(({ arms }) => arms.filter(chosen).map(({ when }) => evaluate(when, logic))));
  };
  const risks = parts.map((part) =>
    mayRun(
      part,
      (arm) => arm.removesCutset || rewrites(arm),
      ({ literal }) => literal,
    ),
  );
  if (risks.every((risk) => risk === FALSE)) return undefined;
  const terms = parts.map((part) => part.terms[0]);
  // Where no rule can run, the function is as it was.
  const untouched = terms.map((term, index) => ({
    ...term,
    formula: formulas.and([term.formula, leaf(risks[index] ^ 1)]),
  }));
  const gains = parts.map((part) => gainOf(compiler, part, work.eventsIn(part.literal)));
  const added = parts.map((part, index) => {
    const source = circuit.and([
      monotoneHull(compiler, part.formula),
      mayRun(part, rewrites, (event) => monotoneHull(compiler, event)),
    ]);
    return times(times(terms[index].fraction, gains[index] - 1), solver.probability(source, 'upper'));
  });
  const whole = union.probability(solver, terms, disjoint, 'upper');
  const all = work.allCutsets();
  const sums = parts.map((part, index) => {
    if (!all) return Infinity;
    const { kept, rewritten } = all.outcomeOf(part);
    return times(terms[index].fraction, all.rareEventOf(kept) + all.rareEventOf(rewritten));
  });
  return {
    lower: union.probability(solver, untouched, disjoint, 'lower'),
    upper: Math.min(whole + sumOf(added), sumOf(sums), ceilingOf(terms, whole)),
    gain: all ? 1 : gains.reduce((a, b) => Math.max(a, b), 1),
  };
}

/** A monotone function of independent events that the formula implies, built from the formula's gates as they are. */
function monotoneHull({ circuit }: Compiler, root: Formula): Literal {
  const isWhole = ({ isElement, type }: Formula): boolean => isElement || type === 'not';
  const hulls = new Map<Formula, Literal>();
  for (const formula of bottomUp([root], (each) => (isWhole(each) ? [] : each.inputs)).order) {
    const { literal, needed, inputs, variable } = formula;
    if (isWhole(formula)) hulls.set(formula, circuit.isMonotone(literal) && variable === undefined ? literal : TRUE);
    else
      hulls.set(
        formula,
        circuit.atLeast(
          needed,
          inputs.map((input) => hulls.get(input)!),
        ),
      );
  }
  return hulls.get(root)!;
}

/**
 * The sum, over all the ways of passing through the rules, of the most that each can multiply a probability by. An
 * added event lowers that only if it is sure to be new to the cutset.
 */
function gainOf(compiler: Compiler, { rules }: RuledPart, present: ReadonlySet<Id>): number {
  const added = rules.flatMap(({ arms }) => arms.flatMap(({ adds }) => adds));
  const gain = ({ removes, adds }: BoundArm): number =>
    [
      ...removes.map((id) => (present.has(id) || added.includes(id) ? 1 / compiler.probabilityOf(id) : 1)),
      ...adds.map((id) =>
        present.has(id) || added.indexOf(id) < added.lastIndexOf(id) ? 1 : compiler.probabilityOf(id),
      ),
    ].reduce((product, factor) => product * factor, 1);
  return rules.reduce((product, { arms }) => product * (1 + sumOf(arms.filter(rewrites).map(gain))), 1);
}
