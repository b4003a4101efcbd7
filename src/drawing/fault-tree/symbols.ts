// The gate and event symbols of IEC 61025 and NUREG-0492. Each is centred on `x`, and has its top at `y`.
import type { Gate, ModelEvent } from '../../model/kinds/types';
import { SMALLEST_FONT } from '../paper';
import { ellipse, line, text, type Shape } from '../shapes';
import { fontToFit } from '../text';

export const SYMBOL_HEIGHT = 38;
const INSCRIPTION_WIDTH = 36;

function outline(d: string): Shape {
  return line(d, { fill: 'symbol' });
}

function inscription(content: string, x: number, y: number): Shape {
  return text(content, x, y, fontToFit(content, INSCRIPTION_WIDTH, { size: SMALLEST_FONT }), { anchor: 'middle' });
}

/** The small circle that stands for negation. */
export function bubble(x: number, y: number): Shape {
  return outline(ellipse(x, y, 4));
}

export function gateSymbol({ type, min, max, inputs }: Gate, x: number, y: number): Shape[] {
  const and = outline(`M${x - 19} ${y + 38}v-19a19 19 0 0 1 38 0v19z`);
  const or = outline(`M${x - 19} ${y + 38}q19-12 38 0v-12q0-17-19-26q-19 9-19 26z`);
  const word = (content: string, below = 26): Shape => inscription(content, x, y + below);
  switch (type) {
    case 'and':
      return [and, word('AND', 28)];
    case 'or':
      return [or, word('OR')];
    case 'nand':
      return [and, word('NAND', 30), bubble(x, y - 4)];
    case 'nor':
      return [or, word('NOR'), bubble(x, y - 4)];
    case 'xor':
      return [or, line(`M${x - 19} ${y + 43}q19-12 38 0`), word('XOR')];
    case 'at-least':
      return [or, word(`${min ?? '?'}/${inputs.length}`)];
    case 'between':
      return [or, word(min === max ? `=${min ?? '?'}` : `${min ?? '?'}–${max ?? '?'}`)];
    case 'inhibit':
      return [outline(`M${x} ${y}l17 9.5v19l-17 9.5l-17-9.5v-19z`)];
    case 'not':
      return [outline(`M${x} ${y}l25 38h-50z`), word('NOT', 35), bubble(x, y - 4)];
  }
}

/** `condition` is true for the second input of an inhibit gate, which is drawn as an oval. */
export function eventSymbol(event: ModelEvent, x: number, y: number, condition: boolean, repeated: boolean): Shape[] {
  if (event.type === 'house') {
    return [outline(`M${x} ${y}l21 14v24h-42v-24z`), inscription(event.value ? 'TRUE' : 'FALSE', x, y + 30)];
  }
  const diamond = `M${x} ${y}l25 19l-25 19l-25-19z`;
  const shape = event.type === 'undeveloped' ? diamond : ellipse(x, y + 19, condition ? 32 : 19, 19);
  return [outline(shape), ...(repeated ? [inscription('R', x, y + 23)] : [])];
}

export function transferSymbol(x: number, y: number): Shape[] {
  return [outline(`M${x} ${y}l21 38h-42z`)];
}
