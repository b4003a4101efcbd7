// A rule for the linter: every import under src/ follows the order of folders in layers.js.
import { dirname, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { LAYERS } from './layers.js';

const SOURCE = fileURLToPath(new URL('../src', import.meta.url));
const AREAS = Object.keys(LAYERS);

/** Where a file stands in the order. Its rank is -1 if its folder is not listed. */
function placeOf(file) {
  const path = relative(SOURCE, dirname(file)).split(sep).join('/') || '.';
  const [area, ...rest] = path.split('/');
  const folder = rest.join('/') || '.';
  const rank = LAYERS[area]?.folders.findIndex((each) => each === folder || each === folder.replace(/[^/]+$/, '*'));
  return { path, area, rank: rank ?? -1 };
}

/** Why the file `from` may not import the file `to`, if that is so. Both are absolute paths. */
export function objectionTo(from, to, onlyTypes = false) {
  const [user, used] = [placeOf(from), placeOf(to)];
  if (user.area === '..' || used.area === '..') return undefined;
  const unlisted = [user, used].find(({ rank }) => rank < 0);
  if (unlisted) return `Give src/${unlisted.path} its place in scripts/layers.js.`;
  if (user.path === used.path) return undefined;
  if (user.area === used.area) {
    if (used.rank < user.rank) return undefined;
    const reason = used.rank === user.rank ? 'the two must stay independent' : 'that comes later';
    return `src/${user.path} may not import from src/${used.path}, since ${reason} (see scripts/layers.js).`;
  }
  const { imports, importsTypes = [] } = LAYERS[user.area];
  const listed = [...imports, ...(onlyTypes ? importsTypes : [])].some((each) =>
    `${used.path}/`.startsWith(`${each}/`),
  );
  return listed && AREAS.indexOf(used.area) < AREAS.indexOf(user.area)
    ? undefined
    : `src/${user.path} may not import from src/${used.path} (see scripts/layers.js).`;
}

const order = {
  create(context) {
    const check = (node) => {
      const path = node.source?.value;
      if (typeof path !== 'string' || !path.startsWith('.')) return;
      const onlyTypes = node.importKind === 'type' || node.exportKind === 'type' || node.type === 'TSImportType';
      const message = objectionTo(context.filename, resolve(dirname(context.filename), path), onlyTypes);
      if (message) context.report({ node, message });
    };
    const kinds = [
      'ImportDeclaration',
      'ImportExpression',
      'ExportNamedDeclaration',
      'ExportAllDeclaration',
      'TSImportType',
    ];
    return Object.fromEntries(kinds.map((kind) => [kind, check]));
  },
};

export default { meta: { name: 'layers' }, rules: { order } };
