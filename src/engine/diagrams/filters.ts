// Operations that take a family of sets (a ZBDD) and a Boolean function (a BDD) over the same variable order.
// A level is a position in that order, and an edge is a function. `NONE` is the family with no sets, and `UNIT` has
// only the empty set. `yield` makes a recursive call, which `unwind` runs off the call stack.
import { ONE, ZERO, type Bdd, type Edge } from './bdd';
import { unwind, type Recursion } from './recursion';
import { NONE, UNIT, type Family, type Zbdd } from './zbdd';

/** The sets of `family` that make `edge` true when their variables are true and all others false. */
export function satisfying(bdd: Bdd, zbdd: Zbdd, family: Family, edge: Edge): Family {
  const known = new Map<number, Family>();
  const edgeCount = bdd.table.size * 2;
  function* keep(sets: Family, f: Edge): Recursion {
    const level = zbdd.level(sets);
    // No set holds a variable above this level, so those variables are false.
    while (bdd.level(f) < level) f = bdd.low(f);
    if (f === ONE) return sets;
    if (f === ZERO || sets === NONE) return NONE;
    const key = sets * edgeCount + f;
    let result = known.get(key);
    if (result === undefined) {
      const tested = bdd.level(f) === level;
      const low = yield keep(zbdd.low(sets), tested ? bdd.low(f) : f);
      result = zbdd.node(level, low, yield keep(zbdd.high(sets), tested ? bdd.high(f) : f));
      known.set(key, result);
    }
    return result;
  }
  return unwind(keep(family, edge));
}

/**
 * The minimal sets that include a set of `family` and make `edge` true. No set of `family` may include another. The
 * family is never turned into a BDD, because the BDD of a truncated cutset list can be huge. `solutionsOf` gives
 * the minimal sets that make a function true.
 */
export function minimalExtensions(
  bdd: Bdd,
  zbdd: Zbdd,
  family: Family,
  edge: Edge,
  solutionsOf: (edge: Edge) => Family,
): Family {
  const known = new Map<number, Family>();
  const edgeCount = bdd.table.size * 2;
  function* extend(sets: Family, f: Edge): Recursion {
    if (f === ZERO || sets === NONE) return NONE;
    if (f === ONE) return sets;
    if (sets === UNIT) return solutionsOf(f);
    const key = sets * edgeCount + f;
    let result = known.get(key);
    if (result === undefined) {
      const level = Math.min(zbdd.level(sets), bdd.level(f));
      const [lacking, holding] = zbdd.level(sets) === level ? [zbdd.low(sets), zbdd.high(sets)] : [sets, NONE];
      const tested = bdd.level(f) === level;
      const low = yield extend(lacking, tested ? bdd.low(f) : f);
      // A variable that the function tests can be added to any set. Any other stays only in the sets that hold it.
      // Once it is added, a set that lacked it is no longer minimal if it includes one of `holding`, and is left out.
      const high = yield tested
        ? extend(zbdd.union(holding, zbdd.without(lacking, holding)), bdd.high(f))
        : extend(holding, f);
      // A result with the variable is minimal only if it includes no result that lacks the variable.
      result = zbdd.node(level, low, zbdd.without(high, low));
      known.set(key, result);
    }
    return result;
  }
  return unwind(extend(family, edge));
}
