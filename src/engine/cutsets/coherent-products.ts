import { bottomUp } from '../../model/graph';
import { NONE, UNIT, type Family, type Zbdd } from '../diagrams/zbdd';
import { atLeast } from '../logic/at-least';
import { FALSE, TRUE } from '../logic/circuit';
import type { Formula } from '../logic/formula';
import type { VariableOrder } from '../logic/variable-order';

/** The products of the formula multiplied out, with each outermost negation read as true. They are not minimised. */
export function coherentProducts(zbdd: Zbdd, order: VariableOrder, root: Formula): Family {
  const algebra = { always: UNIT, never: NONE, and: zbdd.join.bind(zbdd), or: zbdd.union.bind(zbdd) };
  const products = new Map<Formula, Family>();
  const productsOf = ({ type, literal, needed, inputs }: Formula): Family => {
    if (type === 'not') return UNIT;
    if (type === 'at-least') {
      const families = inputs.map((input) => products.get(input)!).toSorted((a, b) => zbdd.level(b) - zbdd.level(a));
      return atLeast(needed, families, algebra);
    }
    if (literal === TRUE || literal === FALSE) return literal === TRUE ? UNIT : NONE;
    order.include(literal);
    return zbdd.node(order.levelOf(literal >> 1), NONE, UNIT);
  };
  for (const formula of bottomUp([root], ({ type, inputs }) => (type === 'not' ? [] : inputs)).order) {
    products.set(formula, productsOf(formula));
  }
  return products.get(root)!;
}
