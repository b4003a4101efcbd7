/** A error in what the user gave us. Its message is fit to show as it is, with no stack trace. */
export class ModelError extends Error {
  override name = 'ModelError';

  constructor(message: string) {
    super(message.length > LONGEST_QUOTE ? message.split('\n').map(shortenLine).join('\n') : message);
  }
}

const LONGEST_QUOTE = 120;
const LONGEST_LINE = 1500;

function shorten(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, (most * 2) / 3)} … ${text.slice(-most / 4)}` : text;
}

/** A message may quote its input, which can be of any length, and the cause must not be lost behind that. */
function shortenLine(line: string): string {
  const quoted = line.replaceAll(/"([^"]*)"/g, (_, text: string) => `"${shorten(text, LONGEST_QUOTE)}"`);
  return shorten(quoted, LONGEST_LINE);
}

/** The value of `compute`, or the model error that it ended in. */
export function attempt<T>(compute: () => T): T | ModelError {
  try {
    return compute();
  } catch (error) {
    if (error instanceof ModelError) return error;
    throw error;
  }
}

/** An error that has crossed from a worker keeps its name, but not its class. */
export function asModelError(error: unknown): unknown {
  return error instanceof Error && error.name === 'ModelError' ? new ModelError(error.message) : error;
}
