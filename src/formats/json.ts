import { findNodeAtLocation, parseTree, printParseErrorCode, visit } from 'jsonc-parser';
import { FileError, MAX_DEPTH } from './file-error';
import { lineAt, type TextFile } from './text';

/** Strict JSON, with the line of any fault. A repeated key is one, since its first value would be lost. */
export function parseJson({ name: file, text }: TextFile): unknown {
  const fail = (offset: number, cause: string): never => {
    throw new FileError({ file, line: lineAt(text, offset) }, cause);
  };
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
      onError: (code, offset) => {
        const words = printParseErrorCode(code)
          .replaceAll(/\B[A-Z]/g, ' $&')
          .toLowerCase();
        fail(offset, offset >= text.trimEnd().length ? 'the JSON ends too soon' : `the JSON is broken: ${words}`);
      },
    },
    { disallowComments: true },
  );
  return JSON.parse(text);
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
