// Heuristics for the variable order of a binary decision diagram (BDD). Each puts the leaves of some logic (its
// variables and modules) in a row, so that few gates are open at any point. A gate is open if some of its inputs lie
// before that point and some after. A BDD has to remember the state of each open gate, so its size grows exponentially
// with their number.

/** Logic whose nodes are numbered with the leaves first, and then the gates after their inputs. The top comes last. */
export interface FlatLogic {
  /** The number of leaves. */
  leaves: number;
  inputs: readonly (readonly number[])[];
}

/** Rates an input by its number of leaves, and how many of those are in the row already. The highest goes first. */
type Preference = (all: number, placed: number) => number;

const MOST_COMPLETE: Preference = (all, placed) => placed / all;
const MOST_PLACED: Preference = (_, placed) => placed;
const LARGEST: Preference = (all, placed) => (placed === all ? Infinity : all);

/** While more inputs than this are left, they are taken in order, since rating them all takes quadratic time. */
const MAX_INPUTS_TO_RATE = 64;
const FORCE_ROUNDS = 12;
/** Measured on public trees, each open gate makes a diagram wider by about e to this power. */
const GROWTH_PER_GATE = 0.3;

function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const fours = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The support of each node, which is the set of leaves under it. Each is a bit set of `words` 32-bit words. */
class Supports {
  readonly words: number;
  readonly sizes: Int32Array;
  private readonly bits: Int32Array;

  constructor({ leaves, inputs }: FlatLogic) {
    const words = (this.words = (leaves + 31) >> 5);
    const bits = (this.bits = new Int32Array(inputs.length * words));
    this.sizes = new Int32Array(inputs.length).fill(1, 0, leaves);
    for (let leaf = 0; leaf < leaves; leaf++) bits[leaf * words + (leaf >> 5)] = 1 << leaf;
    for (let gate = leaves; gate < inputs.length; gate++) {
      for (let word = 0; word < words; word++) {
        let any = 0;
        for (let index = 0; index < inputs[gate].length; index++) any |= bits[inputs[gate][index] * words + word];
        bits[gate * words + word] = any;
        this.sizes[gate] += countBits(any);
      }
    }
  }

  countAmong(node: number, set: Int32Array): number {
    let count = 0;
    for (let word = 0; word < this.words; word++) {
      const common = this.bits[node * this.words + word] & set[word];
      if (common !== 0) count += countBits(common);
    }
    return count;
  }
}

/**
 * A depth-first walk that chooses each next input by what has been placed so far. If it `interleaves`, a new leaf goes
 * directly after the leaf that was last visited, and not at the end (Fujii and others). Meeting a node again counts as
 * a visit. So if the row is A B C, and the next gate has the inputs A and D, the row becomes A D B C.
 */
function walk({ leaves, inputs }: FlatLogic, supports: Supports, prefer: Preference, interleaves: boolean): number[] {
  /** The leaves in the row, one bit each. A shift counts modulo 32, so `1 << leaf` is the bit within its word. */
  const placed = new Int32Array(supports.words);
  /** The row as a linked list: `next[leaf]` is the following leaf, and `next[leaves]` is the first. */
  const next = new Int32Array(leaves + 1).fill(-1);
  /** For each node that has been visited, the leaf that was visited last under it. */
  const ends = new Int32Array(inputs.length).fill(-1);
  /** The leaf that the next new one will follow, or at first the head of the list. */
  let last = leaves;
  // The gates on the path from the top, and for each of them the inputs that are still to be visited.
  const gates = [inputs.length - 1];
  const waiting = [[...inputs[gates[0]]]];
  while (gates.length > 0) {
    const unvisited = waiting[waiting.length - 1];
    if (unvisited.length === 0) {
      waiting.pop();
      ends[gates.pop()!] = last;
      continue;
    }
    let chosen = 0;
    const toRate = unvisited.length > 1 && unvisited.length <= MAX_INPUTS_TO_RATE ? unvisited.length : 0;
    for (let index = 0, best = -1; index < toRate; index++) {
      const each = unvisited[index];
      const size = supports.sizes[each];
      // A visited node has all its leaves in the row, and an unvisited leaf has none. Only a new gate needs counting.
      const inRow = ends[each] >= 0 ? size : each < leaves ? 0 : supports.countAmong(each, placed);
      const rating = prefer(size, inRow);
      if (rating <= best) continue;
      best = rating;
      chosen = index;
    }
    const node = unvisited.splice(chosen, 1)[0];
    if (ends[node] >= 0) last = interleaves ? ends[node] : last;
    else if (node >= leaves) {
      gates.push(node);
      waiting.push(inputs[node].slice());
    } else {
      // A new leaf is linked in after `last`, and becomes the leaf that was last visited.
      next[node] = next[last];
      last = next[last] = ends[node] = node;
      placed[node >> 5] |= 1 << node;
    }
  }
  const row: number[] = [];
  for (let leaf = next[leaves]; leaf >= 0; leaf = next[leaf]) row.push(leaf);
  return row;
}

