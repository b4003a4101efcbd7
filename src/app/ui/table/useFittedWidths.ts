import { useLayoutEffect, useState, type RefObject } from 'react';
import type { Column } from './column';

/** Room for a name of 80 characters. Only a long formula or list reaches it. */
const MAX_WIDTH = 640;
/** A cell's padding, and a pixel for what `scrollWidth` rounds away. */
const MARGIN = 21;

function neededBy(cell: Element): number {
  const parts = [...cell.children].filter(({ tagName }) => tagName !== 'INPUT');
  return parts.reduce((sum, { scrollWidth }) => sum + scrollWidth, MARGIN);
}

/**
 * The width of each column, which grows until every cell that has been in view shows its whole text. It never shrinks,
 * so columns stay still while the grid scrolls. `shown` must change whenever other rows are rendered.
 */
export function useFittedWidths<R>(
  grid: RefObject<HTMLElement | null>,
  columns: readonly Column<R>[],
  rows: readonly R[],
  shown: string,
): number[] {
  const [fitted, setFitted] = useState<ReadonlyMap<string, number>>(new Map());
  useLayoutEffect(() => {
    const lines = [...grid.current!.querySelectorAll('[role=row]')];
    const grown = columns.flatMap(({ title, width, grows, widest = grows ? width : MAX_WIDTH }, index) => {
      const now = Math.max(width, fitted.get(title) ?? 0);
      if (now >= widest) return [];
      const needed = Math.min(widest, Math.max(...lines.map(({ children }) => neededBy(children[index]))));
      return needed > now ? [[title, needed] as const] : [];
    });
    // oxlint-disable-next-line react/set-state-in-effect -- only the laid-out page knows how wide its text is
    if (grown.length > 0) setFitted(new Map([...fitted, ...grown]));
  }, [grid, columns, rows, shown, fitted]);
  return columns.map(({ title, width }) => Math.max(width, fitted.get(title) ?? 0));
}
