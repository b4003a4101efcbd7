// The charts of studies that solve many times: the histogram of an uncertainty analysis, and a sweep.
import * as Plot from '@observablehq/plot';
import { fourDigits, numberColumn, textColumn } from '../../formats/columns/column';
import { frequencyTitle } from '../../formats/columns/results';
import { methodOfMeasures, methodOfFigure } from '../../formats/labels/results';
import { STATUS_NAMES } from '../../formats/labels/criteria';
import { formatNumber, formatScientific } from '../../model/base/format-number';
import { capitalise } from '../../model/base/names';
import type { ElementOf, Project } from '../../model/core/project';
import { resultTitle } from '../../risk/figures';
import type { Swept } from '../../risk/sweep';
import { tableOf } from '../tables/data-table';
import { aboutResult, type Measured } from '../tables/result-tables';
import { linearAxis, logAxis, spansDecades, ticksEvery, xAxis, yAxis } from './axes';
import { dots, limitLine, sentences, STATUS_KEY, XY, type Chart } from './chart';

/** The result must have a histogram. */
export function histogramChart(result: Measured, sampling: string): Chart {
  const { histogram, mean, p05, median, p95 } = result.uncertainty!;
  const { log, edges, counts } = histogram!;
  const bins = counts.map((count, index) => ({ from: edges[index], to: edges[index + 1], count }));
  const statistics = { '5%': p05, median, mean, '95%': p95 };
  return {
    title: `Uncertainty: ${resultTitle(result)}`,
    caption: `Estimated from ${sampling}, each ${methodOfMeasures(result)}. The mean is ${formatScientific(mean)}, and 90% lie between ${formatScientific(p05)} and ${formatScientific(p95)}. The outermost 0.1% at each end are not drawn.`,
    table: tableOf(
      'Histogram',
      bins,
      [
        numberColumn('From', ({ from }) => from, fourDigits),
        numberColumn('To', ({ to }) => to, fourDigits),
        numberColumn('Samples', ({ count }) => count, String),
      ],
      { ...aboutResult(result), 'Estimated from': sampling },
    ),
    options: ({ inks, width, height }) => ({
      marginTop: 34,
      x: log
        ? logAxis(frequencyTitle(result), [...edges, mean], ticksEvery(90, width))
        : linearAxis(frequencyTitle(result), ticksEvery(110, width)),
      y: { ...linearAxis('Samples', ticksEvery(50, height)), inset: 0 },
      marks: [
        Plot.rectY(bins, { x1: 'from', x2: 'to', y: 'count', fill: inks.value, fillOpacity: 0.6, insetLeft: 0.5 }),
        // The name of the mean stands higher, since the mean often lies close to the median.
        Object.entries(statistics).map(([name, value]) => [
          Plot.ruleX([value], {
            stroke: inks.text,
            strokeDasharray: name === 'mean' ? undefined : '3 3',
            insetTop: name === 'mean' ? -16 : -3,
          }),
          Plot.text([value], {
            x: (x: number) => x,
            text: () => name,
            frameAnchor: 'top',
            dy: name === 'mean' ? -28 : -15,
          }),
        ]),
      ],
    }),
  };
}

/** A value of the parameter that a sweep varies. */
export const showSwept = (at: number): string => formatNumber(at, 4);

export const SWEPT_VERDICT = textColumn<Swept['points'][number]>('Verdict', ({ figure }) =>
  figure.status ? STATUS_NAMES[figure.status] : '',
);

/** A limit is a horizontal line, unless it changes with the swept parameter. */
function sweptLimit({ name, points }: Swept['limits'][number], ink: string): Plot.Markish[] {
  const label = `Limit: ${name}`;
  if (points.every(({ value }) => value === points[0].value)) return limitLine(points[0].value, label, ink);
  const place = { x: 'at', y: 'value' };
  const [leftmost, next = leftmost] = points.toSorted((a, b) => a.at - b.at);
  // The name goes on the side that the curve leads away from.
  const dy = next.value > leftmost.value ? 10 : -10;
  return [
    Plot.line(points, { ...place, stroke: ink }),
    Plot.text([leftmost], { ...place, text: () => label, textAnchor: 'start', dx: 4, dy, fill: ink }),
  ];
}

/** A result against the parameter that a sweep varies. */
export function sweepChart(
  project: Project,
  sweep: ElementOf<'sweeps'>,
  { points, own: modelValue, limits }: Swept,
): Chart {
  const { name, unit } = project.parameters[sweep.parameter!];
  const [{ figure: first }] = points;
  const xTitle = unit ? `${name}, ${unit}` : name;
  const yTitle = first.unit === 'per year' ? 'Frequency, per year' : capitalise(first.unit);
  const methods = [...new Set(points.map(({ figure }) => methodOfFigure(figure)))].join(' or ');
  const table = tableOf(
    sweep.name,
    points,
    [
      numberColumn(xTitle, ({ at }) => at, showSwept),
      numberColumn(yTitle, ({ figure }) => figure.value, fourDigits),
      textColumn('Method', ({ figure }) => methodOfFigure(figure)),
      SWEPT_VERDICT,
    ],
    { Result: first.title },
  );
  const shown = points.map(({ at, figure: { value, status } }, row) => ({
    row,
    status,
    x: at,
    y: value,
    title: `${showSwept(at)}: ${fourDigits(value)} ${first.unit}`,
  }));
  const xs = shown.map(({ x }) => x);
  const ys = [...shown.map(({ y }) => y), ...limits.flatMap((limit) => limit.points.map(({ value }) => value))];
  const modelValueIfShown = modelValue >= Math.min(...xs) && modelValue <= Math.max(...xs) ? [modelValue] : [];
  const inCase = sweep.case === undefined ? '' : `, in case ${project.cases[sweep.case].name}`;
  return {
    title: `${first.title}, against ${name}`,
    caption: sentences(
      `Each point is a solve of its own, ${methods}${inCase}.`,
      modelValueIfShown.length > 0 && `The upright line is the value in the model, ${showSwept(modelValue)}.`,
      limits.length > 0 && STATUS_KEY,
    ),
    table,
    options: (area) => {
      const { inks, width, height } = area;
      return {
        marginLeft: 72,
        x: xAxis(xTitle, sweep.scale === 'log', xs, width),
        y: yAxis(yTitle, spansDecades(ys, 10), ys, height),
        marks: [
          Plot.ruleX(modelValueIfShown, { stroke: inks.muted, strokeDasharray: '2 3' }),
          limits.map((limit) => sweptLimit(limit, inks.fail)),
          Plot.line(shown, { ...XY, stroke: inks.value }),
          dots(shown, table, area),
        ],
      };
    },
  };
}
