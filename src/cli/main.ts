// Runs the command line with the real arguments and streams of the process.
import { fstatSync, writeFileSync } from 'node:fs';
import { Writable } from 'node:stream';
import { run } from './program';

/**
 * If the output is redirected to a file, it is written directly to descriptor 1. Node's own stream does not notice when
 * a full disk takes only a part of the last write.
 */
function standardOutput(): Writable {
  if (!fstatSync(1).isFile()) return process.stdout;
  return new Writable({
    write(chunk: Buffer, _, done) {
      try {
        writeFileSync(1, chunk);
      } catch (error) {
        return done(error as Error);
      }
      done();
    },
  });
}

void run(process.argv.slice(2), { out: standardOutput(), err: process.stderr }).then(
  (status) => (process.exitCode = status),
);
