/** A number, a reference and any other value but a string count as this much. */
const NUMBER_BYTES = 8;
/** A string is stored with its type and its length. */
const STRING_HEADER_BYTES = 2;

/**
 * Roughly the bytes that the browser needs to store some plain data. An object that is referred to twice is stored
 * once. Counting stops soon after `limit` is passed.
 */
export function sizeOf(data: object, limit = Infinity): number {
  const seen = new Set<object>();
  const unvisited: object[] = [];
  let bytes = 0;
  const add = (value: unknown): void => {
    bytes += typeof value === 'string' ? value.length + STRING_HEADER_BYTES : NUMBER_BYTES;
    if (typeof value !== 'object' || value === null || seen.has(value)) return;
    seen.add(value);
    unvisited.push(value);
  };
  add(data);
  for (let next = unvisited.pop(); next && bytes <= limit; next = unvisited.pop()) {
    if (ArrayBuffer.isView(next)) add(next.buffer);
    else if (next instanceof ArrayBuffer) bytes += next.byteLength;
    else if (Array.isArray(next) || next instanceof Set) for (const item of next) add(item);
    else for (const pair of next instanceof Map ? next : Object.entries(next)) (pair as unknown[]).forEach(add);
  }
  return bytes;
}
