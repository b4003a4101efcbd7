// Finds how the minimal cutset upper bound (MCUB) of a list depends on each event, without listing the cutsets. The
// MCUB is 1 − Π(1 − p), and ln(1 − p) is the series −Σ p^k / k, each term of which is one pass over the diagram. A
// diagram has three numbers for each node: its variable, its low child (the cutsets that lack the variable) and its
// high child (those that hold it). Node 0 has no cutsets, and node 1 has only the empty one. The "rest" of a cutset is
// what is left without one event. Children come before their parents, and variables rise in number from the root down.
import type { Id } from '../../model/kinds/types';
import { rootOf } from '../cutsets/cutset-diagram';
import { largestProducts } from '../cutsets/ranking';
import { logOfComplement, SERIES_LIMIT } from '../cutsets/summary';
import type { CutsetDiagram, CutsetSummary } from '../types/cutsets';
import type { Sensitivities } from './sensitivity';

const SERIES_PRECISION = 1e-13;
/** A difference of logarithms that is less than this share of them has lost too many digits. */
const MIN_SHARE = 1e-3;

/** Either the cutsets that hold a variable, with it taken out, or the cutsets that lack it. */
function restrict(diagram: CutsetDiagram, variable: number, to: 'holding' | 'lacking'): CutsetDiagram {
  const holding = to === 'holding';
  const root = rootOf(diagram);
  // The two terminal nodes come first, with three numbers each.
  const kept = [0, 0, 0, 0, 0, 0];
  const add = (own: number, low: number, high: number): number => {
    if (high === 0) return low;
    kept.push(own, low, high);
    return kept.length / 3 - 1;
  };
  // For each node, its restriction in the new diagram, and if it lies below `variable`, its unchanged copy.
  const [copies, results] = [new Int32Array(root + 2), new Int32Array(root + 2)];
  copies[1] = 1;
  results[1] = holding ? 0 : 1;
  for (let node = 2; node <= root; node++) {
    const own = diagram[node * 3];
    const low = diagram[node * 3 + 1];
    const high = diagram[node * 3 + 2];
    if (own > variable) copies[node] = add(own, copies[low], copies[high]);
    if (own < variable) results[node] = add(own, results[low], results[high]);
    else if (own === variable) results[node] = copies[holding ? high : low];
    else results[node] = holding ? 0 : copies[node];
  }
  // The root must be the last node.
  return Int32Array.from(kept.slice(0, (results[root] + 1) * 3));
}

/** For each variable, the largest product of the other events of a cutset that holds it, or −1 if none holds it. */
function largestRests({ diagram, probabilities }: CutsetSummary): Float64Array {
  const root = rootOf(diagram);
  // The largest product from each node down, and from the root to each node.
  const below = largestProducts(diagram, probabilities);
  const above = new Float64Array(root + 2).fill(1, root);
  const largest = new Float64Array(probabilities.length).fill(-1);
  for (let node = root; node >= 2; node--) {
    const variable = diagram[node * 3];
    const low = diagram[node * 3 + 1];
    const high = diagram[node * 3 + 2];
    largest[variable] = Math.max(largest[variable], above[node] * below[high]);
    above[low] = Math.max(above[low], above[node]);
    above[high] = Math.max(above[high], above[node] * probabilities[variable]);
  }
  return largest;
}

/**
 * For each variable, the sum over the cutsets that hold it of the product of the weights of their other events. `below`
 * and `above` are working space, for the sums from each node down and from the root to each node.
 */
function sumsOfRests(
  diagram: CutsetDiagram,
  weights: Float64Array,
  below: Float64Array,
  above: Float64Array,
): Float64Array {
  const root = rootOf(diagram);
  const sums = new Float64Array(weights.length);
  for (let node = 2; node <= root; node++)
    below[node] = below[diagram[node * 3 + 1]] + weights[diagram[node * 3]] * below[diagram[node * 3 + 2]];
  above.fill(0).fill(1, root);
  for (let node = root; node >= 2; node--) {
    const variable = diagram[node * 3];
    const high = diagram[node * 3 + 2];
    sums[variable] += above[node] * below[high];
    above[diagram[node * 3 + 1]] += above[node];
    above[high] += above[node] * weights[variable];
  }
  return sums;
}

