import { findNodeAtLocation, parseTree, printParseErrorCode, visit, type ParseErrorCode } from 'jsonc-parser';
import { FileError } from './file-error';
import { MAX_DEPTH } from './limits';
import { lineAt, type TextFile } from './text';

/**
 * Parses strict JSON, and gives the line of any error. A repeated key is an error, since its first value would be lost.
 */
export function parseJson(file: TextFile): unknown {
  let content: unknown;
  try {
    content = JSON.parse(file.text);
  } catch {
    throwFirstError(file);
    throw new FileError({ file: file.name }, 'the JSON is broken');
  }
  // A plant model is tens of megabytes, so the slow parser runs only if `JSON.parse` may have hidden an error: a number
  // that underflowed to 0, or a repeated key, which shows as fewer keys in the content than in the text.
  if (mayUnderflow(file.text) || countKeys(content, 1) !== countWrittenKeys(file.text)) throwFirstError(file);
  return content;
}

/**
 * Looks for an exponent of -100 or less, or for 200 zeros after a point. `indexOf` is far quicker than a regex search.
 */
function mayUnderflow(text: string): boolean {
  const largeExponent = /[eE]-0*[1-9]\d\d/y;
  for (let minus = text.indexOf('-', 2); minus >= 0; minus = text.indexOf('-', minus + 1)) {
    // An exponent follows a digit and an e. Most other minus signs are in names.
    if (text[minus - 2] < '0' || text[minus - 2] > '9') continue;
    largeExponent.lastIndex = minus - 1;
    if (largeExponent.test(text)) return true;
  }
  return text.includes(`.${'0'.repeat(200)}`);
}

/**
 * Counts the keys in the text, as the colons that follow a quotation mark. Such a colon inside a string makes the count
 * too high, which only costs a run of the slow parser.
 */
function countWrittenKeys(text: string): number {
  let count = 0;
  for (let colon = text.indexOf(':'); colon >= 0; colon = text.indexOf(':', colon + 1)) {
    let before = colon - 1;
    while (text[before] <= ' ') before--;
    if (text[before] === '"') count++;
  }
  return count;
}

/**
 * Counts the keys at every depth. It gives NaN, which equals no count, if the value is nested too deeply or has the key
 * `__proto__`.
 */
function countKeys(value: unknown, depth: number): number {
  if (typeof value !== 'object' || value === null) return 0;
  if (depth > MAX_DEPTH) return NaN;
  let count = 0;
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) count += countKeys(value[index], depth + 1);
    return count;
  }
  for (const key in value)
    count += key === '__proto__' ? NaN : 1 + countKeys((value as Record<string, unknown>)[key], depth + 1);
  return count;
}

/** Parses the text with the slow parser, which knows positions. It returns if it finds no error. */
function throwFirstError({ name: file, text }: TextFile): void {
  const fail = (offset: number, cause: string): never => {
    throw new FileError({ file, line: lineAt(text, offset) }, cause);
  };
  /** The keys so far of each object or array that is still open. */
  const open: Set<string>[] = [];
  const begin = (offset: number): void => {
    if (open.push(new Set()) > MAX_DEPTH) fail(offset, `the JSON is nested more than ${MAX_DEPTH} deep`);
  };
  const end = (): void => void open.pop();
  visit(
    text,
    {
      onObjectBegin: begin,
      onArrayBegin: begin,
      onObjectEnd: end,
      onArrayEnd: end,
      onObjectProperty: (key, offset) => {
        const keys = open.at(-1)!;
        if (keys.has(key)) fail(offset, `the key "${key}" is given twice`);
        if (key === '__proto__') fail(offset, `"${key}" cannot be a key`);
        keys.add(key);
      },
      onLiteralValue: (value, offset, length) => {
        const written = value === 0 ? text.slice(offset, offset + length) : '';
        if (/^[^eE]*[1-9]/.test(written)) fail(offset, `${written} is too small a number`);
      },
      onError: (code, offset, length) => {
        if (offset >= text.trimEnd().length) fail(offset, 'the JSON ends too soon');
        fail(offset, `the JSON is broken: ${causeOf(code, text, offset, length)}`);
      },
    },
    { disallowComments: true },
  );
}

function causeOf(code: ParseErrorCode, text: string, offset: number, length: number): string {
  const found = text.slice(offset, offset + Math.min(length, 30));
  if (/^\/[/*]/.test(found)) return 'it has a comment, which JSON does not allow';
  if (/^[\]}]/.test(found) && text.slice(0, offset).trimEnd().endsWith(',')) return `a comma stands before "${found}"`;
  const words = printParseErrorCode(code)
    .replaceAll(/\B[A-Z]/g, ' $&')
    .toLowerCase();
  return `${words}, at ${found}`;
}

/** The line of the value at `path`, or of as much of the path as exists. */
export function lineOfPath(text: string, path: readonly (string | number)[]): number | undefined {
  const root = parseTree(text);
  for (let length = path.length; root && length >= 0; length--) {
    const node = findNodeAtLocation(root, path.slice(0, length));
    if (node) return lineAt(text, node.offset);
  }
  return undefined;
}
