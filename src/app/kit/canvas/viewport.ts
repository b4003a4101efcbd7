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
/** This share of a tile is rendered beyond each edge. */
const OVERSCAN = 0.25;
/** The pixels that stay free to the right of a fitted event tree. */
const RIGHT_MARGIN = 60;

/** Only an event tree has a header: its row of headings, which stays in view while the tree scrolls. */
export function hasHeader(drawing: Drawing): boolean {
  return drawing.header.length > 0;
}

function headerHeight(drawing: Drawing): number {
  return drawing.header[0]?.height ?? 0;
}

/** The left, top, right and bottom of the area to render, in the units of the drawing. */
export function tilesInView([x, y, zoom]: readonly number[], { width, height }: Size): number[] {
  return [
    (Math.floor(-x / zoom / TILE) - OVERSCAN) * TILE,
    (Math.floor(-y / zoom / TILE) - OVERSCAN) * TILE,
    (Math.ceil((width - x) / zoom / TILE) + OVERSCAN) * TILE,
    (Math.ceil((height - y) / zoom / TILE) + OVERSCAN) * TILE,
  ];
}

/**
 * An event tree is fitted by its width, from the top left. A fault tree is fitted whole, or centred on its top gate.
 * Neither is enlarged, and one that would need much less than `minZoom` is shown in part, at that zoom.
 */
export function fittedViewport(drawing: Drawing, { width, height }: Size, minZoom: number): Viewport {
  const limited = (zoom: number): number =>
    Math.max(MIN_ZOOM, zoom < minZoom * NEARLY_FITS ? minZoom : Math.min(zoom, 1));
  if (hasHeader(drawing)) return { x: 0, y: 0, zoom: limited((width - RIGHT_MARGIN) / drawing.width) };
  const zoom = limited(Math.min((width - 2 * MARGIN) / drawing.width, (height - 2 * MARGIN) / drawing.height));
  const root = drawing.neighbour(undefined, 'up');
  const top = root && drawing.find(root);
  // `middle` is the drawing's x that comes to the middle of the view. It is as near to the top gate as it can be
  // without showing blank space past an edge.
  const halfView = (width / 2 - MARGIN) / zoom;
  const middle =
    !top || drawing.width <= 2 * halfView
      ? drawing.width / 2
      : Math.max(halfView, Math.min(top.x + top.width / 2, drawing.width - halfView));
  return { x: Math.round(width / 2 - middle * zoom), y: MARGIN, zoom };
}

/** A stretch of one axis, in pixels. */
type Span = [start: number, end: number];

/**
 * The offset of the drawing along one axis that brings a part into `view`. `part` is where the part lies on the screen
 * at the present `offset`.
 */
function offsetShowing(offset: number, part: Span, view: Span, drawingLength: number): number {
  const [partStart, partEnd] = part;
  const [viewStart, viewEnd] = view;
  if (partStart >= viewStart && partEnd <= viewEnd) return offset;
  // If the part is larger than the view, it is enough that some of it shows.
  if (partEnd - partStart > viewEnd - viewStart && partEnd > viewStart && partStart < viewEnd) return offset;
  const shift =
    partStart < viewStart
      ? viewStart + MARGIN - partStart
      : Math.max(viewEnd - MARGIN - partEnd, viewStart - partStart);
  const drawingFits = viewEnd + BLANK_EDGE > drawingLength;
  if (!drawingFits) return offset + shift;
  // The margin around the part must not push some of the drawing out of view.
  const spare = Math.max(viewEnd - drawingLength, 0);
  const margin = Math.min(spare / 2, MARGIN);
  return Math.max(Math.min(offset + shift, spare - margin), margin);
}

/** The nearest viewport that has `part` in view. */
export function viewportShowing(
  drawing: Drawing,
  part: Box,
  { x, y, zoom }: Viewport,
  { width, height }: Size,
): Viewport {
  const headerBottom = headerHeight(drawing) * zoom;
  const across: Span = [x + part.x * zoom, x + (part.x + part.width) * zoom];
  const down: Span = [y + part.y * zoom, y + (part.y + part.height) * zoom];
  const inHeader = part.y < headerHeight(drawing);
  const moved = {
    x: offsetShowing(x, across, [0, width], drawing.width * zoom),
    y: inHeader ? y : offsetShowing(y, down, [headerBottom, height], drawing.height * zoom),
    zoom,
  };
  // An event tree never leaves a gap to its left, or under its headings.
  return headerBottom > 0 ? { x: Math.min(moved.x, 0), y: Math.min(moved.y, 0), zoom } : moved;
}
