// The cursor of a grid, the block of cells that is marked with it, and the keys that move it.
import { useState } from 'react';

export interface CellPosition {
  row: number;
  column: number;
}

interface Cursor {
  at: CellPosition;
  /** The top left and bottom right corners of the marked block. */
  from: CellPosition;
  to: CellPosition;
  /** Moves to the nearest cell that exists, and returns it. With `extend`, the marked block stretches to that cell. */
  moveTo(cell: CellPosition, options?: { extend?: boolean }): CellPosition;
  markAll(): void;
}

export function useCursor(rows: number, columns: number): Cursor {
  const [state, setState] = useState({ at: { row: 0, column: 0 }, anchor: { row: 0, column: 0 } });
  const inside = ({ row, column }: CellPosition): CellPosition => ({
    row: Math.max(0, Math.min(row, rows - 1)),
    column: Math.max(0, Math.min(column, columns - 1)),
  });
  const [at, anchor] = [inside(state.at), inside(state.anchor)];
  return {
    at,
    from: { row: Math.min(at.row, anchor.row), column: Math.min(at.column, anchor.column) },
    to: { row: Math.max(at.row, anchor.row), column: Math.max(at.column, anchor.column) },
    moveTo: (cell, { extend } = {}) => {
      setState({ at: inside(cell), anchor: extend ? anchor : inside(cell) });
      return inside(cell);
    },
    markAll: () => setState({ at: { row: 0, column: 0 }, anchor: { row: Infinity, column: Infinity } }),
  };
}

const ROWS_PER_PAGE = 10;

/** The cell to which a key moves the cursor, or undefined for another key. `toEdge` is true while Ctrl or ⌘ is held. */
export function cellAfterKey({ row, column }: CellPosition, key: string, toEdge = false): CellPosition | undefined {
  const step = toEdge ? Infinity : 1;
  const moves: Record<string, CellPosition | undefined> = {
    ArrowUp: { row: row - step, column },
    ArrowDown: { row: row + step, column },
    ArrowLeft: { row, column: column - step },
    ArrowRight: { row, column: column + step },
    PageUp: { row: row - ROWS_PER_PAGE, column },
    PageDown: { row: row + ROWS_PER_PAGE, column },
    Home: { row: toEdge ? 0 : row, column: 0 },
    End: { row: toEdge ? Infinity : row, column: Infinity },
  };
  return moves[key];
}
