export type Numbers = Int32Array<ArrayBuffer> | Float64Array<ArrayBuffer>;

/** Returns `array` if it has room for `length` numbers, and otherwise a copy that is at least twice as long. */
export function withRoom<T extends Numbers>(array: T, length: number): T {
  if (array.length >= length) return array;
  const grown = new (array.constructor as new (length: number) => T)(Math.max(length, array.length * 2));
  grown.set(array);
  return grown;
}
