// The axes that several charts share.
import type * as Plot from '@observablehq/plot';
import { widestText } from '../../drawing/text';
import { formatNumber } from '../../model/base/format-number';
import { PLOT_FONT } from './chart';

/** The smallest and the largest value. There can be too many to spread into `Math.min`. */
export function rangeOf(values: readonly number[]): [min: number, max: number] {
  return [values.reduce((a, b) => Math.min(a, b), Infinity), values.reduce((a, b) => Math.max(a, b), -Infinity)];
}

/** How many ticks an axis of `length` pixels has room for, at one every so many `pixels`. */
export function ticksEvery(pixels: number, length: number): number {
  return length / pixels;
}

/** An axis of whole decades, with about `tickCount` labels. Values that are not above 0 are ignored. */
export function logAxis(label: string, values: readonly number[], tickCount: number): Plot.ScaleOptions {
  const powers = values.filter((value) => value > 0 && value < Infinity).map(Math.log10);
  const [lowest, highest] = powers.length > 0 ? rangeOf(powers) : [0, 0];
  // The small allowance keeps a value that is a power of ten from adding a decade through rounding.
  const min = Math.floor(lowest + 1e-9);
  const max = Math.max(Math.ceil(highest - 1e-9), min + 1);
  const decadesPerTick = Math.ceil((max - min) / Math.max(tickCount, 2));
  const ticks = Array.from({ length: Math.floor((max - min) / decadesPerTick) + 1 }, (_, index) =>
    Number(`1e${max - index * decadesPerTick}`),
  );
  const isScientific = ticks.some((tick) => tick < 0.1 || tick > 1e4);
  const tickFormat = (value: number): string =>
    isScientific ? value.toExponential(0).toUpperCase() : formatNumber(value);
  return { label, type: 'log', domain: [10 ** min, 10 ** max], ticks, tickFormat, grid: true, inset: 8 };
}

export function linearAxis(label: string, tickCount: number): Plot.ScaleOptions {
  // Trailing zeros are dropped, so that 2.00000E-5 reads 2E-5.
  const tickFormat = (value: number): string => formatNumber(value, 6).replace(/\.?0+E/, 'E');
  return { label, type: 'linear', nice: true, ticks: Math.max(tickCount, 2), tickFormat, grid: true, inset: 8 };
}

/** The usual horizontal axis. `values` set its ends if it is logarithmic. */
export function xAxis(label: string, log: boolean, values: readonly number[], width: number): Plot.ScaleOptions {
  return log ? logAxis(label, values, ticksEvery(90, width)) : linearAxis(label, ticksEvery(90, width));
}

/** The usual vertical axis. */
export function yAxis(label: string, log: boolean, values: readonly number[], height: number): Plot.ScaleOptions {
  return log ? logAxis(label, values, ticksEvery(36, height)) : linearAxis(label, ticksEvery(50, height));
}

/** The vertical axis of a bar chart, and the margin that it needs. `names` has the lines of each row's name. */
export function nameAxis(names: Map<number, string[]>, padding: number, spareHeight: number): Plot.PlotOptions {
  const tickFormat = (row: number): string => names.get(row)!.join('\n');
  const insetBottom = Math.max(0, spareHeight);
  return {
    marginLeft: Math.max(40, widestText([...names.values()].flat(), PLOT_FONT)) + 14,
    y: { type: 'band', label: null, domain: [...names.keys()], tickFormat, tickSize: 0, padding, insetBottom },
  };
}

/** Whether a log axis suits the values: all are above 0, and the largest is over `factor` times the smallest. */
export function spansDecades(values: readonly number[], factor: number): boolean {
  const [min, max] = rangeOf(values);
  return min > 0 && max > min * factor;
}
