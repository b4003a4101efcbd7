// The arithmetic of fitting a drawing in the canvas, and of scrolling to one of its parts.
import type { Viewport } from '@xyflow/react';
import type { Box, Drawing } from '../../../drawing/drawing';

export interface Size {
  width: number;
  height: number;
}

export const MIN_ZOOM = 0.2;
export const MAX_ZOOM = 2;
const MARGIN = 28;
/** This many pixels at a drawing's far edge are blank, and may be out of view. */
const BLANK_EDGE = 6;
/** A drawing that would fit at this fraction of the minimum zoom is shown whole after all. */
const NEARLY_FITS = 0.85;
/** Parts are rendered by whole tiles of this size, so that most moves of the viewport render nothing new. */
const TILE = 240;

function headerHeight(drawing: Drawing): number {
  return drawing.header[0]?.height ?? 0;
}

/** The left, top, right and bottom of the area to render, in the units of the drawing. */
export function tilesInView([x, y, zoom]: readonly number[], { width, height }: Size): number[] {
  return [
    (Math.floor(-x / zoom / TILE) - 0.25) * TILE,
    (Math.floor(-y / zoom / TILE) - 0.25) * TILE,
    (Math.ceil((width - x) / zoom / TILE) + 0.25) * TILE,
    (Math.ceil((height - y) / zoom / TILE) + 0.25) * TILE,
  ];
}

/**
 * An event tree is fitted by its width, from the top left. A fault tree is fitted whole, or centred on its top gate.
 */
export function fittedViewport(drawing: Drawing, { width, height }: Size, minZoom: number): Viewport {
  const within = (zoom: number): number =>
    Math.max(MIN_ZOOM, zoom < minZoom * NEARLY_FITS ? minZoom : Math.min(zoom, 1));
  if (drawing.header.length > 0) return { x: 0, y: 0, zoom: within((width - 60) / drawing.width) };
  const zoom = within(Math.min((width - 2 * MARGIN) / drawing.width, (height - 2 * MARGIN) / drawing.height));
  const root = drawing.neighbour(undefined, 'up');
  const top = root && drawing.find(root);
  const half = (width / 2 - MARGIN) / zoom;
  const middle =
    !top || drawing.width <= 2 * half
      ? drawing.width / 2
      : Math.max(half, Math.min(top.x + top.width / 2, drawing.width - half));
  return { x: Math.round(width / 2 - middle * zoom), y: MARGIN, zoom };
}

/** The nearest viewport that has `part` in view. */
export function viewportShowing(
  drawing: Drawing,
  part: Box,
  { x, y, zoom }: Viewport,
  { width, height }: Size,
): Viewport {
  const covered = headerHeight(drawing) * zoom;
  const shift = (offset: number, start: number, length: number, whole: number, from: number, to: number): number => {
    const [near, far] = [offset + start * zoom, offset + (start + length) * zoom];
    if (near >= from && far <= to) return offset;
    // If the part is larger than the view, it is enough that some of it shows.
    if (far - near > to - from && far > from && near < to) return offset;
    const moved = offset + (near < from ? from + MARGIN - near : Math.max(to - MARGIN - far, from - near));
    // The margin around the part must not push some of a drawing that fits out of view.
    const spare = Math.max(to - whole * zoom, 0);
    return to + BLANK_EDGE > whole * zoom
      ? Math.max(Math.min(moved, spare - Math.min(spare / 2, MARGIN)), Math.min(spare / 2, MARGIN))
      : moved;
  };
  const inHeader = part.y < headerHeight(drawing);
  const moved = {
    x: shift(x, part.x, part.width, drawing.width, 0, width),
    y: inHeader ? y : shift(y, part.y, part.height, drawing.height, covered, height),
    zoom,
  };
  return covered > 0 ? { x: Math.min(moved.x, 0), y: Math.min(moved.y, 0), zoom } : moved;
}
