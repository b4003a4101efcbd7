// Writes the project file, and defines its format versions. It is separate from the reader, so that the page can save
// without loading zod.
import { perCollection, toContent, type Collection, type Project } from '../../model/core/project';
import type { Kind } from '../../model/kinds/kind';
import { KINDS } from '../../model/kinds/registry';
import type { NamedVersion } from '../files/format';

export const FORMAT = 'branchpoint-project';

/** Each step takes a file's content from one version to the next, starting at version 1. */
export const MIGRATIONS: ((content: object) => object)[] = [
  // Version 2 only adds optional fields.
  (content) => content,
];
export const PROJECT_VERSION = MIGRATIONS.length + 1;

/** A file has the lowest version that can hold its content, so that an older Branchpoint opens all that it can read. */
function fileOf(project: Project, listOf: (collection: Collection) => object[]): { format: string; version: number } {
  const hasSettingOfVersion2 = project.settings.time !== undefined || project.settings.failureFrequency !== undefined;
  let version = hasSettingOfVersion2 ? 2 : 1;
  const lists = perCollection((collection) => {
    const kind: Kind & { firstFileVersion: number } = KINDS[collection];
    const elements = listOf(collection);
    if (elements.length > 0) version = Math.max(version, kind.firstFileVersion);
    for (const element of kind.fileVersionNeeded ? elements : [])
      version = Math.max(version, kind.fileVersionNeeded!(element));
    // An older Branchpoint would refuse even an empty list of a kind that it does not know.
    return elements.length > 0 || kind.firstFileVersion === 1 ? elements : undefined;
  });
  return { format: FORMAT, version, ...project, ...lists };
}

export const VERSIONS_OPENING = '\n  "versions": [';

/**
 * Named versions come last, each on one line, so that they stay out of the way of whoever reads the file. Their text is
 * already JSON, so it is spliced in before the closing braces.
 */
export function writeProjectFile(project: Project, versions: readonly NamedVersion[] = []): string {
  const content = toContent(project);
  const file = fileOf(project, (collection) => content[collection]);
  if (versions.length === 0) return `${JSON.stringify(file, undefined, 2)}\n`;
  const lines = versions.map(
    ({ name, date, note, text }) => `    ${JSON.stringify({ name, date, note }).slice(0, -1)},"project":${text}}`,
  );
  // Named versions need format version 2. The slice drops the last line break and brace.
  const head = JSON.stringify({ ...file, version: Math.max(file.version, 2) }, undefined, 2).slice(0, -2);
  return `${head},${VERSIONS_OPENING}\n${lines.join(',\n')}\n  ]\n}\n`;
}

/** The same file, unsorted and on one line, which is quick enough to write after every edit. */
export function writeCompactProjectFile(project: Project): string {
  return JSON.stringify(fileOf(project, (collection) => Object.values<object>(project[collection])));
}
