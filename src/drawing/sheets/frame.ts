// What every exported sheet has around its drawing or plot: a title, footnotes and a legend. Their text wraps, and is
// never cut.
import { compareNames } from '../../model/base/names';
import { showKeys, type Footnote } from '../footnotes';
import { DRAWING_WIDTH, MARGIN, SMALLEST_FONT } from '../paper';
import { attributesOf, PAPER, text, textLines, type Shape } from '../shapes';
import { FONT_FAMILY, textWidth, wrap } from '../text';
import { escapeText } from '../xml-text';

const TITLE_FONT = { size: 14, bold: true };
const SMALL_FONT = { size: SMALLEST_FONT };
const TITLE_LINE = 18;
export const SMALL_LINE = 14;
/** The gap under the title, and above the footnotes and the legend. */
const GAP = 8;
export const STALE_LEGEND = ' Struck numbers are stale: the model has changed since.';

export interface Sheet {
  svg: string;
  width: number;
  height: number;
}

/** One line of the footnotes. `key` is empty on all but the first line of a footnote. */
interface NoteLine {
  key: string;
  indent: number;
  text: string;
}

export function shapeToSvg(shape: Shape): string {
  const attributes = Object.entries(attributesOf(shape, (ink) => PAPER[ink]))
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`)}="${value}"`)
    .join(' ');
  return shape.type === 'text' ? `<text ${attributes}>${escapeText(shape.text)}</text>` : `<path ${attributes}/>`;
}

/**
 * Orders footnotes as an event tree has them: the initiating event, each heading from left to right, then the
 * sequences.
 */
function byKey(a: Footnote, b: Footnote): number {
  // Keys look like "Init.1", "Start.1", "G", "G.2" and "End.1". That of a heading ranks by its number of letters, so
  // that Z comes before AA.
  const rank = ({ key }: Footnote): number =>
    ({ Init: -2, Start: -1, End: Infinity })[key.split('.')[0]] ?? /^[A-Z]*/.exec(key)![0].length;
  return rank(a) - rank(b) || compareNames(a.key, b.key);
}

/** Wraps the footnotes to `width`, each of them once and in the order of their keys. */
export function noteLines(notes: readonly Footnote[], width: number): NoteLine[] {
  const distinct = [...new Map(notes.map((note) => [note.key, note])).values()].toSorted(byKey);
  const indent =
    Math.ceil(distinct.reduce((most, note) => Math.max(most, textWidth(showKeys([note]), SMALL_FONT)), 0)) + GAP;
  return distinct.flatMap((note) =>
    wrap(note.text, width - indent, SMALL_FONT).map((each, index) => ({
      key: index === 0 ? showKeys([note]) : '',
      indent,
      text: each,
    })),
  );
}

/** The height of so many lines of footnotes, with the gap under them. */
export function notesHeight(lines: number): number {
  return lines > 0 ? lines * SMALL_LINE + GAP : 0;
}

/** The height that the title, the legend and the margins take on a sheet of full width. */
export function frameHeight(title: string, legend: string): number {
  return compose(title, legend + STALE_LEGEND, DRAWING_WIDTH, 0, [], () => []).height;
}

/**
 * Makes a sheet of a title, a body, footnotes and a legend. `body` is given the y coordinate of its top, and returns
 * SVG.
 */
export function compose(
  title: string,
  legend: string,
  bodyWidth: number,
  bodyHeight: number,
  notes: readonly NoteLine[],
  body: (top: number) => string[],
): Sheet {
  const [titles, legends] = [wrap(title, bodyWidth, TITLE_FONT), wrap(legend, bodyWidth, SMALL_FONT)];
  const top = MARGIN + titles.length * TITLE_LINE + GAP;
  const notesTop = top + bodyHeight + GAP;
  const legendTop = notesTop + notesHeight(notes.length);
  const [width, height] = [bodyWidth + 2 * MARGIN, legendTop + legends.length * SMALL_LINE + MARGIN];
  const baseline = (from: number, index: number): number => from + index * SMALL_LINE + SMALL_FONT.size;
  const below = [
    ...notes.flatMap(({ key, indent, text: content }, index) => [
      ...(key === '' ? [] : [text(key, MARGIN, baseline(notesTop, index), SMALL_FONT, { ink: 'muted' })]),
      text(content, MARGIN + indent, baseline(notesTop, index), SMALL_FONT),
    ]),
    ...textLines(legends, MARGIN, baseline(legendTop, 0), SMALL_LINE, SMALL_FONT, { ink: 'muted' }),
  ];
  const svg = [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="${FONT_FAMILY}" role="img">`,
    `<title>${escapeText(title)}</title>`,
    `<rect width="${width}" height="${height}" fill="${PAPER.paper}"/>`,
    ...textLines(titles, MARGIN, MARGIN + 12, TITLE_LINE, TITLE_FONT).map(shapeToSvg),
    ...body(top),
    ...below.map(shapeToSvg),
    '</svg>\n',
  ].join('\n');
  return { svg, width, height };
}
