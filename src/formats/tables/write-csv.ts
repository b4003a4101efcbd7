import Papa from 'papaparse';
import type { Cell } from '../columns/column';
import { FORMULA, type Sheet } from './sheet';

/** Without it, Excel reads UTF-8 as the system's code page. */
export const BYTE_ORDER_MARK = '\uFEFF';

const BATCH = 1000;
const OPTIONS: Papa.UnparseConfig = {
  escapeFormulae: FORMULA,
  // Other programs also split cells at these characters.
  quotes: (cell) => typeof cell === 'string' && /[;\t]/.test(cell),
};

/** The text comes in pieces, since a list of cutsets can be longer than a string may be. */
export function* writeCsv({ header, rows }: Sheet): Generator<string, void> {
  let batch: Cell[][] = [header];
  for (const row of rows) {
    if (batch.length === BATCH) {
      yield `${Papa.unparse(batch, OPTIONS)}\r\n`;
      batch = [];
    }
    batch.push(row.map((cell) => (Number.isNaN(cell) ? undefined : cell)));
  }
  yield `${Papa.unparse(batch, OPTIONS)}\r\n`;
}
