// Hands a file to the browser to save.
import { plural } from '../../model/base/names';
import { dismiss, notify } from '../ui/notices';

const SLOW_ABOVE_ROWS = 50_000;
const MAX_NAME_LENGTH = 120;
/** How long a file's address stays valid, which is long enough for the browser to save some gigabytes. */
const KEEP_MS = 120_000;

export function download(content: Blob, name: string, extension: string): void {
  const safeName = name.replaceAll(/[^\p{L}\p{N}_()-]+/gu, '-').replaceAll(/^-+|-+$/g, '');
  const link = document.createElement('a');
  link.href = URL.createObjectURL(content);
  link.download = (safeName.slice(0, MAX_NAME_LENGTH) || 'branchpoint') + extension;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_MS);
}

/** Shows a notice while a file is written, if it has enough rows to keep the analyst waiting. */
export async function whileWriting(count: number, noun: string, write: () => Promise<Blob>): Promise<Blob> {
  const notice = count > SLOW_ABOVE_ROWS ? notify(`Writing ${plural(count, noun)}…`, 'busy') : undefined;
  try {
    return await write();
  } finally {
    if (notice) dismiss(notice);
  }
}
