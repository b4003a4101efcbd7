import { fstatSync, writeFileSync } from 'node:fs';
import { Writable } from 'node:stream';
import { run } from './program';

/** Node's own stream for a redirected file does not notice when the disk takes only a part of the last write. */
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
