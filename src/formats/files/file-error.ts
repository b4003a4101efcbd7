import { ModelError } from '../../model/base/model-error';

export interface SourcePosition {
  file: string;
  line?: number;
}

export function showPosition({ file, line }: SourcePosition): string {
  return line === undefined ? file : `${file}, line ${line}`;
}

/** A fault in a file, with its place. */
export class FileError extends ModelError {
  override name = 'FileError';

  constructor(position: SourcePosition, cause: string) {
    super(`${showPosition(position)}: ${cause}${cause.endsWith('.') ? '' : '.'}`);
  }
}

/** Readers and the model walk a file's nesting by recursion. This is room for 300 headings on one path. */
export const MAX_DEPTH = 1000;
/** Just under the longest string that JavaScript holds, so that the largest saved project opens again. */
export const MAX_MEGABYTES = 500;
/** Of one event tree. */
export const MAX_SEQUENCES = 100_000;
export const MAX_HEADINGS = 1000;
/** Of one heading. */
export const MAX_STATES = 1000;

export function overLimit(position: SourcePosition, subject: string, limit: number, things: string): FileError {
  return new FileError(position, `${subject} has over ${limit.toLocaleString('en')} ${things}, which is the limit`);
}
