// Lists cutsets in falling order of value, by a best-first search of their zero-suppressed decision diagrams.
//
// Node n of a diagram has three numbers from `n * 3` on: its variable, its low child (the cutsets that lack the
// variable), and its high child (those that hold it). Node 0 has no cutsets, and node 1 has only the empty one.
import type { CutsetDiagram } from '../types/cutsets';
import { rootOf } from './cutset-diagram';

interface RankedSource {
  diagram: CutsetDiagram;
  /** The probability of each variable. */
  probabilities: readonly number[];
  /** Multiplies the probability of each of its cutsets. */
  factor: number;
}

interface RankedCutset<S> {
  source: S;
  variables: number[];
  /** The value never exceeds that of the cutset before. It is NaN if a number is still missing. */
  value: number;
}

/** A linked list of the variables chosen so far, last first, so that candidates can share their beginnings. */
interface Chosen {
  variable: number;
  before: Chosen | undefined;
}

/** Stands for the cutsets that join `chosen` to a cutset of `node`. `best` is the largest value among them. */
interface Candidate {
  best: number;
  source: number;
  node: number;
  /** The source's factor times the probabilities of `chosen`. */
  product: number;
  chosen: Chosen | undefined;
  /** Breaks ties in favour of the earlier candidate. */
  serial: number;
}

/** Stands in for a missing number, so that a qualitative tree lists its shortest cutsets first. */
const UNKNOWN_WEIGHT = 0.1;

function knownOrDefault(value: number): number {
  return Number.isNaN(value) ? UNKNOWN_WEIGHT : value;
}

/** Yields the cutsets of all the sources, largest first. It visits only the cutsets that the caller takes. */
export function* rankCutsets<S extends RankedSource>(sources: readonly S[]): Generator<RankedCutset<S>, void> {
  const largest = sources.map(({ diagram, probabilities }) => largestProducts(diagram, probabilities));
  const heap = new CandidateHeap();
  let serial = 0;
  const offer = (source: number, node: number, product: number, chosen: Chosen | undefined): void => {
    if (node !== 0)
      heap.push({ best: product * largest[source][node], source, node, product, chosen, serial: serial++ });
  };
  sources.forEach(({ diagram, factor }, source) => offer(source, rootOf(diagram), knownOrDefault(factor), undefined));
  let previous = Infinity;
  for (let candidate = heap.pop(); candidate; candidate = heap.pop()) {
    const { source } = candidate;
    const { diagram, factor, probabilities } = sources[source];
    let { node, product, chosen } = candidate;
    // Follow the likelier child down to a cutset, and leave the other child as a candidate.
    while (node > 1) {
      const variable = diagram[node * 3];
      const low = diagram[node * 3 + 1];
      const high = diagram[node * 3 + 2];
      const weight = knownOrDefault(probabilities[variable]);
      if (low === 0 || weight * largest[source][high] >= largest[source][low]) {
        offer(source, low, product, chosen);
        [node, product, chosen] = [high, product * weight, { variable, before: chosen }];
      } else {
        offer(source, high, product * weight, { variable, before: chosen });
        node = low;
      }
    }
    const variables: number[] = [];
    for (let link = chosen; link; link = link.before) variables.push(link.variable);
    // Equal products can differ in their last bit, by the order of their factors. This keeps the values from rising.
    previous = Math.min(previous, product);
    const unknown = Number.isNaN(factor) || variables.some((variable) => Number.isNaN(probabilities[variable]));
    yield { source: sources[source], variables, value: unknown ? NaN : previous };
  }
}

/** For each node, the probability of its likeliest cutset. */
export function largestProducts(diagram: CutsetDiagram, probabilities: readonly number[]): Float64Array {
  const root = rootOf(diagram);
  const largest = new Float64Array(root + 2);
  largest[1] = 1;
  for (let node = 2; node <= root; node++) {
    const weight = knownOrDefault(probabilities[diagram[node * 3]]);
    largest[node] = Math.max(largest[diagram[node * 3 + 1]], weight * largest[diagram[node * 3 + 2]]);
  }
  return largest;
}

function precedes(a: Candidate, b: Candidate): boolean {
  return a.best > b.best || (a.best === b.best && a.serial < b.serial);
}

class CandidateHeap {
  private readonly items: Candidate[] = [];

  push(item: Candidate): void {
    const { items } = this;
    let at = items.length;
    for (; at > 0 && precedes(item, items[(at - 1) >> 1]); at = (at - 1) >> 1) items[at] = items[(at - 1) >> 1];
    items[at] = item;
  }

  pop(): Candidate | undefined {
    const { items } = this;
    const first = items[0];
    const last = items.pop();
    if (!last || items.length === 0) return last;
    let at = 0;
    for (let child = 1; child < items.length; at = child, child = child * 2 + 1) {
      if (child + 1 < items.length && precedes(items[child + 1], items[child])) child++;
      if (!precedes(items[child], last)) break;
      items[at] = items[child];
    }
    items[at] = last;
    return first;
  }
}
