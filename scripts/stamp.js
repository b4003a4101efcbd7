// Remembers which lock file node_modules was installed from.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const STAMP = 'node_modules/.installed-lock';

const lock = () => createHash('sha256').update(readFileSync('package-lock.json')).digest('hex');

export const isInstalled = () => existsSync(STAMP) && readFileSync(STAMP, 'utf8') === lock();

export const markInstalled = () => writeFileSync(STAMP, lock());
