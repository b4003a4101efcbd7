// Writes the selected cells of a grid as text that can be pasted into a spreadsheet.
import Papa from 'papaparse';
import type { Cell } from '../columns/column';
import { AMBIGUOUS_NUMBER, FORMULA } from './sheet';

/** Text with tabs does not say which decimal mark it has, so 8.765 gets a fourth decimal, and cannot be read as 8765. */
function written(cell: Cell): Cell {
  if (typeof cell !== 'number') return cell;
  if (Number.isNaN(cell)) return undefined;
  if (AMBIGUOUS_NUMBER.test(String(cell))) return `${cell}0`;
  return cell !== 0 && Math.abs(cell) < 1e-3 ? cell.toExponential() : cell;
}

export function writeBlock(rows: readonly Cell[][]): string {
  const cells = rows.map((row) => row.map(written));
  return Papa.unparse(cells, { delimiter: '\t', escapeFormulae: FORMULA });
}
