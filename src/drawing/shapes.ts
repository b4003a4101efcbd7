// The texts and paths that every drawing is made of. The canvas, SVG, PNG and print all draw the same shapes.
import { formatNumber } from '../model/base/format-number';
import type { Font } from './text';

/** A colour, named by its purpose. The canvas takes its value from the theme, and an export from `PAPER`. */
export type Ink = 'line' | 'text' | 'muted' | 'rule' | 'paper' | 'band' | 'symbol' | 'value';

export const PAPER: Record<Ink, string> = {
  line: '#22272e',
  text: '#111418',
  muted: '#555d68',
  rule: '#cdd2d9',
  paper: '#ffffff',
  band: '#f1f3f6',
  symbol: '#ffffff',
  value: '#123f8c',
};

export interface TextShape {
  type: 'text';
  text: string;
  /** The point on the text's baseline at which it is anchored. */
  x: number;
  y: number;
  font: Font;
  ink?: Ink;
  anchor?: 'start' | 'middle' | 'end';
  /** Whether a line is struck through it, to mark a stale number. */
  struck?: boolean;
}

interface PathShape {
  type: 'path';
  /** SVG path data. */
  d: string;
  stroke?: Ink;
  fill?: Ink;
  dashed?: boolean;
}

export type Shape = TextShape | PathShape;

/** A number on a drawing. It is stale if the model has changed since it was solved. */
export interface DrawnNumber {
  value: number;
  stale: boolean;
  /** It follows a number that is no plain probability. */
  suffix?: string;
}

export function text(content: string, x: number, y: number, font: Font, more: Partial<TextShape> = {}): TextShape {
  return { type: 'text', text: content, x, y, font, ...more };
}

/** Lines of text under each other, `lineHeight` apart. The first has its baseline at `y`. */
export function textLines(
  lines: readonly string[],
  x: number,
  y: number,
  lineHeight: number,
  font: Font,
  more?: Partial<TextShape>,
): TextShape[] {
  return lines.map((content, index) => text(content, x, y + index * lineHeight, font, more));
}

export function numberText({ value, stale, suffix = '' }: DrawnNumber, x: number, y: number, font: Font): TextShape {
  return text(formatNumber(value) + suffix, x, y, font, { ink: stale ? 'muted' : 'value', struck: stale });
}

export function line(d: string, more: Partial<PathShape> = {}): PathShape {
  return { type: 'path', d, stroke: 'line', ...more };
}

export function rectangle(x: number, y: number, width: number, height: number): string {
  return `M${x} ${y}h${width}v${height}h${-width}z`;
}

export function ellipse(x: number, y: number, rx: number, ry = rx): string {
  return `M${x - rx} ${y}a${rx} ${ry} 0 1 0 ${2 * rx} 0a${rx} ${ry} 0 1 0 ${-2 * rx} 0z`;
}

/** The SVG attributes of a shape, under the names that React uses for them. */
export function attributesOf(shape: Shape, colour: (ink: Ink) => string): Record<string, string | number | undefined> {
  if (shape.type === 'text') {
    return {
      x: shape.x,
      y: shape.y,
      fontSize: shape.font.size,
      fontWeight: shape.font.bold ? 'bold' : undefined,
      textAnchor: shape.anchor,
      textDecoration: shape.struck ? 'line-through' : undefined,
      fill: colour(shape.ink ?? 'text'),
    };
  }
  return {
    d: shape.d,
    fill: shape.fill ? colour(shape.fill) : 'none',
    stroke: shape.stroke && colour(shape.stroke),
    strokeWidth: shape.stroke && (shape.stroke === 'rule' ? 1 : 1.25),
    strokeDasharray: shape.dashed ? '4 3' : undefined,
  };
}
