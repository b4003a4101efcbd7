// The size of a printed sheet in pixels, which follows from the smallest print that is still easy to read.

/** No text of a drawing is smaller than this, in pixels. */
export const SMALLEST_FONT = 11;
const SMALLEST_PRINT_POINTS = 7;
const POINTS_PER_MILLIMETRE = 72 / 25.4;
/** The room, in millimetres, that both A4 and Letter paper have within their margins in landscape. */
const [PRINTED_WIDTH, PRINTED_HEIGHT] = [259, 175];

const pixels = (millimetres: number): number =>
  Math.floor((millimetres * POINTS_PER_MILLIMETRE * SMALLEST_FONT) / SMALLEST_PRINT_POINTS);

/** A sheet of at most this size, in pixels, prints all its text at 7 points or more. */
export const [SHEET_WIDTH, SHEET_HEIGHT] = [pixels(PRINTED_WIDTH), pixels(PRINTED_HEIGHT)];
export const MARGIN = 16;
/** The widest drawing that fits on a sheet. */
export const DRAWING_WIDTH = SHEET_WIDTH - 2 * MARGIN;
