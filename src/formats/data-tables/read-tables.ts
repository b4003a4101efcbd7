import { FileError } from '../files/file-error';
import { decodeText, lineAt, type InputFile } from '../files/text';
import { readCsv } from './read-csv';
import { MAX_BYTES, type ReadTable } from '../tables/table';

/** The first bytes of a zip, which an XLSX file is, and of the older container of Microsoft Office. */
const ZIP_SIGNATURE = 'PK\u0003\u0004';
const OLD_OFFICE_SIGNATURE = '\u00D0\u00CF\u0011\u00E0';

/** Reads the tables of a CSV, TSV or XLSX file, whose format is recognised from its content. Throws a `FileError`. */
export async function readTables({ name, bytes }: InputFile): Promise<ReadTable[]> {
  const refuse = (cause: string): never => {
    throw new FileError({ file: name }, cause);
  };
  if (bytes.length > MAX_BYTES) refuse(`it is over ${MAX_BYTES / 1e6} MB, which is the most that a table may be`);
  const start = String.fromCodePoint(...bytes.subarray(0, 4));
  if (start === ZIP_SIGNATURE) return (await import('../tables/read-xlsx')).readXlsx(name, bytes);
  if (start === OLD_OFFICE_SIGNATURE)
    refuse('it is an old Excel file (XLS), or has a password. Save it as XLSX with no password, or as CSV');
  const file = decodeText(name, bytes);
  if (file.text.trim() === '') refuse('it is empty');
  const zero = file.text.indexOf('\0');
  if (zero >= 0) {
    const cause =
      'it holds a zero byte, so it is damaged, or is neither text (CSV or TSV) nor an Excel workbook (XLSX)';
    throw new FileError({ file: name, line: lineAt(file.text, zero) }, cause);
  }
  return [readCsv(file)];
}