/**
 * Aloul and others' FORCE. Each gate forms a cluster with its inputs, whose centre is their mean place. A round moves
 * each node to the mean of the centres of its clusters, and then numbers the places afresh in that order.
 */
function pulledTogether({ leaves, inputs }: FlatLogic, row: readonly number[]): number[] {
  const { length } = inputs;
  const [places, sums, counts, keys] = [0, 1, 2, 3].map(() => new Float64Array(length));
  row.forEach((leaf, place) => (places[leaf] = place));
  for (let gate = leaves; gate < length; gate++) {
    counts[gate]++;
    inputs[gate].forEach((input) => {
      counts[input]++;
      places[gate] += places[input] / inputs[gate].length;
    });
  }
  for (let round = 0; round < FORCE_ROUNDS; round++) {
    sums.fill(0);
    for (let gate = leaves; gate < length; gate++) {
      const own = inputs[gate];
      let centre = places[gate];
      for (let index = 0; index < own.length; index++) centre += places[own[index]];
      centre /= own.length + 1;
      sums[gate] += centre;
      for (let index = 0; index < own.length; index++) sums[own[index]] += centre;
    }
    // A key packs a node's new place, to 1/1024, with the node itself, so that the keys can be sorted as plain numbers.
    for (let node = 0; node < length; node++)
      keys[node] = Math.round((sums[node] / counts[node]) * 1024) * length + node;
    keys.sort();
    for (let place = 0; place < length; place++) places[keys[place] % length] = place;
  }
  return row.toSorted((a, b) => places[a] - places[b]);
}

/**
 * A rough measure of the size of the BDD. At each point of the row it takes the smaller of two counts: the gates that
 * have some but not all of their inputs complete, and the complete nodes that an incomplete gate uses. A node is
 * complete once all its leaves have been passed. The state of either set is enough for the BDD to remember there. The
 * widths that these counts suggest are added up over the row.
 */
function estimateSize({ leaves, inputs }: FlatLogic, row: readonly number[]): number {
  // For each node, the place of its last leaf, and the place at which the last gate that uses it is complete.
  const [complete, neededUntil] = [0, 1].map(() => new Int32Array(inputs.length));
  // By how much each of the two counts changes at each place.
  const [opened, held] = [0, 1].map(() => new Int32Array(leaves));
  row.forEach((leaf, place) => (complete[leaf] = place));
  for (let gate = leaves; gate < inputs.length; gate++) {
    const own = inputs[gate];
    let first = leaves;
    for (let index = 0; index < own.length; index++) {
      first = Math.min(first, complete[own[index]]);
      complete[gate] = Math.max(complete[gate], complete[own[index]]);
    }
    opened[first]++;
    opened[complete[gate]]--;
    for (let index = 0; index < own.length; index++)
      neededUntil[own[index]] = Math.max(neededUntil[own[index]], complete[gate]);
  }
  for (let node = 0; node < inputs.length - 1; node++) {
    held[complete[node]]++;
    held[neededUntil[node]]--;
  }
  let size = 0;
  for (let place = 0, open = 0, waiting = 0; place < leaves; place++)
    size += Math.exp(GROWTH_PER_GATE * Math.min((open += opened[place]), (waiting += held[place])));
  return size;
}

/** Several rows of the leaves, the most promising first. */
export function arrangementsOf(logic: FlatLogic): number[][] {
  const supports = new Supports(logic);
  const byLargest = walk(logic, supports, LARGEST, true);
  const rows = [
    walk(logic, supports, MOST_COMPLETE, false),
    walk(logic, supports, MOST_PLACED, true),
    byLargest,
    pulledTogether(logic, byLargest),
  ];
  const sizes = new Map(rows.map((row) => [row, estimateSize(logic, row)]));
  return rows.toSorted((a, b) => sizes.get(a)! - sizes.get(b)! || 0);
}
