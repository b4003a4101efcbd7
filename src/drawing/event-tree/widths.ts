// How wide the columns of an event tree are.
import { textWidth, widestWord, type Font } from '../text';

/** A column is as wide as it wants to be on the screen. On paper it may be squeezed, and its text then wraps more. */
export interface Extent {
  least: number;
  wanted: number;
}

/** A longer word is broken, so that it does not hold its whole column open. */
const LONGEST_WORD = 130;
/** A column grows, up to `WIDEST`, to keep one text within about this many lines. */
const MOST_LINES = 8;
const WIDEST = 560;

/** `wanted` is how much of the text would best stand on one line. */
export function extentOf(content: string, font: Font, wanted: number, padding: number): Extent {
  const word = Math.min(widestWord(content, font), LONGEST_WORD);
  const least = Math.min(Math.max(word, textWidth(content, font) / MOST_LINES), WIDEST);
  return { least: Math.ceil(least + padding), wanted: Math.ceil(Math.max(least, wanted) + padding) };
}

export function widest(extents: Iterable<Extent>): Extent {
  const all = { least: 0, wanted: 0 };
  for (const { least, wanted } of extents) {
    all.least = Math.max(all.least, least);
    all.wanted = Math.max(all.wanted, wanted, least);
  }
  return all;
}

/** Each column gives up the same share of what it can spare, until all fit in `room` or none can spare more. */
export function shareOut(extents: readonly Extent[], room: number): number[] {
  const [least, wanted] = (['least', 'wanted'] as const).map((key) =>
    extents.reduce((sum, each) => sum + each[key], 0),
  );
  const kept = wanted <= room ? 1 : least >= room ? 0 : (room - least) / (wanted - least);
  return extents.map((each) => Math.floor(each.least + kept * (each.wanted - each.least)));
}
