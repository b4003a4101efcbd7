// The build puts this in place of the portable SHA-256, since Node's own needs no time to warm up.
import { createHash } from 'node:crypto';

export function sha256(text: string): Uint8Array {
  return createHash('sha256').update(text).digest();
}
