// Each file of a plant model repeats the fault trees and events that it shares with the others. A part that repeats is
// checked once, and every file then holds the same object for it.
import * as z from 'zod';
import { cached } from '../../model/base/maps';

/** A part is compared with at most this many earlier ones, so that reading takes linear time. */
const MAX_COMPARED = 8;

/** Reads as `schema` does, and remembers what it has read. `keyOf` must give equal parts the same key. */
export function remembering<T>(schema: z.ZodType<T>, keyOf: (part: unknown) => unknown): z.ZodType<T> {
  const seen = new Map<unknown, { part: unknown; read: T }[]>();
  return z.transform((part, context) => {
    const alike = cached(seen, keyOf(part), () => []);
    const earlier = alike.find((each) => isSameJson(each.part, part));
    if (earlier) return earlier.read;
    const checked = schema.safeParse(part, { reportInput: true });
    if (!checked.success) {
      context.issues.push(checked.error.issues[0] as z.core.$ZodRawIssue);
      return z.NEVER;
    }
    alike.unshift({ part, read: checked.data });
    if (alike.length > MAX_COMPARED) alike.pop();
    return checked.data;
  });
}

function isSameJson(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return a === b;
  if (Array.isArray(a) || Array.isArray(b)) {
    if (!Array.isArray(a) || !Array.isArray(b) || a.length !== b.length) return false;
    for (let index = 0; index < a.length; index++)
      if (a[index] !== b[index] && !isSameJson(a[index], b[index])) return false;
    return true;
  }
  const [one, other] = [a as Record<string, unknown>, b as Record<string, unknown>];
  let keyCount = 0;
  for (const key in one) {
    if (one[key] !== other[key] && !isSameJson(one[key], other[key])) return false;
    keyCount++;
  }
  return keyCount === Object.keys(other).length;
}
