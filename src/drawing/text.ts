// Layout knows nothing of the browser, so text is measured by table. Arial, Helvetica and Liberation Sans share it.
import { cached } from '../model/base/maps';

export const FONT_FAMILY = "Arial, Helvetica, 'Liberation Sans', sans-serif";

export interface Font {
  size: number;
  bold?: boolean;
}

/** The printable ASCII characters by width, in thousandths of the font's size. Each is rounded up to its class. */
const CLASSES: [number, string][] = [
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
const WIDTHS = new Map(CLASSES.flatMap(([width, members]) => members.split('').map((member) => [member, width])));

function widthOf(character: string, { size, bold }: Font): number {
  // An accented letter is as wide as its base. Any other script is given a full square.
  const width = WIDTHS.get(character) ?? WIDTHS.get(character.normalize('NFD')[0]) ?? 1015;
  return ((bold ? width + 58 : width) * size) / 1000;
}

export function textWidth(text: string, font: Font): number {
  let width = 0;
  for (const character of text) width += widthOf(character, font);
  return width;
}

/** A number is never cut short: it is set smaller instead. */
export function fitting(text: string, width: number, font: Font): Font {
  return { ...font, size: font.size * Math.min(1, width / textWidth(text, font)) };
}

/** The longest start of `text` that fits, and at least one character. */
function fittingStart(text: string, width: number, font: Font): string {
  let length = 0;
  for (const character of text) {
    width -= widthOf(character, font);
    if (width < -1e-6 && length > 0) break;
    length += character.length;
  }
  return text.slice(0, length);
}

/** The width that `text` needs if no word of it is to be broken. */
export function widestWord(text: string, font: Font): number {
  return text.split(/\s+|(?<=[-_/])/).reduce((most, word) => Math.max(most, textWidth(word, font)), 0);
}

/** All of `text`, in lines. It breaks at spaces and after the marks that part long names, and inside a word only where it must. */
export function wrap(text: string, width: number, font: Font): string[] {
  const lines: string[] = [];
  let rest = text.replaceAll(/\s+/g, ' ').trim();
  while (rest !== '') {
    const start = fittingStart(rest, width, font);
    const whole = start === rest || rest[start.length] === ' ';
    // A point or a comma may belong to a number, so it is the last choice.
    const line = whole ? start : ((/^.+(?:[ _/]|(?<!\de)-)/i.exec(start) ?? /^.+[.,]/.exec(start))?.[0] ?? start);
    lines.push(line.trimEnd());
    rest = rest.slice(line.length).trimStart();
  }
  return lines;
}

const NO_LINES: string[] = [];

/** Wraps each text once, since a large tree repeats the same few. */
export class Wrapper {
  private readonly known = new Map<string, string[]>();

  lines(text: string, width: number, font: Font): string[] {
    if (text === '') return NO_LINES;
    return cached(this.known, `${width} ${font.size} ${font.bold} ${text}`, () => wrap(text, width, font));
  }
}
