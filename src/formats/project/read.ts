// Reads Branchpoint's own project file, of this format version or any earlier one.
import { checkIntegrity, repeatedId } from '../../model/checks/integrity';
import { fromContent, type Project } from '../../model/core/project';
import type { Id } from '../../model/kinds/types';
import { projectContentSchema } from '../../model/core/project-schema';
import { checkFile } from '../files/check-schema';
import { FileError, type SourcePosition } from '../files/file-error';
import { lineOfPath, parseJson } from '../files/json';
import type { NamedVersion } from '../files/format';
import { readVersions } from './versions';
import { FORMAT, MIGRATIONS, PROJECT_VERSION, VERSIONS_OPENING } from './write';
import { lineAt, type TextFile } from '../files/text';
import { checkTreeSize } from '../files/limits';

export function readProjectFile(file: TextFile): Project {
  return readProjectAndVersions(file).project;
}

export function readProjectAndVersions(file: TextFile): { project: Project; versions?: NamedVersion[] } {
  const at = (path: PropertyKey[]): SourcePosition => ({
    file: file.name,
    line: lineOfPath(file.text, path as string[]),
  });
  const { format, version, versions, ...stored } = Object(parseJson(file)) as Record<string, unknown>;
  if (format !== FORMAT) throw new FileError({ file: file.name }, notAProject(format));
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1) {
    throw new FileError(at(['version']), '"version" must be a whole number from 1, with no quotes');
  }
  if (version > PROJECT_VERSION) {
    const cause = `it has format version ${version}, from a newer Branchpoint; this one reads up to version ${PROJECT_VERSION}`;
    throw new FileError(at(['version']), cause);
  }
  // The first migration takes a file from version 1 to version 2, and so on.
  const content = MIGRATIONS.slice(version - 1).reduce<object>((before, migrate) => migrate(before), stored);
  const parsed = checkFile(file, projectContentSchema, content);
  parsed.eventTrees.forEach((tree, index) => checkTreeSize(tree, () => at(['eventTrees', index])));
  const repeated = repeatedId(parsed);
  if (repeated !== undefined) throw new FileError(positionOfId(file, repeated), `the id "${repeated}" is used twice`);
  const project = fromContent(parsed);
  const [error] = checkIntegrity(project);
  if (error) throw new FileError(positionOfId(file, error.place!), error.message);
  return versions === undefined ? { project } : { project, versions: readVersions(file, versions) };
}

/** Finds where an element is defined. A reference has an id too, but no other field than `negated` follows it. */
export function positionOfId({ name, text }: TextFile, id: Id): SourcePosition {
  const matches = [...text.matchAll(new RegExp(`"id"\\s*:\\s*"${id}"(?!\\s*(?:\\}|,\\s*"negated"))`, 'g'))];
  // The named versions, at the end of the file, have the same ids again.
  const end = text.indexOf(VERSIONS_OPENING);
  const last = matches.findLast(({ index }) => end < 0 || index < end) ?? matches.at(-1);
  return { file: name, line: last && lineAt(text, last.index) };
}

function notAProject(format: unknown): string {
  if (format === 'branchpoint-results') return 'it holds exported results, not a model';
  return `it is JSON, but not a project: it lacks "format": "${FORMAT}"`;
}
