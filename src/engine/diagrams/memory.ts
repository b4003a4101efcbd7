// A pool of memory for typed arrays. A run solves many problems of similar size in turn. New arrays for each would cost
// a fifth of its time, in page faults and garbage collection, so each passes its memory on to the next.
import { addTo } from '../../model/base/maps';
import { withRoom, type Numbers } from './arrays';

// Smaller buffers are cheap to make, and larger ones too costly to keep.
const MIN_BYTES = 1 << 15;
const MAX_BYTES = 1 << 24;
const MAX_SPARE_BYTES = 1 << 27;

/** The buffers that nothing uses, by their size, which is a power of two. */
const spare = new Map<number, ArrayBuffer[]>();
let spareBytes = 0;

/** Lends arrays from the pool to one owner. An outgrown array stays valid, since a recursion may still read it. */
export class Memory {
  private readonly lent = new Set<ArrayBuffer>();

  /** Returns `array` if it has room for `length` numbers, and otherwise a longer copy that is filled up with zeros. */
  withRoom<T extends Numbers>(array: T, length: number): T {
    return array.length >= length ? array : this.grown(array, length);
  }

  /** Returns `array`, or if it is on loan, a copy of its first `length` numbers that will outlast `release`. */
  keep<T extends Numbers>(array: T, length: number): T {
    return this.lent.has(array.buffer) ? (array.slice(0, length) as T) : array;
  }

  /** Passes on every array that has been lent. None of them may be used again. */
  release(): void {
    for (const buffer of this.lent) {
      if (spareBytes + buffer.byteLength > MAX_SPARE_BYTES) continue;
      addTo(spare, buffer.byteLength, buffer);
      spareBytes += buffer.byteLength;
    }
    this.lent.clear();
  }

  private grown<T extends Numbers>(array: T, length: number): T {
    const bytes = 2 ** Math.ceil(Math.log2(length * array.BYTES_PER_ELEMENT));
    if (bytes < MIN_BYTES || bytes > MAX_BYTES) return withRoom(array, length);
    const used = spare.get(bytes)?.pop();
    const buffer = used ?? new ArrayBuffer(bytes);
    const grown = new (array.constructor as new (buffer: ArrayBuffer) => T)(buffer);
    this.lent.add(buffer);
    grown.set(array);
    if (!used) return grown;
    spareBytes -= bytes;
    grown.fill(0, array.length);
    return grown;
  }
}
