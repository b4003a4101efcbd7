// Breaks the project map into sheets.
import { overlap } from '../drawing';
import { DRAWING_WIDTH } from '../paper';
import { COLUMN_GAP, COLUMN_PITCH, type ProjectMap } from '../project-map/layout';
import type { Sheet } from './frame';
import { bind, roomOnSheet, type Draft, type SheetTitles } from './binding';

/** A sheet stops this short of the next, whose first boxes would otherwise show their outlines. */
const EDGE = 2;

/** `layOut` returns the map with every box whole on a sheet of the given height. Sheets with no box are left out. */
export function projectMapSheets(layOut: (sheetHeight: number) => ProjectMap, titles: SheetTitles): Sheet[] {
  const whole = layOut(Infinity);
  const height = roomOnSheet(titles, whole.legend);
  if (whole.height <= height && whole.width <= DRAWING_WIDTH)
    return bind([{ ...titles, drawing: () => whole }], titles);
  const map = layOut(height);
  const width = Math.floor(DRAWING_WIDTH / COLUMN_PITCH) * COLUMN_PITCH;
  // Each window starts just right of the column before it, so that it shows the arrows into its first column.
  const windows = [];
  for (let y = 0; y < map.height; y += height)
    for (let x = 1 - COLUMN_GAP; x < map.width; x += width) windows.push({ x, y, width, height: height - EDGE });
  const filled = windows.filter((window) => map.partsIn(window).some((part) => overlap(part, window)));
  const drafts = filled.map((window, index): Draft => ({
    drawing: () => map,
    title: `${titles.title} (sheet ${index + 1} of ${filled.length})`,
    caption: titles.caption,
    window,
  }));
  return bind(drafts, titles);
}
