import { plural } from '../../model/base/names';
import { dismiss, notify } from '../ui/notices';

const SLOW_ABOVE = 50_000;
/** Long enough for the browser to have read a file of some gigabytes. */
const KEEP_MS = 120_000;

export function download(content: Blob, name: string, ending: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(content);
  link.download =
    (name
      .replaceAll(/[^\p{L}\p{N}_()-]+/gu, '-')
      .replaceAll(/^-+|-+$/g, '')
      .slice(0, 120) || 'branchpoint') + ending;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_MS);
}

/** Says so on the screen, where the file is long enough to keep the analyst waiting. */
export async function whileWriting(count: number, noun: string, write: () => Promise<Blob>): Promise<Blob> {
  const notice = count > SLOW_ABOVE ? notify(`Writing ${plural(count, noun)}…`, 'busy') : undefined;
  try {
    return await write();
  } finally {
    if (notice) dismiss(notice);
  }
}
