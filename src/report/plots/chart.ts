// What a chart is, and the marks that several charts share.
import * as Plot from '@observablehq/plot';
import { SMALLEST_FONT } from '../../drawing/paper';
import { wrap } from '../../drawing/text';
import { groupBy } from '../../model/base/maps';
import type { Status } from '../../risk/criteria';
import type { DataRow, DataTable } from '../tables/data-table';

export const PLOT_FONT = { size: SMALLEST_FONT };
/** The distance between lines of text. */
export const PLOT_LINE = PLOT_FONT.size;
/** The name of a limit wraps at this width. */
const LIMIT_NAME_WIDTH = 420;

/** Colours, named by their purpose. The editor takes their values from its theme. */
export type Inks = Record<'text' | 'muted' | 'paper' | 'value' | 'near' | 'fail', string>;

/** The area that a chart is drawn in, on the screen or on paper. */
export interface PlotArea {
  inks: Inks;
  width: number;
  height: number;
  isSelected?: (row: DataRow) => boolean;
}

/** A plot, together with the table of the numbers that it shows. */
export interface Chart {
  title: string;
  /** What its marks mean, and by which method its values were found. */
  caption: string;
  table: DataTable;
  /** Whether the report prints the table too, because no other table has these numbers. */
  printsTable?: boolean;
  /** Its height on paper, if the usual height does not suit it. */
  height?: (width: number) => number;
  options: (area: PlotArea) => Plot.PlotOptions;
}

/**
 * Tags each SVG element of a mark with its row of the table, so that a click can find the row. `rows` has one index for
 * each datum.
 */
export function tagRows(rows: readonly number[]): Plot.RenderFunction {
  return (index, scales, values, dimensions, context, next) => {
    const group = next!(index, scales, values, dimensions, context);
    [...(group?.children ?? [])].forEach((element, at) => element.setAttribute('data-row', String(rows[index[at]])));
    return group;
  };
}

/** Joins the sentences that apply into a caption. */
export function sentences(...all: (string | false | undefined)[]): string {
  return all.filter(Boolean).join(' ');
}

/** The channels of a mark whose data have an `x` and a `y`. */
export const XY = { x: 'x', y: 'y' };

/** Each status has a shape of its own, so that no meaning lies in colour alone. */
const DOT_STYLES = {
  pass: { symbol: 'circle', r: 3.2, fillOpacity: 0.35 },
  near: { symbol: 'triangle', r: 5, strokeWidth: 1.25 },
  fail: { symbol: 'times', r: 5, strokeWidth: 2.5 },
};

export const STATUS_KEY = 'A triangle is near its limit, and a cross is past it.';

interface Dot {
  x: number;
  y: number;
  /** Its index in the chart's table. */
  row: number;
  title: string;
  status?: Status;
}

/** A dot for each point, in the shape of its status, with a halo behind those that are selected. */
export function dots(all: readonly Dot[], table: DataTable, { inks, isSelected }: PlotArea): Plot.Markish[] {
  const selected = all.filter(({ row }) => isSelected?.(table.rows[row]));
  const byStyle = groupBy(all, ({ status }) => (status === 'near' || status === 'fail' ? status : 'pass'));
  const layers = (['pass', 'near', 'fail'] as const).map((status) => {
    const own = byStyle.get(status);
    const ink = status === 'pass' ? inks.value : inks[status];
    const style = { ...DOT_STYLES[status], fill: ink, stroke: ink };
    return (
      own && Plot.dot(own, { ...XY, ...style, title: 'title', sort: null, render: tagRows(own.map(({ row }) => row)) })
    );
  });
  return [
    selected.length > 0 ? Plot.dot(selected, { ...XY, r: 9, fill: inks.value, fillOpacity: 0.25 }) : null,
    layers,
  ];
}

/** Rings the points that a chart is about, and names them. `name` gives the text and its place. */
export function ringed(points: Dot[], inks: Inks, name: Plot.TextOptions): Plot.Markish[] {
  return [
    Plot.dot(points, { ...XY, r: 8, stroke: inks.text, pointerEvents: 'none' }),
    Plot.text(points, { ...XY, ...name, fontWeight: 'bold', stroke: inks.paper, fill: inks.text }),
  ];
}

/** A horizontal line across the plot, with its name at the left. */
export function limitLine(value: number, name: string, ink: string, { dashed = false } = {}): Plot.Markish[] {
  if (!(value > 0)) return [];
  return [
    Plot.ruleY([value], { stroke: ink, strokeWidth: dashed ? 1 : 1.5, strokeDasharray: dashed ? '5 4' : undefined }),
    Plot.text([value], {
      y: (y: number) => y,
      text: () => wrap(name, LIMIT_NAME_WIDTH, PLOT_FONT).join('\n'),
      lineAnchor: dashed ? 'top' : 'bottom',
      frameAnchor: 'left',
      dx: 4,
      dy: dashed ? 3 : -3,
      fill: ink,
    }),
  ];
}
