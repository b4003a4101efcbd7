// What the canvas, SVG, PNG and print all draw.
import { formatNumber } from '../model/base/format-number';
import type { Font } from './text';

/** A colour by its job. The canvas takes it from the theme, and an export from `PAPER`. */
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
  /** On the baseline. */
  x: number;
  y: number;
  font: Font;
  ink?: Ink;
  anchor?: 'start' | 'middle' | 'end';
  /** An outdated number. */
  struck?: boolean;
}

export interface PathShape {
  type: 'path';
  d: string;
  stroke?: Ink;
  fill?: Ink;
  dashed?: boolean;
}

export type Shape = TextShape | PathShape;

/** A result on a drawing. */
export interface Figure {
  value: number;
  stale: boolean;
}

export function text(content: string, x: number, y: number, font: Font, more: Partial<TextShape> = {}): TextShape {
  return { type: 'text', text: content, x, y, font, ...more };
}

export function figureText(figure: Figure, x: number, y: number, font: Font, more: Partial<TextShape>): TextShape {
  return text(formatNumber(figure.value), x, y, font, {
    ink: figure.stale ? 'muted' : 'value',
    struck: figure.stale,
    ...more,
  });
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

/** SVG attributes, named as React has them. */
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
