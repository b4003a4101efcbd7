// The box above each symbol of a fault tree, with its description and its name.
import { cached, perObject } from '../../model/base/maps';
import type { Described } from '../../model/kinds/types';
import { line, rectangle, text, type Shape } from '../shapes';
import { wrap, type Font } from '../text';

export const BOX_WIDTH = 136;
export const BOX_GAP = 14;
export const FONT = { size: 11 };
const NAME_FONT = { size: 11, bold: true };
export const LINE_HEIGHT = 13;

type Lines = Record<'name' | 'label', string[]>;

const linesByWidth = perObject<Described, Map<number, Lines>>(() => new Map());

function linesOf(element: Described, width: number): Lines {
  return cached(linesByWidth(element), width, () => ({
    name: wrap(element.name, width - 10, NAME_FONT),
    label: wrap(element.label ?? '', width - 10, FONT),
  }));
}

export function boxHeightOf(element: Described, width: number): number {
  const { name, label } = linesOf(element, width);
  return Math.max((name.length + label.length) * LINE_HEIGHT + (label.length > 0 ? 17 : 8), 30);
}

export function descriptionBox(element: Described, width: number, height: number): Shape[] {
  const { name, label } = linesOf(element, width);
  const block = (lines: string[], middle: number, font: Font): Shape[] =>
    lines.map((each, index) =>
      text(each, width / 2, middle + 4 + (index - (lines.length - 1) / 2) * LINE_HEIGHT, font, {
        anchor: 'middle',
      }),
    );
  const divide = label.length > 0 ? height - name.length * LINE_HEIGHT - 7 : 0;
  return [
    line(rectangle(0, 0, width, height), { fill: 'paper' }),
    line(rectangle(0, divide, width, height - divide), { fill: 'band' }),
    ...block(label, divide / 2, FONT),
    ...block(name, (divide + height) / 2, NAME_FONT),
  ];
}
