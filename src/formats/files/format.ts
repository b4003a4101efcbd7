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

/** A model that has been opened from files. */
export interface ReadModel {
  project: Project;
  versions?: NamedVersion[];
  /** Where an element, a heading or a branch was defined. */
  positionOf(id: Id): SourcePosition | undefined;
}

/** What a format's reader returns. `open-model.ts` makes a `ReadModel` of it. */
export interface Reading {
  project: Project;
  versions?: NamedVersion[];
  positions: { get(id: Id): SourcePosition | undefined };
  /**
   * What the reader changed, assumed or left out. The project is given an import report if there are findings or stored
   * results, or if the format `alwaysReports`.
   */
  findings?: readonly Finding[];
  /** The other tool's own results, if its files hold any. */
  stored?: ImportReport['stored'];
}

/** Makes one model of the files, or throws a `FileError`. Only a format whose role is `addition` uses `base`. */
export type Reader = (files: readonly TextFile[], base: Project) => Reading;

export interface Written {
  text: string;
  /** Files that belong beside the main one. Each has the main file's name, with its own ending. */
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
  /** Whether its projects have an import report even when there are no findings. */
  alwaysReports?: boolean;
  /** Loads the reader. Given the files, it may load only the code that they need. */
  reader(files?: readonly TextFile[]): Promise<Reader>;
  output?: { ending: string; writer(): Promise<Writer> };
  /** Its row in the table of docs/files.md. */
  docs: { page: string; read: string; written: string; lost: string };
}

/** It is thrown for a file that no format recognises. */
export class UnknownFormatError extends FileError {}

/** The ending of a file's name, such as ".xml", in lower case. */
export function endingOf(name: string): string {
  return /\.[^./\\]*$/.exec(name)?.[0].toLowerCase() ?? '';
}

/** The name of a file without its folders. */
export function baseName(path: string): string {
  return path.replace(/^.*[\\/]/s, '');
}

/** The first `length` characters of a file, after any white space at its start. */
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
