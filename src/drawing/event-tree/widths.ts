// How wide the columns of an event tree are.
import { sumOf } from '../../model/base/maps';
import { textWidth, widestWord, type Font } from '../text';

/**
 * A column has its preferred width on the screen. On paper it may be squeezed to its minimum, and its text then wraps
 * more.
 */
export interface WidthRange {
  min: number;
  preferred: number;
}

/** A word that is wider than this is broken, so that it does not hold its whole column open. */
const MAX_WORD_WIDTH = 130;
/** A column grows, up to `MAX_WIDTH`, to keep one text within about this many lines. */
const MAX_LINES = 8;
const MAX_WIDTH = 560;

/** The widths that a column needs for `content`. `preferred` is the length of line that would suit it best. */
export function widthRangeOf(content: string, font: Font, preferred: number, padding: number): WidthRange {
  const word = Math.min(widestWord(content, font), MAX_WORD_WIDTH);
  const min = Math.min(Math.max(word, textWidth(content, font) / MAX_LINES), MAX_WIDTH);
  return { min: Math.ceil(min + padding), preferred: Math.ceil(Math.max(min, preferred) + padding) };
}

/** The widths of a column that has to meet all the given needs. */
export function widest(ranges: Iterable<WidthRange>): WidthRange {
  const all = { min: 0, preferred: 0 };
  for (const { min, preferred } of ranges) {
    all.min = Math.max(all.min, min);
    all.preferred = Math.max(all.preferred, preferred, min);
  }
  return all;
}

/**
 * Squeezes the columns into `room`, as far as their minimums allow. Each gives up the same share of what it can spare.
 */
export function squeeze(ranges: readonly WidthRange[], room: number): number[] {
  const [min, preferred] = (['min', 'preferred'] as const).map((key) => sumOf(ranges.map((each) => each[key])));
  const kept = preferred <= room ? 1 : min >= room ? 0 : (room - min) / (preferred - min);
  return ranges.map((each) => Math.floor(each.min + kept * (each.preferred - each.min)));
}
