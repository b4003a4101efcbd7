// Under the `logical` success treatment, a formula is multiplied out with each outermost negation read as true. That
// gives "products", which are sets of events, and the cutsets are the smallest products that make the whole formula
// true. They differ from the exact minimal cutsets only through "nested" events, which lie under two negations. For
// example, A AND NOT (A AND NOT B) has the exact cutset {A, B}. Its only product is {A}, so it has no logical cutset.
import { NONE, UNIT, type Family, type Zbdd } from '../diagrams/zbdd';
import type { Compiler } from '../logic/compiler';
import type { Formula } from '../logic/formula';
import { nestingOf, withoutNesting } from '../logic/nesting';

/** What a solver offers, in one ZBDD and under the limits of one query. */
interface ExactCutsets {
  zbdd: Zbdd;
  /** The exact minimal cutsets of a formula, as a family of sets in the ZBDD. */
  of(formula: Formula): Family;
  /** The level of a variable of the circuit, if a cutset can hold it. */
  levelOf(node: number): number | undefined;
}

/**
 * Derives the logical cutsets from the exact ones, which is far quicker than multiplying out. Every product that
 * satisfies the formula includes an exact cutset, and an exact cutset with no nested event is itself such a product. So
 * only those with a nested event are in doubt. This returns undefined if it cannot decide whether they are products.
 */
export function logicalFromExact(
  { circuit, formulas }: Compiler,
  formula: Formula,
  exact: ExactCutsets,
): Family | undefined {
  const { zbdd } = exact;
  // `inProducts` says that a product may hold a nested event, as when one also occurs outside all negations.
  const { nested, inProducts } = nestingOf(circuit, formula);
  const all = exact.of(formula);
  const levels = [...nested].flatMap((node) => exact.levelOf(node) ?? []).toSorted((a, b) => b - a);
  // Each nested event is a set of its own, so `without` drops the cutsets that hold any of them.
  const nestedEvents = levels.reduce((below, level) => zbdd.node(level, below, UNIT), NONE);
  const withoutNested = zbdd.without(all, nestedEvents);
  // If no product can hold a nested event, the cutsets that hold one are no products.
  if (!inProducts || withoutNested === all) return withoutNested;
  // A cutset with a nested event is still a product if it is a cutset of the parts that have no nesting.
  const undecided = zbdd.difference(zbdd.difference(all, withoutNested), exact.of(withoutNesting(formulas, formula)));
  return undecided === NONE ? all : undefined;
}
