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
