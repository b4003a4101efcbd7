import { attempt, ModelError } from '../../model/base/model-error';

/** A place in a file that was read. */
export interface SourcePosition {
  file: string;
  line?: number;
}

export function showPosition({ file, line }: SourcePosition): string {
  return line === undefined ? file : `${file}, line ${line}`;
}

/** An error in a file. Its message starts with the file's name and the line. */
export class FileError extends ModelError {
  override name = 'FileError';

  constructor(position: SourcePosition, cause: string) {
    super(`${showPosition(position)}: ${cause}${cause.endsWith('.') ? '' : '.'}`);
  }
}

/** Runs `compute`, and gives any model error that it throws a position. `context` opens the error's message. */
export function atPosition<T>(position: SourcePosition, compute: () => T, context = ''): T {
  const result = attempt(compute);
  if (result instanceof ModelError) throw new FileError(position, context + result.message);
  return result;
}
