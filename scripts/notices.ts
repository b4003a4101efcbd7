// The licences of the libraries that are bundled into dist/.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { groupBy } from '../src/model/base/maps';

interface Locked {
  version: string;
  license?: string;
  dependencies?: Record<string, string>;
}

/** The build adds their code, though no source imports them. */
const ADDED = ['workbox-precaching', 'workbox-routing'];
const IMPORT = /(?:\bfrom |\bimport ?\(?)'((?:@[\w.-]+\/)?\w[\w.-]*)(?:\/[^']*)?'/g;

const { packages } = JSON.parse(readFileSync('package-lock.json', 'utf8')) as { packages: Record<string, Locked> };

function importedNames(): string[] {
  const sources = readdirSync('src', { recursive: true, encoding: 'utf8' }).filter((path) => /\.tsx?$/.test(path));
  return sources.flatMap((path) =>
    [...readFileSync(join('src', path), 'utf8').matchAll(IMPORT)].map((match) => match[1]),
  );
}

/** As Node finds it, from the package in the folder `from`. */
function folderOf(name: string, from: string): string[] {
  const folder = `${from && `${from}/`}node_modules/${name}`;
  if (folder in packages) return [folder];
  return from === '' ? [] : folderOf(name, from.slice(0, Math.max(0, from.lastIndexOf('/node_modules/'))));
}

function licenceOf(folder: string): string {
  const files = readdirSync(folder).filter((file) => /^(?:licen[cs]e|copying|notice)/i.test(file));
  const texts = files.map((file) => readFileSync(join(folder, file), 'utf8').replaceAll('\r\n', '\n').trim());
  if (texts.length > 0) return texts.join('\n\n');
  const { author, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Record<
    string,
    string | { name: string } | undefined
  >;
  const holder = typeof author === 'object' ? author.name : (author ?? 'its authors');
  return `By ${holder}, under the licence ${license as string}. The package has no licence file.`;
}

/** Of all that the source imports and that those depend on, which is a little more than ends up in the bundles. */
export function notices(): string {
  const folders = new Set([...ADDED, ...importedNames()].flatMap((name) => folderOf(name, '')));
  for (const folder of folders) {
    for (const name of Object.keys(packages[folder].dependencies ?? {}))
      for (const found of folderOf(name, folder)) folders.add(found);
  }
  const shipped = [...folders].filter((folder) => !folder.includes('/@types/') && existsSync(folder)).toSorted();
  const sections = [...groupBy(shipped, licenceOf)].map(([licence, alike]) => {
    const names = alike.map((folder) => `${folder.split('node_modules/').at(-1)} ${packages[folder].version}`);
    return `${'='.repeat(80)}\n${names.join('\n')}\n\n${licence}\n`;
  });
  return `Branchpoint bundles these libraries, each under its own licence.\n\n${sections.join('\n')}`;
}
