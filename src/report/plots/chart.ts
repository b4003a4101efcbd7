import * as Plot from '@observablehq/plot';
import { SMALLEST_FONT } from '../../drawing/paper';
import { wrap } from '../../drawing/text';
import { formatNumber } from '../../model/base/format-number';
import type { Status } from '../../risk/criteria';
import type { DataRow, DataTable } from '../tables/data-table';

export const PLOT_FONT = { size: SMALLEST_FONT };
/** The distance between lines of text. */
export const PLOT_LINE = PLOT_FONT.size;
/** The name of a limit wraps at this width. */
const WIDEST_LIMIT = 420;

/** Colours by their job. The editor takes them from its theme. */
export type Inks = Record<'text' | 'muted' | 'paper' | 'value' | 'near' | 'fail', string>;

export interface Canvas {
  inks: Inks;
  width: number;
  height: number;
  isSelected?: (row: DataRow) => boolean;
}

/** A plot, with the table that it is drawn from. */
export interface Chart {
  title: string;
  /** What its marks mean, and by which method its values were found. */
  caption: string;
  table: DataTable;
  /** The report lists its table too, since no other has its numbers. */
  printsTable?: boolean;
  /** On paper, where the usual will not do. */
  height?: (width: number) => number;
  options: (canvas: Canvas) => Plot.PlotOptions;
}

/** Marks each element of a mark with its row of the table, so that a click can find it. `rows` is by datum. */
export function ofRows(rows: readonly number[]): Plot.RenderFunction {
  return (index, scales, values, dimensions, context, next) => {
    const group = next!(index, scales, values, dimensions, context);
    [...(group?.children ?? [])].forEach((element, at) => element.setAttribute('data-row', String(rows[index[at]])));
    return group;
  };
}

function powerOfTen(value: number): string {
  const power = Math.round(Math.log10(value));
  return power >= -1 && power <= 4 ? formatNumber(value) : `1E${power > 0 ? '+' : ''}${power}`;
}

/** Whole decades, with about as many labels as there is `room` for. Values that are not above 0 are passed over. */
export function logAxis(label: string, values: readonly number[], room: number): Plot.ScaleOptions {
  const powers = values.filter((value) => value > 0 && value < Infinity).map(Math.log10);
  const least = Math.floor(powers.reduce((a, b) => Math.min(a, b), powers.at(0) ?? 0) + 1e-9);
  const most = Math.max(Math.ceil(powers.reduce((a, b) => Math.max(a, b), least) - 1e-9), least + 1);
  const step = Math.ceil((most - least) / Math.max(room, 2));
  const ticks = Array.from({ length: Math.floor((most - least) / step) + 1 }, (_, index) =>
    Number(`1e${most - index * step}`),
  );
  const mixed = ticks.some((tick) => tick < 0.1 || tick > 1e4);
  const tickFormat = (value: number): string => (mixed ? value.toExponential(0).toUpperCase() : powerOfTen(value));
  return { label, type: 'log', domain: [10 ** least, 10 ** most], ticks, tickFormat, grid: true, inset: 8 };
}

export function linearAxis(label: string, room: number): Plot.ScaleOptions {
  const tickFormat = (value: number): string => formatNumber(value, 6).replace(/\.?0+E/, 'E');
  return { label, type: 'linear', nice: true, ticks: Math.max(room, 2), tickFormat, grid: true, inset: 8 };
}

/** Log where the values are all above 0 and span more than `factor`. */
export function spansDecades(values: readonly number[], factor = 50): boolean {
  const least = values.reduce((a, b) => Math.min(a, b), Infinity);
  return least > 0 && values.some((value) => value > least * factor);
}

/** Each status has a shape of its own, so that no meaning lies in colour alone. */
const SYMBOLS = { pass: 'circle', unknown: 'circle', near: 'triangle', fail: 'times' } as const;

export const STATUS_KEY = 'A triangle is near its limit, and a cross is past it.';

export interface Dot {
  x: number;
  y: number;
  /** Its index in the chart's table. */
  row: number;
  title: string;
  status?: Status;
}

export function dots(all: readonly Dot[], table: DataTable, { inks, isSelected }: Canvas): Plot.Markish[] {
  const selected = all.filter(({ row }) => isSelected?.(table.rows[row]));
  const layers = (['pass', 'near', 'fail'] as const).map((status) => {
    const own = all.filter((dot) => SYMBOLS[dot.status ?? 'pass'] === SYMBOLS[status]);
    const ink = status === 'pass' ? inks.value : inks[status];
    const looks =
      status === 'pass' ? { r: 3.2, fillOpacity: 0.35 } : { r: 5, strokeWidth: status === 'fail' ? 2.5 : 1.25 };
    const render = ofRows(own.map(({ row }) => row));
    return own.length > 0
      ? Plot.dot(own, {
          x: 'x',
          y: 'y',
          title: 'title',
          symbol: SYMBOLS[status],
          fill: ink,
          stroke: ink,
          ...looks,
          sort: null,
          render,
        })
      : null;
  });
  return [
    selected.length > 0 ? Plot.dot(selected, { x: 'x', y: 'y', r: 9, fill: inks.value, fillOpacity: 0.25 }) : null,
    ...layers,
  ];
}

/** A level line across the plot, with its name at the right. */
export function limitLine(value: number, name: string, ink: string, dashed = false): Plot.Markish[] {
  if (!(value > 0)) return [];
  return [
    Plot.ruleY([value], { stroke: ink, strokeWidth: dashed ? 1 : 1.5, strokeDasharray: dashed ? '5 4' : undefined }),
    Plot.text([value], {
      y: (y: number) => y,
      text: () => wrap(name, WIDEST_LIMIT, PLOT_FONT).join('\n'),
      lineAnchor: dashed ? 'top' : 'bottom',
      frameAnchor: 'left',
      dx: 4,
      dy: dashed ? 3 : -3,
      fill: ink,
    }),
  ];
}
