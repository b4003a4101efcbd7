import type { Project } from '../model/project';
import type { Id } from '../model/schema';
import { FileError, type Origin } from './file-error';
import { readOpenPsa } from './open-psa/read';
import { originOfId, readProjectFile } from './project-file';
import { decodeText } from './text';

export interface InputFile {
  name: string;
  bytes: Uint8Array;
}

export interface ReadModel {
  project: Project;
  /** Where an element, a heading or a branch was defined. */
  originOf(id: Id): Origin | undefined;
}

/** Makes one model of the files, telling each one's format from its content. Throws a `FileError`. */
export function readModel(inputs: readonly InputFile[]): ReadModel {
  const files = inputs.map(({ name, bytes }) => decodeText(name, bytes));
  for (const { name, text } of files) {
    if (text.trim() === '') throw new FileError({ file: name }, 'it is empty');
    if (!/^\s*[<{]/.test(text)) {
      throw new FileError({ file: name, line: 1 }, 'it is neither a project (JSON) nor an Open-PSA model (XML)');
    }
  }
  const json = files.find(({ text }) => /^\s*\{/.test(text));
  if (!json) {
    const { project, origins } = readOpenPsa(files);
    return { project, originOf: (id) => origins.get(id) };
  }
  const project = readProjectFile(json);
  if (files.length > 1) {
    throw new FileError({ file: json.name }, 'a project is a whole model, and cannot be combined with other files');
  }
  return { project, originOf: (id) => originOfId(json, id) };
}
