// Finds the numbers that the edge of a scrolled grid cuts through, and gives them `data-cut` for the style sheet.
import { useEffect, useLayoutEffect, type RefObject } from 'react';

const NUMBERS = '[role=gridcell] .whole, [role=gridcell].numeric > :not(input, .basis, :has(.whole))';

function markCutNumbers(grid: HTMLElement): void {
  const left = grid.getBoundingClientRect().left + grid.clientLeft;
  const edges = [left, left + grid.clientWidth];
  // All are measured before any is marked, so that the page is laid out once.
  const boxes = [...grid.querySelectorAll(NUMBERS)].map((number) => [number, number.getBoundingClientRect()] as const);
  for (const [number, box] of boxes) {
    const isCut = edges.some((edge) => box.left < edge - 1 && box.right > edge + 1);
    number.toggleAttribute('data-cut', isCut);
  }
}

/** Marks each number that lies across the left or right edge of a grid, where 1.2E-10 would read as 1.2E-1. */
export function useEdgeMarks(grid: RefObject<HTMLElement | null>): void {
  useLayoutEffect(() => markCutNumbers(grid.current!));
  useEffect(() => {
    const element = grid.current!;
    const mark = (): void => markCutNumbers(element);
    const observer = new ResizeObserver(mark);
    observer.observe(element);
    element.addEventListener('scroll', mark, { passive: true });
    return () => {
      observer.disconnect();
      element.removeEventListener('scroll', mark);
    };
  }, [grid]);
}
