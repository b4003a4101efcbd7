import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Writable } from 'node:stream';
import { onTestFinished } from 'vitest';
import { run } from '../../src/cli/program';

/** A folder that goes when the test ends. Gives the path of a name in it, and writes `content` there if given. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'branchpoint-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return (name, content?) => {
    if (content !== undefined) writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
}

export async function branchpoint(...args) {
  const written = { out: '', err: '' };
  const stream = (name) =>
    new Writable({
      write(chunk, _, done) {
        written[name] += chunk;
        done();
      },
    });
  const status = await run(args, { out: stream('out'), err: stream('err') });
  return { status, ...written };
}