/**
 * For each variable, ln Π(1 − p) over the cutsets that hold it. There is one value for each list in `scenarios`, which
 * gives that variable's probability while the others keep theirs. A cutset's p is then `own × rest`: the variable's
 * probability in the scenario, times the product of the other events. So Σ p^k is own^k × Σ rest^k, and one pass over
 * the diagram gives Σ rest^k for all variables and scenarios.
 */
function logsHolding(summary: CutsetSummary, scenarios: (readonly number[])[]): Map<number, number[]> {
  const { diagram, probabilities } = summary;
  const logs = new Map<number, number[]>();
  const bySeries: { variable: number; scenario: number; own: number }[] = [];
  // The largest probability of any cutset in a series, which decides how quickly the terms fall.
  let ratio = 0;
  largestRests(summary).forEach((rest, variable) => {
    if (rest < 0) return;
    let holding: CutsetDiagram | undefined;
    // The series is too slow for a likely cutset. Where it does serve, the value starts at 0 and is filled in below.
    const logOf = (given: readonly number[], scenario: number): number => {
      const own = given[variable];
      if (own * rest === 1) return -Infinity;
      if (own * rest > SERIES_LIMIT)
        return logOfComplement((holding ??= restrict(diagram, variable, 'holding')), probabilities, own);
      bySeries.push({ variable, scenario, own });
      ratio = Math.max(ratio, own * rest);
      return 0;
    };
    logs.set(variable, scenarios.map(logOf));
  });
  // In round k of the series, each weight is a probability to the power k.
  const weights = Float64Array.from(probabilities);
  // The empty cutset, which is node 1, has the product 1.
  const [below, above] = [0, 1].map(() => new Float64Array(rootOf(diagram) + 2).fill(1, 1, 2));
  for (let k = 1; bySeries.length > 0 && ratio ** (k - 1) > SERIES_PRECISION; k++) {
    const sums = sumsOfRests(diagram, weights, below, above);
    for (const { variable, scenario, own } of bySeries)
      logs.get(variable)![scenario] -= (sums[variable] * own ** k) / k;
    probabilities.forEach((probability, variable) => (weights[variable] *= probability));
  }
  return logs;
}

/**
 * For each event, the MCUB of the cutsets that hold it, each times `factor`. This is the numerator of its
 * Fussell-Vesely importance. A scenario changes only the one event in question, so `factor` enters each cutset once.
 */
export function mcubsHolding(summary: CutsetSummary, factor = 1): Map<Id, number> {
  const logs = logsHolding(summary, [summary.probabilities.map((probability) => probability * factor)]);
  // `0 - x` gives 0 where `-x` would give −0.
  return new Map([...logs].map(([variable, [log]]) => [summary.events[variable], 0 - Math.expm1(log)]));
}

/** The sensitivity of the MCUB to each event. When an event is set to 1, the cutsets are not minimised again. */
export function mcubSensitivities(summary: CutsetSummary): Sensitivities {
  const { diagram, events, probabilities } = summary;
  const all = logOfComplement(diagram, probabilities);
  const found: Sensitivities = new Map();
  // Each of these is ln Π(1 − p): `all` over all cutsets, `holding` over those that hold the event, and `lacking` over
  // the others. `certain` is `holding` with the event at 1. An MCUB is 1 − exp of such a logarithm. `slope` is
  // `atOne - atZero`, and `rise` is the actual MCUB minus `atZero`, both factored so that no digits cancel.
  for (const [variable, [holding, certain]] of logsHolding(summary, [probabilities, probabilities.map(() => 1)])) {
    // The logarithms are negative, so this asks that `all - holding` is at least `MIN_SHARE` of `all` in size.
    const precise = Number.isFinite(all) && all - holding < all * MIN_SHARE;
    const lacking = precise ? all - holding : logOfComplement(restrict(diagram, variable, 'lacking'), probabilities);
    found.set(events[variable], {
      probability: probabilities[variable],
      atZero: 0 - Math.expm1(lacking),
      atOne: 0 - Math.expm1(lacking + certain),
      slope: 0 - Math.exp(lacking) * Math.expm1(certain),
      rise: 0 - Math.exp(lacking) * Math.expm1(holding),
    });
  }
  return found;
}
