// The description of a file format. Each format's folder has one in its `format.ts`, and `registry.ts` lists them. A
// description is loaded with the page and the command line, so it imports its reader and its writer only on demand.
import type { Diagnostic } from '../../model/checks/diagnostic';
import type { Finding, ImportReport } from '../../model/checks/import-findings';
import type { Project } from '../../model/core/project';
import type { Id } from '../../model/kinds/types';
import { FileError, showPosition, type SourcePosition } from './file-error';
import type { TextFile } from './text';

export type { Finding, ImportReport };

/** An earlier state of a project, which the analyst has kept under a name. */
export interface NamedVersion {
  name: string;
  /** In the form of ISO 8601. */
  date: string;
  note?: string;
  /** Its project file. */
  text: string;
}

export interface ReadModel {
  project: Project;
  versions?: NamedVersion[];
  /** Where an element, a heading or a branch was defined. */
  positionOf(id: Id): SourcePosition | undefined;
}

export interface Reading {
  project: Project;
  versions?: NamedVersion[];
  positions: { get(id: Id): SourcePosition | undefined };
  /** The project is given an import report if there are findings or stored results, or the format always asks for one. */
  findings?: readonly Finding[];
  stored?: ImportReport['stored'];
}

/** Makes one model of the files, or throws a `FileError`. Only the reader of an addition uses `base`. */
export type Reader = (files: readonly TextFile[], base: Project) => Reading;

export interface Written {
  text: string;
  /** Files that belong beside the main one, each named by what replaces the main file's ending. */
  companions?: { ending: string; text: string }[];
  /** What the format cannot hold, or other tools will see differently. */
  notes: string[];
}

export interface Writer {
  /** Whether `write` needs the probability of each branch, by initiating event, from a run of the whole model. */
  needsSolving?(project: Project): boolean;
  write(project: Project, branchProbabilities?: Map<Id, Map<Id, number>>): Written;
  /** Only a format that can hold named versions has this. */
  withVersions?(project: Project, versions: readonly NamedVersion[]): Written;
}

export interface Format {
  name: string;
  /** In lower case. Only files with these endings are taken from a folder or a zip. */
  endings: readonly string[];
  /**
   * A `whole` model is one file. The `parts` of a model are any number of files. An `addition` is given beside a model
   * of any format, and its reader returns that model with more in it, without changing `base`.
   */
  role: 'whole' | 'parts' | 'addition';
  recognises(file: TextFile): boolean;
  /** Whether it also reads this file, which is no model on its own, when it is given beside a file of this format. */
  accompanies?(file: TextFile): boolean;
  alwaysReports?: boolean;
  /** If the files are known, it need load only what they call for. */
  reader(files?: readonly TextFile[]): Promise<Reader>;
  output?: { ending: string; writer(): Promise<Writer> };
  /** Its row in the table of docs/files.md. */
  docs: { page: string; read: string; written: string; lost: string };
}

/** No format recognises a file. */
export class UnknownFormatError extends FileError {}

/** Such as ".xml", in lower case. */
export function endingOf(name: string): string {
  return /\.[^./\\]*$/.exec(name)?.[0].toLowerCase() ?? '';
}

/** The first characters of a file that are not blank. */
export function openingOf({ text }: TextFile, length: number): string {
  const start = Math.max(0, text.search(/\S/));
  return text.slice(start, start + length);
}

/** A file that starts with a comment is treated as JSON, whose reader explains that comments are not allowed. */
export function looksLikeJson(file: TextFile): boolean {
  return /^(?:\{|\/[/*])/.test(openingOf(file, 2));
}

/** A diagnostic's message, opened by the file and the line of its subject if those are known. */
export function locatedMessage(model: ReadModel, { place, message }: Diagnostic): string {
  const position = place === undefined ? undefined : model.positionOf(place);
  return position ? `${showPosition(position)}: ${message}` : message;
}
