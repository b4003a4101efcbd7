// Writes the files that the page downloads. The libraries for each format are loaded when they are first needed.
import type { Sheet, SheetFormat } from '../formats/tables/sheet';

const BLOB_CHUNK = 1 << 20;

/** Joins the pieces in chunks, because a blob can be longer than the longest string. */
export function blobOf(pieces: Iterable<string>, type: string): Blob {
  const parts: Blob[] = [];
  let chunk = '';
  for (const piece of pieces) {
    chunk += piece;
    if (chunk.length < BLOB_CHUNK) continue;
    parts.push(new Blob([chunk]));
    chunk = '';
  }
  return new Blob([...parts, chunk], { type });
}

export async function sheetFile(sheet: Sheet, format: SheetFormat): Promise<Blob> {
  if (format === 'xlsx') return (await import('../formats/tables/write-xlsx')).writeXlsx([sheet]);
  const { BYTE_ORDER_MARK, writeCsv } = await import('../formats/tables/write-csv');
  return new Blob([BYTE_ORDER_MARK, blobOf(writeCsv(sheet), '')], { type: 'text/csv' });
}
