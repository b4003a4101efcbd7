// Writes the project file, and defines its format versions. It is separate from the reader, so that the page can save
// without loading zod.
import { COLLECTIONS, toContent, type Project } from '../../model/core/project';

export const FORMAT = 'branchpoint-project';

/** Each step takes a file's content from one version to the next, starting at version 1. */
export const MIGRATIONS: ((content: object) => object)[] = [
  // Version 2 only adds optional fields.
  (content) => content,
];
export const PROJECT_VERSION = MIGRATIONS.length + 1;

/** The lowest version that can hold the project, so that an older Branchpoint opens every file that it can read whole. */
function versionOf(project: Project): number {
  return Object.values(project.commonCauseGroups).some(({ uncertainty }) => uncertainty) ? 2 : 1;
}

export function writeProjectFile(project: Project): string {
  return `${JSON.stringify({ format: FORMAT, version: versionOf(project), ...toContent(project) }, undefined, 2)}\n`;
}

/** The same file, unsorted and on one line, which is quick enough to write after every edit. */
export function writeCompactProjectFile(project: Project): string {
  const lists = COLLECTIONS.map((collection) => [collection, Object.values<object>(project[collection])]);
  return JSON.stringify({ format: FORMAT, version: versionOf(project), ...project, ...Object.fromEntries(lists) });
}
