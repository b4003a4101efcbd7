// Writes a drawing, or a window on it, as one sheet of SVG.
import { allParts, overlap, type Box, type Drawing, type Part } from '../drawing';
import type { Footnote } from '../footnotes';
import { compose, noteLines, shapeToSvg, STALE_LEGEND, type Sheet } from './frame';
import { DRAWING_WIDTH, MARGIN } from '../paper';
import { line, type Shape } from '../shapes';

const MIN_WIDTH = 520;

export interface SheetOptions {
  title: string;
  /** Names the project, the case and the settings. It goes before the legend. */
  caption: string;
  /** The piece of the drawing to show, under a copy of its header. By default the whole drawing is shown. */
  window?: Box;
  /** The sheets of one drawing are given the same width, so that they print to one scale. */
  minWidth?: number;
  /** Shapes to the right of the window, measured from its top right corner. */
  beside?: Shape[];
  /** The footnotes to list. By default, they are those whose keys the sheet shows. */
  notes?: readonly Footnote[];
}

/**
 * Clips the parts to `window`, and puts its top at `y`. `bleed` is extra room above and below, for the width of
 * outlines.
 */
function partsToSvg(parts: readonly Part[], window: Box, y: number, bleed: number): string {
  const connectors = parts.flatMap(({ connector }) => (connector ? [shapeToSvg(line(connector.d))] : []));
  const groups = parts.map(
    (part) => `<g transform="translate(${part.x} ${part.y})">${part.shapes.map(shapeToSvg).join('')}</g>`,
  );
  // Outlines always get one pixel more at the left and at the right.
  const [width, height] = [window.width + 2, window.height + 2 * bleed];
  const view = `${window.x - 1} ${window.y - bleed} ${width} ${height}`;
  const frame = `x="${MARGIN - 1}" y="${y - bleed}" width="${width}" height="${height}" viewBox="${view}"`;
  return [`<svg ${frame}>`, ...connectors, ...groups, '</svg>'].join('\n');
}

/** The footnotes whose keys show in a window on a drawing, or above it in the header. */
export function notesIn(
  drawing: Drawing,
  window: Box = { x: 0, y: 0, width: drawing.width, height: drawing.height },
): Footnote[] {
  return [
    ...drawing.header.filter((part) => overlap(part, { ...window, y: 0 })),
    ...drawing.partsIn(window).filter((part) => overlap(part, window)),
  ].flatMap(({ notes = [] }) => notes);
}

/** A drawing on white, with its title, its notes and what its numbers mean. It needs no style sheet and no font file. */
export function writeSvg(drawing: Drawing, options: SheetOptions): Sheet {
  const { title, caption, window: piece, minWidth = 0, beside = [], notes = notesIn(drawing, piece) } = options;
  const headerHeight = drawing.header[0]?.height ?? 0;
  const window = piece ?? { x: 0, y: headerHeight, width: drawing.width, height: drawing.height - headerHeight };
  const parts = piece ? drawing.partsIn(piece) : allParts(drawing);
  // The band is the stretch of the header that lies above the window.
  const band = { ...window, y: 0, height: headerHeight };
  const header = drawing.header.filter((part) => overlap(part, band));
  const stale = parts.some(({ shapes }) => shapes.some((shape) => shape.type === 'text' && shape.struck));
  const room = Math.max(window.width, MIN_WIDTH, minWidth);
  const legend = `${caption} ${drawing.legend}${stale ? STALE_LEGEND : ''}`;
  const lines = noteLines(notes, Math.min(room, DRAWING_WIDTH));
  return compose(title, legend, room, headerHeight + window.height, lines, (top) => [
    // Under a header there is no bleed, which would show the edges of the rows on the neighbouring sheets.
    partsToSvg(parts, window, top + headerHeight, headerHeight > 0 ? 0 : 1),
    ...(headerHeight > 0 ? [partsToSvg(header, band, top, 1)] : []),
    ...beside.map(
      (shape) => `<g transform="translate(${MARGIN + window.width} ${top + headerHeight})">${shapeToSvg(shape)}</g>`,
    ),
  ]);
}
