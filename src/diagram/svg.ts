import { allParts, overlap, type Box, type Drawing, type Part } from './drawing';
import { attributesOf, line, PAPER, text, type Shape } from './shapes';
import { FONT_FAMILY, wrap } from './text';

const MARGIN = 16;
const NARROWEST = 520;
const TITLE_FONT = { size: 14, bold: true };
const LEGEND_FONT = { size: 10 };

export interface Sheet {
  svg: string;
  width: number;
  height: number;
}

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
}

function escape(content: string): string {
  // XML has no way to write a control character.
  return content.replaceAll(/[<>&"]/g, (mark) => `&#${mark.charCodeAt(0)};`).replaceAll(/[\p{Cc}\p{Cs}]/gu, '\uFFFD');
}

function shapeToSvg(shape: Shape): string {
  const attributes = Object.entries(attributesOf(shape, (ink) => PAPER[ink]))
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`)}="${value}"`)
    .join(' ');
  return shape.type === 'text' ? `<text ${attributes}>${escape(shape.text)}</text>` : `<path ${attributes}/>`;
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

/** A drawing on white, with its title and what its numbers mean. It needs no style sheet and no font file. */
export function writeSvg(drawing: Drawing, options: SheetOptions): Sheet {
  const { title, caption, window: piece, leastWidth = 0, beside = [] } = options;
  const headerHeight = drawing.header[0]?.height ?? 0;
  const window = piece ?? { x: 0, y: headerHeight, width: drawing.width, height: drawing.height - headerHeight };
  const parts = piece ? drawing.partsIn(piece) : allParts(drawing);
  const band = { ...window, y: 0, height: headerHeight };
  const stale = parts.some(({ shapes }) => shapes.some((shape) => shape.type === 'text' && shape.struck));
  const legend = `${caption} ${drawing.legend}${stale ? ' Struck numbers are stale: the model has changed since.' : ''}`;
  const room = Math.max(window.width, NARROWEST, leastWidth);
  const [titles, legends] = [wrap(title, room, TITLE_FONT, 3), wrap(legend, room, LEGEND_FONT, 8)];
  const top = MARGIN + titles.length * 18 + 8;
  const bottom = top + headerHeight + window.height + 20;
  const [width, height] = [room + 2 * MARGIN, bottom + (legends.length - 1) * 13 + MARGIN];
  const svg = [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="${FONT_FAMILY}" role="img">`,
    `<title>${escape(title)}</title>`,
    `<rect width="${width}" height="${height}" fill="${PAPER.paper}"/>`,
    ...titles.map((each, index) => shapeToSvg(text(each, MARGIN, MARGIN + 12 + index * 18, TITLE_FONT))),
    partsToSvg(parts, window, top + headerHeight, headerHeight > 0 ? 0 : 1),
    ...(headerHeight > 0
      ? [
          partsToSvg(
            drawing.header.filter((part) => overlap(part, band)),
            band,
            top,
            1,
          ),
        ]
      : []),
    ...beside.map(
      (shape) => `<g transform="translate(${MARGIN + window.width} ${top + headerHeight})">${shapeToSvg(shape)}</g>`,
    ),
    ...legends.map((each, index) => shapeToSvg(text(each, MARGIN, bottom + index * 13, LEGEND_FONT, { ink: 'muted' }))),
    '</svg>\n',
  ].join('\n');
  return { svg, width, height };
}
