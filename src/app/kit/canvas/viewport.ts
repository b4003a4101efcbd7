import type { Viewport } from '@xyflow/react';
import type { Box, Drawing } from '../../../drawing/drawing';

export interface Size {
  width: number;
  height: number;
}

export const MIN_ZOOM = 0.2;
export const MAX_ZOOM = 2;
const MARGIN = 28;
/** So much of a drawing's far edge can be out of view with nothing lost. */
const BLANK_EDGE = 6;
/** A tree that would fit at this share of the least zoom is better seen whole. */
const NEARLY = 0.85;
/** Parts are made for whole tiles, so that most moves of the view change nothing. */
const TILE = 240;

export function headerHeight(drawing: Drawing): number {
  return drawing.header[0]?.height ?? 0;
}

/** The left, top, right and bottom of what is rendered. */
export function tilesInView([x, y, zoom]: readonly number[], { width, height }: Size): number[] {
  return [
    (Math.floor(-x / zoom / TILE) - 0.25) * TILE,
    (Math.floor(-y / zoom / TILE) - 0.25) * TILE,
    (Math.ceil((width - x) / zoom / TILE) + 0.25) * TILE,
    (Math.ceil((height - y) / zoom / TILE) + 0.25) * TILE,
  ];
}

/** An event tree fits its width, from the top left. A fault tree fits whole, under its top gate. */
export function fitted(drawing: Drawing, { width, height }: Size, leastZoom: number): Viewport {
  const within = (zoom: number): number =>
    Math.max(MIN_ZOOM, zoom < leastZoom * NEARLY ? leastZoom : Math.min(zoom, 1));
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

/** The smallest move that brings `part` into view. */
export function showing(drawing: Drawing, part: Box, { x, y, zoom }: Viewport, { width, height }: Size): Viewport {
  const covered = headerHeight(drawing) * zoom;
  const shift = (offset: number, start: number, length: number, whole: number, from: number, to: number): number => {
    const [near, far] = [offset + start * zoom, offset + (start + length) * zoom];
    if (near >= from && far <= to) return offset;
    // Of a part that is larger than the view, any piece will do.
    if (far - near > to - from && far > from && near < to) return offset;
    const moved = offset + (near < from ? from + MARGIN - near : Math.max(to - MARGIN - far, from - near));
    // The margin must not push out a drawing that fits.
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
