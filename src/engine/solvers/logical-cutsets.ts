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
 * valid product includes an exact cutset, and an exact cutset with no nested event is a product. It returns undefined
 * if an exact cutset is left that may or may not be a product.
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
  const plain = zbdd.without(
    all,
    levels.reduce((below, level) => zbdd.node(level, below, UNIT), NONE),
  );
  if (!inProducts || plain === all) return plain;
  const doubtful = zbdd.difference(zbdd.difference(all, plain), exact.of(withoutNesting(formulas, formula)));
  return doubtful === NONE ? all : undefined;
}
