// Encodes the solved input of a stored link as text, for `--cache` and the browser's database. Those are only caches,
// so whatever cannot be decoded is solved again.
import { base64 } from '@scure/base';
import { version } from '../../../package.json';
import { digestText } from '../../model/base/digest';

/** The checksum reveals damage, and ties the text to its key and to the version that solved it. */
function checksumOf(key: string, body: string): string {
  return digestText(`${version} ${key} ${body}`);
}

/** Gives a line with the checksum, and then JSON in which diagrams and numbers that are not finite are tagged. */
export function encodeStored(key: string, value: unknown): string {
  const body = JSON.stringify(value, (_, part: unknown) => {
    if (part instanceof Int32Array)
      return { $integers: base64.encode(new Uint8Array(part.buffer, part.byteOffset, part.byteLength)) };
    return typeof part === 'number' && !Number.isFinite(part) ? { $number: String(part) } : part;
  });
  return `${checksumOf(key, body)}\n${body}`;
}

/** Undefined if the text is damaged, or is from another version. */
export function decodeStored(key: string, text: string): unknown {
  const lineEnd = text.indexOf('\n');
  const body = text.slice(lineEnd + 1);
  if (text.slice(0, lineEnd) !== checksumOf(key, body)) return undefined;
  return JSON.parse(body, (_, part: unknown) => {
    const { $integers, $number } = Object(part) as { $integers?: string; $number?: string };
    if ($integers !== undefined) return new Int32Array(Uint8Array.from(base64.decode($integers)).buffer);
    return $number === undefined ? part : Number($number);
  });
}
