/** A fault in what the user gave us. Its message is fit to show as it is, with no stack trace. */
export class ModelError extends Error {
  override name = 'ModelError';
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
