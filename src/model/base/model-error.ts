/** An error in the user's model or files. Its message can be shown as it is, with no stack trace. */
export class ModelError extends Error {
  override name = 'ModelError';

  constructor(message: string) {
    super(message.length > LONGEST_QUOTE ? message.split('\n').map(shortenLine).join('\n') : message);
  }
}

const LONGEST_QUOTE = 120;
const LONGEST_LINE = 1500;

/** Keeps a long start and a short end, which leave room within `most` for the dots between them. */
function shorten(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, (most * 2) / 3)} … ${text.slice(-most / 4)}` : text;
}

/** A message may quote input of any length, which must not hide the cause. */
function shortenLine(line: string): string {
  const quoted = line.replaceAll(/"([^"]*)"/g, (_, text: string) => `"${shorten(text, LONGEST_QUOTE)}"`);
  return shorten(quoted, LONGEST_LINE);
}

/** The value of `compute`, or the model error that it throws. */
export function attempt<T>(compute: () => T): T | ModelError {
  try {
    return compute();
  } catch (error) {
    if (error instanceof ModelError) return error;
    throw error;
  }
}

/** Restores the class of a model error that has come from a worker, which keeps only its name. */
export function asModelError(error: unknown): unknown {
  return error instanceof Error && error.name === 'ModelError' ? new ModelError(error.message) : error;
}
