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
  const centred = (lines: string[], middle: number, font: Font): Shape[] =>
    textLines(lines, width / 2, middle + 4 - ((lines.length - 1) / 2) * LINE_HEIGHT, LINE_HEIGHT, font, {
      anchor: 'middle',
    });
  const nameTop = label.length > 0 ? height - name.length * LINE_HEIGHT - 7 : 0;
  return [
    line(rectangle(0, 0, width, height), { fill: 'paper' }),
    line(rectangle(0, nameTop, width, height - nameTop), { fill: 'band' }),
    ...centred(label, nameTop / 2, FONT),
    ...centred(name, (nameTop + height) / 2, NAME_FONT),
  ];
}
