// Writes the files that the page downloads. The libraries for each format are loaded when they are first needed.
import { inChunks } from '../formats/files/text';
import type { Sheet, SheetFormat } from '../formats/tables/sheet';

const CHUNK_CHARACTERS = 1 << 20;

/** Joins the pieces a chunk at a time, because the whole text can be longer than a string may be. */
export function blobOf(pieces: Iterable<string>, type: string): Blob {
  const parts = Array.from(inChunks(pieces, CHUNK_CHARACTERS), (chunk) => new Blob([chunk]));
  return new Blob(parts, { type });
}

export async function sheetFile(sheet: Sheet, format: SheetFormat): Promise<Blob> {
  if (format === 'xlsx') return (await import('../formats/tables/write-xlsx')).writeXlsx([sheet]);
  const { BYTE_ORDER_MARK, writeCsv } = await import('../formats/tables/write-csv');
  return new Blob([BYTE_ORDER_MARK, blobOf(writeCsv(sheet), '')], { type: 'text/csv' });
}
