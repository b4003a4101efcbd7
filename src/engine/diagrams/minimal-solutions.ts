import { withRoom } from './arrays';
import { ONE, ZERO, type Bdd, type Edge } from './bdd';
import { unwind, type Recursion } from './recursion';
import { NONE, UNIT, type Family, type Zbdd } from './zbdd';

/**
 * Rauzy's algorithm: the smallest sets of variables that make a function true when all others are false.
 * Valid until either table is compacted.
 */
export class MinimalSolutions {
  /** By edge: its family plus one, or 0 while unknown. */
  private known = Int32Array.of(UNIT + 1, NONE + 1);

  constructor(
    private readonly bdd: Bdd,
    private readonly zbdd: Zbdd,
  ) {}

  of(root: Edge, monotone: boolean): Family {
    const { bdd, zbdd } = this;
    const known = (this.known = withRoom(this.known, (root | 1) + 1));
    const stack = [root];
    while (stack.length > 0) {
      const edge = stack[stack.length - 1];
      if (known[edge] !== 0) {
        stack.pop();
        continue;
      }
      const low = known[bdd.low(edge)] - 1;
      const high = known[bdd.high(edge)] - 1;
      if (low < 0) stack.push(bdd.low(edge));
      // The empty set absorbs every other.
      else if (low === UNIT) known[edge] = UNIT + 1;
      else if (high < 0) stack.push(bdd.high(edge));
      else {
        // In a monotone function, a minimal solution of the high half that includes one of the low half equals it.
        const needingVariable = monotone ? zbdd.difference(high, low) : zbdd.without(high, low);
        known[edge] = zbdd.node(bdd.level(edge), low, needingVariable) + 1;
      }
    }
    return known[root] - 1;
  }
}

/** The sets of `family` that make `edge` true when their variables are true and all others false. */
export function satisfying(bdd: Bdd, zbdd: Zbdd, family: Family, edge: Edge): Family {
  const known = new Map<number, Family>();
  const edges = bdd.table.size * 2;
  function* keep(sets: Family, f: Edge): Recursion {
    const level = zbdd.level(sets);
    while (bdd.level(f) < level) f = bdd.low(f);
    if (f === ONE) return sets;
    if (f === ZERO || sets === NONE) return NONE;
    const key = sets * edges + f;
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
