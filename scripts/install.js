// Installs the dependencies when they are missing, or are not those of the lock file.
import { execSync } from 'node:child_process';
import { isInstalled, markInstalled } from './stamp.js';

if (!isInstalled()) {
  // The flags undo those of an npm command that has led here, such as `npm install --global` or `npm pack --dry-run`.
  execSync('npm ci --include=dev --global=false --dry-run=false --no-audit --no-fund', { stdio: ['ignore', 2, 2] });
  markInstalled();
}
