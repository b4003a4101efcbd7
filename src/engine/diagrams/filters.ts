// Operations that take a family of sets (a ZBDD) and a Boolean function (a BDD) over the same variable order.
import { ONE, ZERO, type Bdd, type Edge } from './bdd';
import { unwind, type Recursion } from './recursion';
import { NONE, UNIT, type Family, type Zbdd } from './zbdd';

/** The sets of `family` that make `edge` true when their variables are true and all others false. */
export function satisfying(bdd: Bdd, zbdd: Zbdd, family: Family, edge: Edge): Family {
  const known = new Map<number, Family>();
  const edgeCount = bdd.table.size * 2;
  function* keep(sets: Family, f: Edge): Recursion {
    const level = zbdd.level(sets);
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
 * family is never turned into a BDD, because the BDD of a truncated cutset list can be huge.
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
      const [without, withIt] = zbdd.level(sets) === level ? [zbdd.low(sets), zbdd.high(sets)] : [sets, NONE];
      const tested = bdd.level(f) === level;
      const low = yield extend(without, tested ? bdd.low(f) : f);
      // A variable that the function tests can be added to any set. Any other stays only in the sets that hold it.
      const high = yield tested
        ? extend(zbdd.union(withIt, zbdd.without(without, withIt)), bdd.high(f))
        : extend(withIt, f);
      result = zbdd.node(level, low, zbdd.without(high, low));
      known.set(key, result);
    }
    return result;
  }
  return unwind(extend(family, edge));
}
