// npm runs this before it packs the package, as it does for an install from git, and also after each install in the
// checkout itself. Only packing needs a build, and building after an install would loop through install.js.
import { execSync } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import { markInstalled } from './stamp.js';

const { npm_command: command, npm_config_local_prefix: project = '.', npm_config_global: global } = process.env;
const here = realpathSync(project) === realpathSync('.');
const packing = !here || global === 'true' || ['pack', 'publish', 'link'].includes(command);

// Standard output is left to npm, which may be printing JSON.
if (packing) execSync('npm run --silent build', { stdio: ['ignore', 2, 2] });
else if (command === 'ci' || process.env._PACOTE_NO_PREPARE_) {
  if (existsSync('node_modules/vite')) markInstalled();
}
