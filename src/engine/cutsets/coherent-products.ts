import { bottomUp } from '../../model/base/graph';
import { NONE, UNIT, type Family, type Zbdd } from '../diagrams/zbdd';
import { atLeast } from '../logic/at-least';
import type { Formula } from '../logic/formula';

/**
 * Multiplies out the coherent part of a formula, which is the formula with each outermost negation read as true. The
 * result is a sum of "products", each a set of events, and is not minimised. `trim` drops the products below the cutoff
 * as they arise, since more events only make a product less likely. A family is such a sum, held in a ZBDD: `NONE` has
 * no products, `UNIT` has only the empty one, and `join` multiplies two families out.
 */
export function coherentProducts(
  zbdd: Zbdd,
  root: Formula,
  ofLeaf: (leaf: Formula) => Family,
  trim: (family: Family) => Family,
): Family {
  const algebra = {
    always: UNIT,
    never: NONE,
    and: (a: Family, b: Family) => trim(zbdd.join(a, b)),
    or: zbdd.union.bind(zbdd),
  };
  const products = new Map<Formula, Family>();
  const productsOf = (formula: Formula): Family => {
    if (formula.type !== 'at-least') return formula.type === 'not' ? UNIT : ofLeaf(formula);
    // Every gate is an `at-least`, AND and OR included. The inputs whose top variable lies deepest go first, so that
    // the diagram grows from the bottom up.
    const families = formula.inputs
      .map((input) => products.get(input)!)
      .toSorted((a, b) => zbdd.level(b) - zbdd.level(a));
    return atLeast(formula.needed, families, algebra);
  };
  for (const formula of bottomUp([root], ({ type, inputs }) => (type === 'not' ? [] : inputs)).order) {
    products.set(formula, productsOf(formula));
  }
  return products.get(root)!;
}
