// Turns the bytes of a file into text, and joins text for writing.
import { FileError } from './file-error';
import { MAX_MEGABYTES, overLimit } from './limits';

/** The most files that one folder or zip may hold. */
export const MAX_FILES = 10_000;

export interface InputFile {
  name: string;
  bytes: Uint8Array;
  /** It was found in a folder or a zip, so it is passed over if no format reads it. */
  inFolder?: boolean;
}

export interface TextFile {
  name: string;
  /** Every line ends in "\n", whatever the file had. */
  text: string;
}

/**
 * A byte order mark decides the encoding. Without one, UTF-8 is tried, then an XML declaration's, then Windows-1252.
 */
export function decodeText(name: string, bytes: Uint8Array): TextFile {
  if (bytes.length > MAX_MEGABYTES * 2 ** 20) throw overLimit({ file: name }, 'it', MAX_MEGABYTES, 'MB');
  const encoding = markedEncoding(bytes);
  let text: string;
  try {
    text = new TextDecoder(encoding ?? 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    if (encoding) throw new FileError({ file: name }, `it is not valid ${encoding.toUpperCase()} text`);
    text = decodeLegacy(name, bytes);
  }
  if (text.includes('\r')) text = text.replaceAll(/\r\n?/g, '\n');
  // DOS ends a text file with Ctrl+Z.
  const trimmed = text.trimEnd();
  return { name, text: trimmed.endsWith('\u001A') ? trimmed.slice(0, -1) : text };
}

/** The encoding that a byte order mark gives. UTF-16 without a mark shows by a zero in one of the first two bytes. */
function markedEncoding([first, second, third]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return first === 0xef && second === 0xbb && third === 0xbf ? 'utf-8' : undefined;
}

function decodeLegacy(name: string, bytes: Uint8Array): string {
  const head = String.fromCodePoint(...bytes.subarray(0, 200));
  const declared = /^\s*<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(head)?.[1];
  try {
    // Some versions of Node read Windows-1252 as Latin-1 unless they are streaming.
    return new TextDecoder(declared ?? 'windows-1252').decode(bytes, { stream: true });
  } catch {
    throw new FileError({ file: name, line: 1 }, `its encoding, ${declared}, is unknown`);
  }
}

export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

/** Joins small pieces of text into chunks of at least `characters`, since each write has a cost of its own. */
export function* inChunks(pieces: Iterable<string>, characters = 1 << 16): Generator<string, void> {
  let chunk = '';
  for (const piece of pieces) {
    chunk += piece;
    if (chunk.length < characters) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}
