import { NONE, UNIT, type Family, type Zbdd } from '../diagrams/zbdd';
import type { Compiler } from '../logic/compiler';
import type { Formula } from '../logic/formula';
import { nestingOf, withoutNesting } from '../logic/nesting';

/** What a solver offers, in one ZBDD and under the limits of one query. */
interface ExactCutsets {
  zbdd: Zbdd;
  of(formula: Formula): Family;
  /** The level of a variable of the circuit, if a cutset can hold it. */
  levelOf(node: number): number | undefined;
}

/**
 * Derives the `logical` cutsets of a formula from its exact ones, which is far quicker than multiplying it out. Every
 * product that satisfies the formula includes an exact cutset, and an exact cutset with no nested event (see
 * `logic/nesting.ts`) is itself such a product. This returns undefined if it cannot decide that for some exact cutset.
 */
export function logicalFromExact(
  { circuit, formulas }: Compiler,
  formula: Formula,
  exact: ExactCutsets,
): Family | undefined {
  const { zbdd } = exact;
  const { nested, inProducts } = nestingOf(circuit, formula);
  const all = exact.of(formula);
  const levels = [...nested].flatMap((node) => exact.levelOf(node) ?? []).toSorted((a, b) => b - a);
  const nestedEvents = levels.reduce((below, level) => zbdd.node(level, below, UNIT), NONE);
  const withoutNested = zbdd.without(all, nestedEvents);
  if (!inProducts || withoutNested === all) return withoutNested;
  const undecided = zbdd.difference(zbdd.difference(all, withoutNested), exact.of(withoutNesting(formulas, formula)));
  return undecided === NONE ? all : undefined;
}
