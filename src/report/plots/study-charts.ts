// The plots of many solves: samples, and a sweep.
import * as Plot from '@observablehq/plot';
import { numberColumn, textColumn } from '../../formats/columns/column';
import { frequencyTitle } from '../../formats/columns/results';
import { methodOf, methodOfFigure } from '../../formats/labels/results';
import { STATUS_NAMES } from '../../formats/labels/criteria';
import { formatNumber, formatScientific } from '../../model/base/format-number';
import { capitalise } from '../../model/base/names';
import type { Project } from '../../model/core/project';
import type { Sweep } from '../../model/kinds/types';
import { resultTitle } from '../../risk/figures';
import type { Swept } from '../../risk/sweep';
import { tableOf } from '../tables/data-table';
import { aboutResult, type Measured } from '../tables/result-tables';
import { dots, limitLine, linearAxis, logAxis, spansDecades, STATUS_KEY, type Chart } from './chart';

/** The result must have a histogram. */
export function histogramChart(result: Measured, sampling: string): Chart {
  const { histogram, mean, p05, median, p95 } = result.uncertainty!;
  const { log, edges, counts } = histogram!;
  const bins = counts.map((count, index) => ({ from: edges[index], to: edges[index + 1], count }));
  const marked = [
    { name: '5%', value: p05, dy: 0 },
    { name: 'median', value: median, dy: 0 },
    { name: 'mean', value: mean, dy: 13 },
    { name: '95%', value: p95, dy: 0 },
  ];
  const show = (value: number): string => formatScientific(value, 4);
  return {
    title: `Uncertainty: ${resultTitle(result)}`,
    caption: `Estimated from ${sampling}, each ${methodOf(result)}. The mean is ${formatScientific(mean)}, and 90% lie between ${formatScientific(p05)} and ${formatScientific(p95)}. The outermost 0.1% at each end are not drawn.`,
    table: tableOf(
      'Histogram',
      bins,
      [
        numberColumn('From', ({ from }) => from, show),
        numberColumn('To', ({ to }) => to, show),
        numberColumn('Samples', ({ count }) => count, String),
      ],
      { ...aboutResult(result), 'Estimated from': sampling },
    ),
    options: ({ inks, width, height }) => ({
      marginTop: 34,
      x: log
        ? logAxis(frequencyTitle(result), [...edges, mean], width / 90)
        : linearAxis(frequencyTitle(result), width / 110),
      y: { ...linearAxis('Samples', height / 50), inset: 0 },
      marks: [
        Plot.rectY(bins, { x1: 'from', x2: 'to', y: 'count', fill: inks.value, fillOpacity: 0.6, insetLeft: 0.5 }),
        marked.map(({ name, value, dy }) => [
          Plot.ruleX([value], {
            stroke: inks.text,
            strokeDasharray: name === 'mean' ? undefined : '3 3',
            insetTop: name === 'mean' ? -16 : -3,
          }),
          Plot.text([value], { x: (x: number) => x, text: () => name, frameAnchor: 'top', dy: -15 - dy }),
        ]),
      ],
    }),
  };
}

export function sweepChart(project: Project, sweep: Sweep, { points, own, limits }: Swept): Chart {
  const { name, unit } = project.parameters[sweep.parameter!];
  const [{ figure: first }] = points;
  const xTitle = unit ? `${name}, ${unit}` : name;
  const yTitle =
    first.unit === 'per year'
      ? 'Frequency, per year'
      : first.unit === 'probability'
        ? 'Probability'
        : capitalise(first.unit);
  const methods = [...new Set(points.map(({ figure }) => methodOfFigure(figure)))].join(' or ');
  const table = tableOf(
    sweep.name,
    points,
    [
      numberColumn(
        xTitle,
        ({ at }) => at,
        (at) => formatNumber(at, 4),
      ),
      numberColumn(
        yTitle,
        ({ figure }) => figure.value,
        (value) => formatScientific(value, 4),
      ),
      textColumn('Method', ({ figure }) => methodOfFigure(figure)),
      textColumn('Verdict', ({ figure }) => (figure.status ? STATUS_NAMES[figure.status] : '')),
    ],
    { Result: first.title },
  );
  const shown = points.map(({ at, figure: { value, status } }, row) => ({
    row,
    status,
    x: at,
    y: value,
    title: `${formatNumber(at, 4)}: ${formatScientific(value, 4)} ${first.unit}`,
  }));
  const [xs, ys] = [shown.map(({ x }) => x), [...shown.map(({ y }) => y), ...limits.map(({ value }) => value)]];
  const inside = own >= Math.min(...xs) && own <= Math.max(...xs) ? [own] : [];
  const solvedAs = sweep.case === undefined ? '' : `, in case ${project.cases[sweep.case].name}`;
  return {
    title: `${first.title}, against ${name}`,
    caption: [
      `Each point is a solve of its own, ${methods}${solvedAs}.`,
      inside.length > 0 && `The upright line is the value in the model, ${formatNumber(own, 4)}.`,
      limits.length > 0 && STATUS_KEY,
    ]
      .filter(Boolean)
      .join(' '),
    table,
    options: (canvas) => {
      const { inks, width, height } = canvas;
      return {
        marginLeft: 72,
        x: sweep.scale === 'log' ? logAxis(xTitle, xs, width / 90) : linearAxis(xTitle, width / 90),
        y: spansDecades(ys, 10) ? logAxis(yTitle, ys, height / 36) : linearAxis(yTitle, height / 50),
        marks: [
          Plot.ruleX(inside, { stroke: inks.muted, strokeDasharray: '2 3' }),
          limits.map((limit) => limitLine(limit.value, `Limit: ${limit.name}`, inks.fail)),
          Plot.line(shown, { x: 'x', y: 'y', stroke: inks.value }),
          dots(shown, table, canvas),
        ],
      };
    },
  };
}
