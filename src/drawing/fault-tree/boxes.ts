// The box above each symbol of a fault tree, which holds the description and the name of a gate or event.
import { cached, perObject } from '../../model/base/maps';
import type { Described } from '../../model/kinds/types';
import { line, rectangle, textLines, type Shape } from '../shapes';
import { wrap, type Font } from '../text';

export const BOX_WIDTH = 136;
export const BOX_GAP = 14;
export const FONT = { size: 11 };
const NAME_FONT = { size: 11, bold: true };
export const LINE_HEIGHT = 13;
const SIDE_PADDING = 5;
const MIN_HEIGHT = 30;
/** The height that a box has besides its lines of text, with a description and with only a name. */
const [PADDING_WITH_LABEL, PADDING_NAME_ONLY] = [17, 8];
/** Of `PADDING_WITH_LABEL`, this much is in the band that holds the name. */
const BAND_PADDING = 7;
/** The distance from the middle of a line of text down to its baseline. */
const MIDDLE_TO_BASELINE = 4;

type Lines = Record<'name' | 'label', string[]>;

const linesByWidth = perObject<Described, Map<number, Lines>>(() => new Map());

function linesOf(element: Described, width: number): Lines {
  return cached(linesByWidth(element), width, () => ({
    name: wrap(element.name, width - 2 * SIDE_PADDING, NAME_FONT),
    label: wrap(element.label ?? '', width - 2 * SIDE_PADDING, FONT),
  }));
}

export function boxHeightOf(element: Described, width: number): number {
  const { name, label } = linesOf(element, width);
  const padding = label.length > 0 ? PADDING_WITH_LABEL : PADDING_NAME_ONLY;
  return Math.max((name.length + label.length) * LINE_HEIGHT + padding, MIN_HEIGHT);
}

export function descriptionBox(element: Described, width: number, height: number): Shape[] {
  const { name, label } = linesOf(element, width);
  const centred = (lines: string[], middle: number, font: Font): Shape[] => {
    const firstBaseline = middle + MIDDLE_TO_BASELINE - ((lines.length - 1) / 2) * LINE_HEIGHT;
    return textLines(lines, width / 2, firstBaseline, LINE_HEIGHT, font, { anchor: 'middle' });
  };
  const nameTop = label.length > 0 ? height - name.length * LINE_HEIGHT - BAND_PADDING : 0;
  return [
    line(rectangle(0, 0, width, height), { fill: 'paper' }),
    line(rectangle(0, nameTop, width, height - nameTop), { fill: 'band' }),
    ...centred(label, nameTop / 2, FONT),
    ...centred(name, (nameTop + height) / 2, NAME_FONT),
  ];
}
