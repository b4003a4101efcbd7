import { checkDeadline } from './deadline';
import { Memory } from './memory';

/** Running out of nodes is an ordinary outcome. The table stays consistent, so work can go on under a higher limit. */
export class NodeLimitReached extends Error {
  override name = 'NodeLimitReached';
}

/** Returns the result of `work`, or undefined if it runs out of nodes. */
export function withinNodeLimit<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof NodeLimitReached) return undefined;
    throw error;
  }
}

/** Counts of the work that diagrams have cost. */
export interface Work {
  nodes: number;
  cacheHits: number;
  cacheMisses: number;
}

/** The terminals lie below every variable. */
const TERMINAL_LEVEL = 0x7fffffff;
/** A node lists this many of its parents. Any further ones go to the hash table. */
const LISTED_PARENTS = 3;
const FIRST_CAPACITY = 1 << 10;
const FIRST_CACHE_SLOTS = 1 << 9;
const MAX_CACHE_SLOTS = 1 << 21;
/**
 * After so many cache misses, `recall` calls `afterManyMisses` to check the deadline and the size of the cache. The
 * first check comes early, so that V8 has seen that call before it optimises `recall`.
 */
const MISSES_BEFORE_FIRST_CHECK = 1 << 7;
const MISSES_BETWEEN_CHECKS = 1 << 16;

export function hash(a: number, b: number, c: number): number {
  const mixed = (Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b) + Math.imul(c, 0xc2b2ae35)) | 0;
  return mixed ^ (mixed >>> 15);
}

/**
 * The cache slot of an operation on the edges `a` and `b`. An operation tends to visit neighbouring nodes in turn, so
 * these get neighbouring slots, which spares memory accesses. Only each edge's block of 256 and its lowest bit (in a
 * BDD, the complement) are hashed. The edges without that bit are then added as an offset.
 */
function slotOf(operation: number, a: number, b: number): number {
  return (hash(operation + ((a & 1) << 3) + ((b & 1) << 4), a >> 8, b >> 8) + (b >> 1) + Math.imul(a >> 1, 5)) | 0;
}

/**
 * The nodes of a decision diagram, each stored once, and the cache of operations on them.
 * A node always comes after its children, so one pass in index order is a bottom-up pass.
 *
 * Each node keeps a short list of its parents, and `findOrAdd` searches the list of the newer child. That child was
 * usually made just before, so its list is empty or still in the processor's cache. Few nodes then need hashing.
 */
export class NodeTable {
  readonly stride = 4;
  /** Lends the table's arrays, and those of the passes over it that last no longer than it does. */
  readonly memory = new Memory();
  /** Four numbers for each node: level, low edge, high edge, and the next node in its list or bucket. */
  nodes = new Int32Array(FIRST_CAPACITY * 4);
  /** Four numbers for each slot: two operands, the operation and the result. Operation 0 marks an empty slot. */
  private cache = new Int32Array(FIRST_CACHE_SLOTS * 4);
  private cacheMask = FIRST_CACHE_SLOTS - 1;
  size: number;
  /** The most nodes that the table may hold. */
  limit = 0x7fffffff;
  /** For each node, the start of its list of parents. */
  private parents = new Int32Array(FIRST_CAPACITY);
  /** The hash table of the nodes that found their child's list full. */
  private buckets = new Int32Array(FIRST_CAPACITY / 4);
  private hashed = 0;
  private capacity = FIRST_CAPACITY;

  private hits = 0;
  private misses = 0;
  private missesUntilCheck = MISSES_BEFORE_FIRST_CHECK;
  private missesPerCheck = MISSES_BEFORE_FIRST_CHECK;
  /** The cache misses beyond four for each new node. They are taken as a sign that results are computed repeatedly. */
  private fruitlessMisses = 0;
  private sizeAtCheck = 0;
  /** `size - counted` is the number of nodes made since the last `addWorkTo`. `compact` lowers both alike. */
  private counted = 0;

