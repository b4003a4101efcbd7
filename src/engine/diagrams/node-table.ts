import { checkDeadline } from './deadline';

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

export interface Work {
  nodes: number;
  cacheHits: number;
  cacheMisses: number;
}

/** The terminals lie below every variable. */
const TERMINAL_LEVEL = 0x7fffffff;
/** A node whose near bucket holds this many goes to its far bucket instead. */
const FULL_BUCKET = 4;
const FIRST_CAPACITY = 1 << 10;
const IDLE_CACHE_SLOTS = 1 << 16;
const MAX_CACHE_SLOTS = 1 << 21;
const MISSES_BETWEEN_CHECKS = 1 << 16;

export function hash(a: number, b: number, c: number): number {
  const mixed = (Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b) + Math.imul(c, 0xc2b2ae35)) | 0;
  return mixed ^ (mixed >>> 15);
}

/** Operands that are close together get slots that are close together, since an operation visits them in turn. */
function slotOf(operation: number, a: number, b: number): number {
  return hash(operation, a >> 5, b >> 5) + (b & 31) + ((a & 31) << 5);
}

/**
 * The nodes of a decision diagram, each stored once, and the cache of operations on them.
 * A node always comes after its children, so one pass in index order is a bottom-up pass.
 */
export class NodeTable {
  readonly stride = 4;
  /** Four numbers for each node: level, low edge, high edge, and the next node in its bucket. */
  nodes = new Int32Array(FIRST_CAPACITY * 4);
  /** Four numbers for each slot: two operands, the operation and the result. Operation 0 marks an empty slot. */
  private cache = new Int32Array(FIRST_CAPACITY * 2);
  private cacheMask = FIRST_CAPACITY / 2 - 1;
  size: number;
  /** The most nodes that the table may hold. */
  limit = 0x7fffffff;
  private buckets = new Int32Array(FIRST_CAPACITY);

  private hits = 0;
  private misses = 0;
  private fruitlessMisses = 0;
  private sizeAtCheck = 0;
  /** The size at which work was last counted, less the nodes that have been dropped since. */
  private counted = 0;

  /** An edge holds its node above `tagBits` bits of its own. */
  constructor(
    private readonly terminals: number,
    private readonly tagBits: number,
  ) {
    this.size = terminals;
    for (let node = 0; node < terminals; node++) this.nodes[node * 4] = TERMINAL_LEVEL;
  }

  findOrAdd(level: number, low: number, high: number): number {
    const { nodes, buckets } = this;
    const mask = buckets.length - 1;
    let bucket = this.nearBucket(level, low, high) & mask;
    let length = 0;
    for (let node = buckets[bucket]; node !== 0; node = nodes[node * 4 + 3], length++) {
      if (nodes[node * 4 + 1] === low && nodes[node * 4 + 2] === high && nodes[node * 4] === level) return node;
    }
    if (length >= FULL_BUCKET) {
      bucket = hash(level, low, high) & mask;
      for (let node = buckets[bucket]; node !== 0; node = nodes[node * 4 + 3]) {
        if (nodes[node * 4 + 1] === low && nodes[node * 4 + 2] === high && nodes[node * 4] === level) return node;
      }
    }
    const node = this.size;
    if (node >= this.limit) throw new NodeLimitReached();
    if (node === buckets.length) {
      this.grow();
      return this.findOrAdd(level, low, high);
    }
    this.size++;
    nodes[node * 4] = level;
    nodes[node * 4 + 1] = low;
    nodes[node * 4 + 2] = high;
    nodes[node * 4 + 3] = buckets[bucket];
    buckets[bucket] = node;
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
    if (++this.misses % MISSES_BETWEEN_CHECKS === 0) this.afterManyMisses();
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
    this.size = this.sizeAtCheck = next;
    this.buckets.fill(0);
    this.cache.fill(0);
    this.fillBuckets();
    return moved;
  }

  /** Frees most of the cache's memory, for a table that is kept but will seldom grow. */
  shrinkCache(): void {
    if (this.cache.length <= IDLE_CACHE_SLOTS * 4) return;
    this.cache = new Int32Array(IDLE_CACHE_SLOTS * 4);
    this.cacheMask = IDLE_CACHE_SLOTS - 1;
  }

  /**
   * A bucket within 1,024 places of the node's newer child. Most children were made just before, so that part of the
   * table is still in the processor's cache. The far bucket is a plain hash, and keeps every chain short.
   */
  private nearBucket(level: number, low: number, high: number): number {
    return ((low > high ? low : high) >> this.tagBits) + (Math.imul(low + high + level * 7919, 0x9e3779b1) >>> 22);
  }

  private grow(): void {
    // Growing rehashes every node, so a small table grows in larger steps.
    const capacity = this.buckets.length * (this.buckets.length < 1 << 18 ? 4 : 2);
    const nodes = new Int32Array(capacity * 4);
    nodes.set(this.nodes);
    this.nodes = nodes;
    this.buckets = new Int32Array(capacity);
    this.fillBuckets();
    this.growCache(Math.min(capacity / 2, MAX_CACHE_SLOTS));
  }

  /** Work that makes few nodes for its misses is repeating itself, because its results do not stay in the cache. */
  private afterManyMisses(): void {
    checkDeadline();
    this.fruitlessMisses = Math.max(
      0,
      this.fruitlessMisses + MISSES_BETWEEN_CHECKS - 4 * (this.size - this.sizeAtCheck),
    );
    this.sizeAtCheck = this.size;
    if (this.fruitlessMisses < 2 * this.cacheMask) return;
    this.fruitlessMisses = 0;
    this.growCache(Math.min(4 * (this.cacheMask + 1), 4 * MAX_CACHE_SLOTS));
  }

  private growCache(slots: number): void {
    if (slots <= this.cacheMask + 1) return;
    const old = this.cache;
    this.cache = new Int32Array(slots * 4);
    this.cacheMask = slots - 1;
    for (let slot = 0; slot < old.length; slot += 4) {
      if (old[slot + 2] !== 0) this.remember(old[slot + 2], old[slot], old[slot + 1], old[slot + 3]);
    }
  }

  private fillBuckets(): void {
    const { nodes, buckets, size } = this;
    const mask = buckets.length - 1;
    for (let node = this.terminals; node < size; node++) {
      let bucket = this.nearBucket(nodes[node * 4], nodes[node * 4 + 1], nodes[node * 4 + 2]) & mask;
      let length = 0;
      for (let other = buckets[bucket]; other !== 0 && length < FULL_BUCKET; other = nodes[other * 4 + 3]) length++;
      if (length === FULL_BUCKET) bucket = hash(nodes[node * 4], nodes[node * 4 + 1], nodes[node * 4 + 2]) & mask;
      nodes[node * 4 + 3] = buckets[bucket];
      buckets[bucket] = node;
    }
  }
}
