// Finds the "nested" variables, which lie under two negations, as B does in NOT (A AND NOT B). The failure of such an
// event can help a success.
//
// That matters to the `logical` success treatment. It takes each outermost negation as true, which leaves the "coherent
// part" of a formula. It multiplies that out into "products", which are sets of events, and keeps those that make the
// whole formula true. Only nested variables can make these cutsets differ from the exact ones.
//
// A formula is logic as it was written, and its `literal` is the same function in the circuit, the shared graph of
// gates. An "element" is a gate or event of the model. A "stored function" is a leaf that stands for the already solved
// input of a link between event trees.
import { reachable } from '../../model/base/graph';
import { cached } from '../../model/base/maps';
import type { Circuit } from './circuit';
import { isElementOrNegation, mapParts, NEVER, type Formula, type Formulas } from './formula';

export interface Nesting {
  /** The variables that lie under two negations, as nodes of the circuit. */
  nested: ReadonlySet<number>;
  /** Whether one of those also occurs outside all negations, so that a product of the coherent part can hold it. */
  inProducts: boolean;
}

interface Occurrences {
  nested: ReadonlySet<number>;
  /** The nodes that occur outside all negations. */
  coherent: ReadonlySet<number>;
}

const occurrencesCache = new WeakMap<Formula, Occurrences>();
const negatedCache = new WeakMap<Formula, ReadonlySet<number>>();

/** The variables that occur negated in a formula. */
function negatedIn(circuit: Circuit, formula: Formula): ReadonlySet<number> {
  return cached(negatedCache, formula, () => {
    // A literal is twice its node, plus 1 if it is negated. The walk hands each negation down to the inputs, and
    // stops at a monotone literal, under which no variable is negated.
    const literals = reachable([formula.literal], (literal) =>
      circuit.isMonotone(literal) ? [] : circuit.inputs[literal >> 1].map((input) => input ^ (literal & 1)),
    );
    return new Set(
      [...literals].flatMap((literal) => (literal & 1 && circuit.isVariable(literal >> 1) ? literal >> 1 : [])),
    );
  });
}

/**
 * The formulas under `root` that lie outside all negations, and the outermost negations. Without `entersElements`, it
 * also stops at the gates of the model.
 */
function outerParts(root: Formula, entersElements: boolean): Formula[] {
  return [
    ...reachable([root], ({ type, inputs, isElement }) =>
      type === 'not' || (isElement && !entersElements) ? [] : inputs,
    ),
  ];
}

function occurrencesIn(circuit: Circuit, part: Formula): Occurrences {
  return cached(occurrencesCache, part, () => {
    const parts = outerParts(part, true);
    const leaves = parts.filter(({ type }) => type === 'leaf').map(({ literal }) => literal);
    // `negations` is the depth to which negations are nested in a formula. An `at-least` gate is skipped, since its
    // inputs are among the parts. Under a `not`, the variables that are negated again are nested. What remains is a
    // stored function, which no longer says where its negations were, so any of its variables may be nested.
    const nested = parts.flatMap(({ type, negations, inputs, literal }) =>
      negations < 2 || type === 'at-least'
        ? []
        : [...(type === 'not' ? negatedIn(circuit, inputs[0]) : circuit.variablesOf(literal))],
    );
    return { nested: new Set(nested), coherent: new Set(circuit.upTo(leaves)) };
  });
}

export function nestingOf(circuit: Circuit, root: Formula): Nesting {
  const elements = outerParts(root, false).filter(isElementOrNegation);
  const parts = elements.map((part) => occurrencesIn(circuit, part));
  const nested = new Set(parts.flatMap((part) => [...part.nested]));
  // The products of a stored function can hold events that the function itself does not depend on, so with one of
  // those, a product has to be assumed to hold a nested variable.
  const inProducts =
    elements.some(({ stored }) => stored) ||
    parts.some(({ coherent }) => [...nested].some((node) => coherent.has(node)));
  return { nested, inProducts };
}

/** A formula that implies `root`. Each model gate or negation that has a nested variable is replaced by false. */
export function withoutNesting(formulas: Formulas, root: Formula): Formula {
  const ofPart = (part: Formula): Formula => (occurrencesIn(formulas.circuit, part).nested.size > 0 ? NEVER : part);
  return mapParts(root, ofPart, (needed, inputs) => formulas.atLeast(needed, inputs));
}
