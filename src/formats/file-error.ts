import { ModelError } from '../model/model-error';

export interface Origin {
  file: string;
  line?: number;
}

export function showOrigin({ file, line }: Origin): string {
  return line === undefined ? file : `${file}, line ${line}`;
}

/** A fault in a file, with its place. */
export class FileError extends ModelError {
  override name = 'FileError';

  constructor(origin: Origin, cause: string) {
    super(`${showOrigin(origin)}: ${cause}${cause.endsWith('.') ? '' : '.'}`);
  }
}

/** Readers and the model walk a file's nesting by recursion. This is room for 300 headings on one path. */
export const MAX_DEPTH = 1000;
