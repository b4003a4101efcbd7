// Measures and wraps text without a browser, from a table of the character widths that Arial, Helvetica and Liberation
// Sans share.
import { cached } from '../model/base/maps';

export const FONT_FAMILY = "Arial, Helvetica, 'Liberation Sans', sans-serif";

export interface Font {
  size: number;
  bold?: boolean;
}

/**
 * Characters in groups of about the same width. Each group has the width of its widest, in thousandths of the font's
 * size.
 */
const WIDTH_GROUPS: [number, string][] = [
  [225, "'ijl‘’"],
  [280, ' !,./:;I[\\]ft|·'],
  [390, '"()*-`r{}“”'],
  [500, 'J^cksvxyz'],
  [560, '#$0123456789?L_abdeghnopqu–'],
  [615, '+<=>FTZ~'],
  [670, '&ABEKPSVXY'],
  [725, 'CDHNRUw'],
  [835, 'GMOQm'],
  [1015, '%@W'],
];
const WIDTHS = new Map(WIDTH_GROUPS.flatMap(([width, members]) => members.split('').map((member) => [member, width])));

const FULL_SQUARE = 1015;
const EXTRA_FOR_BOLD = 58;

function widthOf(character: string, { size, bold }: Font): number {
  // An accented letter is as wide as its base. Any other script is given a full square.
  const width = WIDTHS.get(character) ?? WIDTHS.get(character.normalize('NFD')[0]) ?? FULL_SQUARE;
  return ((bold ? width + EXTRA_FOR_BOLD : width) * size) / 1000;
}

export function textWidth(text: string, font: Font): number {
  let width = 0;
  for (const character of text) width += widthOf(character, font);
  return width;
}

/**
 * `font`, made smaller if `text` would not fit in `width`. It is used for numbers, which must never be cut or wrapped.
 */
export function fontToFit(text: string, width: number, font: Font): Font {
  return { ...font, size: font.size * Math.min(1, width / textWidth(text, font)) };
}

/** The longest start of `text` that fits, and at least one character. */
function fittingStart(text: string, width: number, font: Font): string {
  let length = 0;
  for (const character of text) {
    width -= widthOf(character, font);
    // The tolerance lets a text fit its own measured width, whatever the rounding.
    if (width < -1e-6 && length > 0) break;
    length += character.length;
  }
  return text.slice(0, length);
}

/** The width of the widest of the texts, or 0 if there are none. */
export function widestText(texts: readonly string[], font: Font): number {
  return texts.reduce((most, text) => Math.max(most, textWidth(text, font)), 0);
}

/** The width that `text` needs if no word of it is to be broken. */
export function widestWord(text: string, font: Font): number {
  return widestText(text.split(/\s+|(?<=[-_/])/), font);
}

/** The start of `text` up to the last place where a line may end, or all of it if there is none. */
function upToLastBreak(text: string): string {
  // The minus of an exponent is no hyphen. A point or a comma may belong to a number, so it is the last choice.
  const found = /^.+(?:[ _/]|(?<!\de)-)/i.exec(text) ?? /^.+[.,]/.exec(text);
  return found?.[0] ?? text;
}

/**
 * Breaks `text` into lines, at spaces and after the hyphens, slashes and underscores of long names. A word is broken
 * only if it is wider than a line.
 */
export function wrap(text: string, width: number, font: Font): string[] {
  const lines: string[] = [];
  let rest = text.replaceAll(/\s+/g, ' ').trim();
  while (rest !== '') {
    const start = fittingStart(rest, width, font);
    const whole = start === rest || rest[start.length] === ' ';
    const line = whole ? start : upToLastBreak(start);
    lines.push(line.trimEnd());
    rest = rest.slice(line.length).trimStart();
  }
  return lines;
}

/** A `wrap` that remembers its results, since a large tree repeats the same few texts. */
export function cachedWrap(): typeof wrap {
  const known = new Map<string, string[]>();
  return (text, width, font) =>
    text === '' ? [] : cached(known, `${width} ${font.size} ${font.bold} ${text}`, () => wrap(text, width, font));
}
