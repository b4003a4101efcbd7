import { allParts, overlap, type Box, type Drawing, type Part } from '../drawing';
import type { Footnote } from '../footnotes';
import { compose, noteLines, shapeToSvg, STALE, type Sheet } from './frame';
import { DRAWING_WIDTH, MARGIN } from '../paper';
import { line, type Shape } from '../shapes';

const NARROWEST = 520;

export interface SheetOptions {
  title: string;
  /** Goes before the legend: the project, the case and the settings. */
  caption: string;
  /** A piece of the drawing, under which its header is repeated. */
  window?: Box;
  /** So that the pieces of one drawing are printed to one scale. */
  leastWidth?: number;
  /** Drawn to the right of the window, and measured from its top right corner. */
  beside?: Shape[];
  /** Without them, all that are keyed on the sheet. */
  notes?: readonly Footnote[];
}

function partsToSvg(parts: readonly Part[], window: Box, y: number, bleed: number): string {
  const connectors = parts.flatMap(({ connector }) => (connector ? [shapeToSvg(line(connector.d))] : []));
  const groups = parts.map(
    (part) => `<g transform="translate(${part.x} ${part.y})">${part.shapes.map(shapeToSvg).join('')}</g>`,
  );
  const [width, height] = [window.width + 2, window.height + 2 * bleed];
  const view = `${window.x - 1} ${window.y - bleed} ${width} ${height}`;
  const frame = `x="${MARGIN - 1}" y="${y - bleed}" width="${width}" height="${height}" viewBox="${view}"`;
  return [`<svg ${frame}>`, ...connectors, ...groups, '</svg>'].join('\n');
}

/** The notes that are keyed in a window on a drawing, or above it in the header. */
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
  const { title, caption, window: piece, leastWidth = 0, beside = [], notes = notesIn(drawing, piece) } = options;
  const headerHeight = drawing.header[0]?.height ?? 0;
  const window = piece ?? { x: 0, y: headerHeight, width: drawing.width, height: drawing.height - headerHeight };
  const parts = piece ? drawing.partsIn(piece) : allParts(drawing);
  const band = { ...window, y: 0, height: headerHeight };
  const header = drawing.header.filter((part) => overlap(part, band));
  const stale = parts.some(({ shapes }) => shapes.some((shape) => shape.type === 'text' && shape.struck));
  const room = Math.max(window.width, NARROWEST, leastWidth);
  const legend = `${caption} ${drawing.legend}${stale ? STALE : ''}`;
  const lines = noteLines(notes, Math.min(room, DRAWING_WIDTH));
  return compose(title, legend, room, headerHeight + window.height, lines, (top) => [
    partsToSvg(parts, window, top + headerHeight, headerHeight > 0 ? 0 : 1),
    ...(headerHeight > 0 ? [partsToSvg(header, band, top, 1)] : []),
    ...beside.map(
      (shape) => `<g transform="translate(${MARGIN + window.width} ${top + headerHeight})">${shapeToSvg(shape)}</g>`,
    ),
  ]);
}
