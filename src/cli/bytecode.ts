// Compiling the program would take a quarter of a short run, so the build stores V8's bytecode beside its main files.
// Node 20's `require` cannot use stored bytecode, so this file is a small loader that can.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { Script } from 'node:vm';

export const BYTECODE_ENDING = '.bytecode';

/** Compiles a CommonJS file. V8 ignores bytecode that another version of it made, and compiles the text instead. */
export function scriptOf(filename: string, cachedData?: Buffer): Script {
  const text = readFileSync(filename, 'utf8');
  return new Script(`(function (exports, require, __filename) {${text}\n})`, { filename, cachedData });
}

type ModuleBody = (exports: object, require: (name: string) => unknown, filename: string) => void;

const loaded = new Map<string, object>();

/** Runs a built CommonJS file once, and gives its exports. */
export function load(path: string): object {
  if (!loaded.has(path)) {
    const bytecode = path + BYTECODE_ENDING;
    const body = scriptOf(path, existsSync(bytecode) ? readFileSync(bytecode) : undefined).runInThisContext();
    const requireOfNode = createRequire(path);
    const exports = {};
    loaded.set(path, exports);
    const require = (name: string): unknown =>
      name[0] === '.' ? load(join(dirname(path), name)) : requireOfNode(name);
    (body as ModuleBody)(exports, require, path);
  }
  return loaded.get(path)!;
}
