import type { Diagnostic } from '../model/checks/diagnostic';
import type { Project } from '../model/core/project';
import type { Id } from '../model/kinds/types';
import { FileError, showPosition, type SourcePosition } from './files/file-error';
import { readOpenPsa } from './open-psa/read/read';
import { positionOfId, readProjectFile } from './project/read';
import { isSaphsolve } from './saphsolve/file';
import { readSaphsolve } from './saphsolve/read';
import { decodeText, lineAt, type InputFile, type TextFile } from './files/text';

export interface ReadModel {
  project: Project;
  /** Where an element, a heading or a branch was defined. */
  positionOf(id: Id): SourcePosition | undefined;
}

function formatOf(file: TextFile): 'project' | 'SAPHSOLVE' | 'Open-PSA' {
  const { name, text } = file;
  const start = text.search(/\S/);
  if (start < 0) throw new FileError({ file: name }, 'it is empty');
  if (text[start] === '<') return 'Open-PSA';
  // A file that starts with a comment is treated as JSON, whose reader explains that comments are not allowed.
  if (/^(?:\{|\/[/*])/.test(text.slice(start, start + 2))) return isSaphsolve(file) ? 'SAPHSOLVE' : 'project';
  const first = JSON.stringify(text.slice(start, start + 20).split('\n')[0]);
  const cause = `it is neither a project or SAPHSOLVE file (JSON) nor an Open-PSA model (XML): it starts with ${first}`;
  throw new FileError({ file: name, line: lineAt(text, start) }, cause);
}

/** A diagnostic's message, opened by the file and the line of its subject if those are known. */
export function locatedMessage(model: ReadModel, { place, message }: Diagnostic): string {
  const position = place === undefined ? undefined : model.positionOf(place);
  return position ? `${showPosition(position)}: ${message}` : message;
}

/** Makes one model of the files, and recognises the format of each from its content. Throws a `FileError`. */
export function readModel(inputs: readonly InputFile[]): ReadModel {
  const files = inputs.map(({ name, bytes }) => decodeText(name, bytes));
  const formats = files.map(formatOf);
  const projectFile = files[formats.indexOf('project')] as TextFile | undefined;
  if (projectFile) {
    const project = readProjectFile(projectFile);
    if (files.length === 1) return { project, positionOf: (id) => positionOfId(projectFile, id) };
    throw new FileError(
      { file: projectFile.name },
      'a project is a whole model, and cannot be combined with other files',
    );
  }
  const misfit = formats.findIndex((format) => format !== formats[0]);
  const cause = `it is ${formats[misfit]}, and cannot be combined with ${formats[0]} files`;
  if (misfit >= 0) throw new FileError({ file: files[misfit].name }, cause);
  const { project, positions } = formats[0] === 'Open-PSA' ? readOpenPsa(files) : readSaphsolve(files);
  return { project, positionOf: (id) => positions.get(id) };
}
