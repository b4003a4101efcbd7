import { useState } from 'react';

export interface Cell {
  row: number;
  column: number;
}

export interface Cursor {
  at: Cell;
  /** The corners of the marked block. */
  from: Cell;
  to: Cell;
  /** `extend` marks the block between the last plain move and here. Gives the cell that it ends on. */
  moveTo(cell: Cell, extend?: boolean): Cell;
  markAll(): void;
}

export function useCursor(rows: number, columns: number): Cursor {
  const [state, setState] = useState({ at: { row: 0, column: 0 }, anchor: { row: 0, column: 0 } });
  const inside = ({ row, column }: Cell): Cell => ({
    row: Math.max(0, Math.min(row, rows - 1)),
    column: Math.max(0, Math.min(column, columns - 1)),
  });
  const [at, anchor] = [inside(state.at), inside(state.anchor)];
  return {
    at,
    from: { row: Math.min(at.row, anchor.row), column: Math.min(at.column, anchor.column) },
    to: { row: Math.max(at.row, anchor.row), column: Math.max(at.column, anchor.column) },
    moveTo: (cell, extend) => {
      setState({ at: inside(cell), anchor: extend ? anchor : inside(cell) });
      return inside(cell);
    },
    markAll: () => setState({ at: { row: 0, column: 0 }, anchor: { row: Infinity, column: Infinity } }),
  };
}

const PAGE = 10;

/** Where a key moves the cursor, if it does. */
export function cellAfterKey({ row, column }: Cell, key: string, far: boolean): Cell | undefined {
  const step = far ? Infinity : 1;
  const moves: Record<string, Cell | undefined> = {
    ArrowUp: { row: row - step, column },
    ArrowDown: { row: row + step, column },
    ArrowLeft: { row, column: column - step },
    ArrowRight: { row, column: column + step },
    PageUp: { row: row - PAGE, column },
    PageDown: { row: row + PAGE, column },
    Home: { row: far ? 0 : row, column: 0 },
    End: { row: far ? Infinity : row, column: Infinity },
  };
  return moves[key];
}