  /** An edge is a node's index, shifted left by `tagBits`. A BDD has one such bit for complements, and a ZBDD none. */
  constructor(
    private readonly terminals: number,
    private readonly tagBits: number,
  ) {
    this.size = terminals;
    for (let node = 0; node < terminals; node++) this.nodes[node * 4] = TERMINAL_LEVEL;
  }

  findOrAdd(level: number, low: number, high: number): number {
    const { nodes, parents } = this;
    // The newer child is the one with the higher index. Node 0 is a terminal and nobody's parent, so it ends a list.
    const child = (low > high ? low : high) >> this.tagBits;
    let length = 0;
    for (let node = parents[child]; node !== 0; node = nodes[node * 4 + 3], length++) {
      if (nodes[node * 4 + 1] === low && nodes[node * 4 + 2] === high && nodes[node * 4] === level) return node;
    }
    if (length === LISTED_PARENTS) return this.findOrAddHashed(level, low, high);
    const node = this.add(level, low, high, parents[child]);
    this.parents[child] = node;
    return node;
  }

  /** Returns the cached result of an operation, or −1 if there is none. */
  recall(operation: number, a: number, b: number): number {
    const { cache } = this;
    const slot = (slotOf(operation, a, b) & this.cacheMask) * 4;
    if (cache[slot] === a && cache[slot + 1] === b && cache[slot + 2] === operation) {
      this.hits++;
      return cache[slot + 3];
    }
    this.misses++;
    if (--this.missesUntilCheck === 0) this.afterManyMisses();
    return -1;
  }

  remember(operation: number, a: number, b: number, result: number): void {
    const { cache } = this;
    const slot = (slotOf(operation, a, b) & this.cacheMask) * 4;
    cache[slot] = a;
    cache[slot + 1] = b;
    cache[slot + 2] = operation;
    cache[slot + 3] = result;
  }

  /** Adds the work since the last call to a total. */
  addWorkTo(total: Work): void {
    total.nodes += this.size - this.counted;
    total.cacheHits += this.hits;
    total.cacheMisses += this.misses;
    [this.counted, this.hits, this.misses] = [this.size, 0, 0];
  }

  /** Drops the nodes that no root leads to, and returns each survivor's new index. */
  compact(roots: Iterable<number>): Int32Array {
    const { nodes, size, terminals, tagBits } = this;
    // `moved` first marks each survivor with 1, from the top down. Each mark is then replaced by the new index.
    const moved = new Int32Array(size);
    for (const root of roots) moved[root >> tagBits] = 1;
    for (let node = size - 1; node >= terminals; node--) {
      if (moved[node] === 1) moved[nodes[node * 4 + 1] >> tagBits] = moved[nodes[node * 4 + 2] >> tagBits] = 1;
    }
    const tagMask = (1 << tagBits) - 1;
    let next = 0;
    for (; next < terminals; next++) moved[next] = next;
    for (let node = terminals; node < size; node++) {
      if (moved[node] === 0) continue;
      const low = nodes[node * 4 + 1];
      const high = nodes[node * 4 + 2];
      nodes[next * 4] = nodes[node * 4];
      nodes[next * 4 + 1] = (moved[low >> tagBits] << tagBits) | (low & tagMask);
      nodes[next * 4 + 2] = (moved[high >> tagBits] << tagBits) | (high & tagMask);
      moved[node] = next++;
    }
    this.counted -= size - next;
    this.sizeAtCheck = next;
    this.cache.fill(0);
    this.parents.fill(0, 0, size);
    this.buckets.fill(0);
    this.hashed = 0;
    // Adding the survivors again, each in its own place, fills the lists and the hash table.
    const { limit } = this;
    [this.size, this.limit] = [terminals, next];
    for (let at = terminals * 4; at < next * 4; at += 4) this.findOrAdd(nodes[at], nodes[at + 1], nodes[at + 2]);
    this.limit = limit;
    return moved;
  }

