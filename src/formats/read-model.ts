import type { Project } from '../model/core/project';
import type { Id } from '../model/kinds/types';
import { FileError, type SourcePosition } from './files/file-error';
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

/** Makes one model of the files, and recognises the format of each from its content. Throws a `FileError`. */
export function readModel(inputs: readonly InputFile[]): ReadModel {
  const files = inputs.map(({ name, bytes }) => decodeText(name, bytes));
  for (const { name, text } of files) {
    if (text.trim() === '') throw new FileError({ file: name }, 'it is empty');
    const start = text.search(/\S/);
    // A file that starts with a comment is treated as JSON, whose reader explains that comments are not allowed.
    if (!/^(?:[<{]|\/[/*])/.test(text.slice(start, start + 2))) {
      const first = JSON.stringify(text.slice(start, start + 20).split('\n')[0]);
      throw new FileError(
        { file: name, line: lineAt(text, start) },
        `it is neither a project or SAPHSOLVE file (JSON) nor an Open-PSA model (XML): it starts with ${first}`,
      );
    }
  }
  const formats = files.map((file) =>
    /^\s*</.test(file.text) ? 'Open-PSA' : isSaphsolve(file) ? 'SAPHSOLVE' : 'project',
  );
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
  if (misfit >= 0)
    throw new FileError(
      { file: files[misfit].name },
      `it is ${formats[misfit]}, and cannot be combined with ${formats[0]} files`,
    );
  const { project, positions } = formats[0] === 'Open-PSA' ? readOpenPsa(files) : readSaphsolve(files);
  return { project, positionOf: (id) => positions.get(id) };
}
