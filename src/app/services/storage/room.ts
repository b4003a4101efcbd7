// What happens when the browser's store refuses a write.
import { forgetAllResults } from '../../../worker/kept-results';
import { messageOf } from '../../ui/notices';

function isFull(error: unknown): boolean {
  return error instanceof DOMException && error.name === 'QuotaExceededError';
}

/** Stored results share the browser's quota with the analyst's work, so they are deleted when that does not fit. */
export async function makingRoom<T>(write: () => Promise<T>): Promise<T> {
  try {
    return await write();
  } catch (error) {
    if (!isFull(error)) throw error;
    await forgetAllResults();
    return write();
  }
}

export function refusalOf(error: unknown): string {
  return isFull(error) ? "the browser's store is full" : `the browser's store refused it (${messageOf(error)})`;
}