  /** Gives back all the memory that it can, for a table that is kept but will seldom grow. */
  shrink(): void {
    const { memory, size } = this;
    this.nodes = memory.keep(this.nodes, size * 4);
    this.parents = memory.keep(this.parents, size);
    this.capacity = size;
    this.buckets = memory.keep(this.buckets, this.buckets.length);
    this.cache = new Int32Array(FIRST_CACHE_SLOTS * 4);
    this.cacheMask = FIRST_CACHE_SLOTS - 1;
    memory.release();
  }

  private findOrAddHashed(level: number, low: number, high: number): number {
    const { nodes, buckets } = this;
    const bucket = hash(level, low, high) & (buckets.length - 1);
    for (let node = buckets[bucket]; node !== 0; node = nodes[node * 4 + 3]) {
      if (nodes[node * 4 + 1] === low && nodes[node * 4 + 2] === high && nodes[node * 4] === level) return node;
    }
    const node = (buckets[bucket] = this.add(level, low, high, buckets[bucket]));
    if (++this.hashed > buckets.length / 2) this.growBuckets();
    return node;
  }

  private add(level: number, low: number, high: number, next: number): number {
    const node = this.size;
    // Both rare cases share one call, since V8 throws its optimised code away on reaching a call that is new to it.
    if (node >= this.limit || node === this.capacity) this.grow();
    const { nodes } = this;
    nodes[node * 4] = level;
    nodes[node * 4 + 1] = low;
    nodes[node * 4 + 2] = high;
    nodes[node * 4 + 3] = next;
    this.size = node + 1;
    return node;
  }

  private grow(): void {
    if (this.size >= this.limit) throw new NodeLimitReached();
    // A small table grows in larger steps.
    const rounded = 2 ** Math.floor(Math.log2(this.size));
    const capacity = (this.capacity = rounded * (rounded < 1 << 16 ? 4 : 2));
    this.nodes = this.memory.withRoom(this.nodes, capacity * 4);
    this.parents = this.memory.withRoom(this.parents, capacity);
    // The larger the table, the fewer cache slots it gets for each node.
    this.growCache(Math.min(capacity / (capacity <= 1 << 16 ? 2 : capacity <= 1 << 18 ? 4 : 8), MAX_CACHE_SLOTS));
  }

  private growBuckets(): void {
    const { nodes, buckets: old } = this;
    const buckets = (this.buckets = this.memory.withRoom(new Int32Array(0), old.length * 4));
    for (let index = 0; index < old.length; index++) {
      for (let node = old[index], next = 0; node !== 0; node = next) {
        const bucket = hash(nodes[node * 4], nodes[node * 4 + 1], nodes[node * 4 + 2]) & (buckets.length - 1);
        next = nodes[node * 4 + 3];
        nodes[node * 4 + 3] = buckets[bucket];
        buckets[bucket] = node;
      }
    }
  }

  /** Many misses with few new nodes mean that results fall out of the cache and are computed again, so it grows. */
  private afterManyMisses(): void {
    checkDeadline();
    const newNodes = this.size - this.sizeAtCheck;
    this.fruitlessMisses = Math.max(0, this.fruitlessMisses + this.missesPerCheck - 4 * newNodes);
    this.missesUntilCheck = this.missesPerCheck = MISSES_BETWEEN_CHECKS;
    this.sizeAtCheck = this.size;
    if (this.fruitlessMisses < 2 * this.cacheMask) return;
    this.fruitlessMisses = 0;
    this.growCache(Math.min(4 * (this.cacheMask + 1), 4 * MAX_CACHE_SLOTS));
  }

  private growCache(slots: number): void {
    if (slots <= this.cacheMask + 1) return;
    const old = this.cache;
    this.cache = this.memory.withRoom(new Int32Array(0), slots * 4);
    this.cacheMask = slots - 1;
    for (let slot = 0; slot < old.length; slot += 4) {
      if (old[slot + 2] !== 0) this.remember(old[slot + 2], old[slot], old[slot + 1], old[slot + 3]);
    }
  }
}
