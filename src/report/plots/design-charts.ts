// Charts that show the risk of several cases together, and the cost along a sweep.
import * as Plot from '@observablehq/plot';
import { textWidth } from '../../drawing/text';
import { fourDigits, numberColumn, textColumn } from '../../formats/columns/column';
import { frequencyTitle } from '../../formats/columns/results';
import { formatNumber, formatScientific } from '../../model/base/format-number';
import { groupBy } from '../../model/base/maps';
import { plural } from '../../model/base/names';
import type { ElementOf, Project } from '../../model/core/project';
import type { ComparedCases, RiskProfile } from '../../risk/comparison';
import { cheapestPoint, type Swept } from '../../risk/sweep';
import { methodsOf, showMoney } from '../tables/comparison-tables';
import { tableOf } from '../tables/data-table';
import { logAxis, spansDecades, ticksEvery, xAxis, yAxis } from './axes';
import { dots, limitLine, PLOT_FONT, ringed, sentences, STATUS_KEY, tagRows, XY, type Chart, type Inks } from './chart';
import { axisTitle, curveTitles, leftOutRemark } from './risk-charts';
import { showSwept, SWEPT_VERDICT } from './study-charts';

/** Each series has a symbol and a kind of line of its own, so that none is known by its colour alone. */
const SYMBOLS = ['circle', 'times', 'square', 'plus', 'triangle', 'diamond', 'star', 'wye'];
const DASHES = [undefined, '6 3', '2 3', '8 3 2 3'];
const INKS = ['value', 'near', 'text', 'muted'] as const;
/** In pixels: the height of a row of the legend, the room between its entries, and the margin left of the plot. */
const [LEGEND_ROW, LEGEND_GAP, MARGIN_LEFT] = [18, 40, 72];
/** The axis of a measure is logarithmic once its largest value is over so many times its smallest. */
const [LOG_CURVE_FACTOR, LOG_SCATTER_FACTOR] = [10, 500];

function styleOf(index: number, inks: Inks): { symbol: string; stroke: string; strokeDasharray?: string } {
  return {
    symbol: SYMBOLS[index % SYMBOLS.length],
    stroke: inks[INKS[index % INKS.length]],
    strokeDasharray: DASHES[index % DASHES.length],
  };
}

/** The legend, which names the series above the plot, and the margin that it needs. */
function legendOf(names: readonly string[], inks: Inks, width: number): { marks: Plot.Markish[]; marginTop: number } {
  // The entries flow from left to right, and wrap. `row` ends as the index of the last row.
  let [x, row] = [0, 0];
  const places = names.map((name) => {
    const length = textWidth(name, PLOT_FONT) + LEGEND_GAP;
    if (x > 0 && x + length > width - MARGIN_LEFT) [x, row] = [0, row + 1];
    x += length;
    return { name, dx: x - length + 6, row };
  });
  const marks = places.flatMap(({ name, dx, row: own }, index) => {
    // The offset is from the top of the plot, and so is negative.
    const [{ symbol, stroke }, dy] = [styleOf(index, inks), (own - row - 1) * LEGEND_ROW + 4];
    return [
      Plot.dot([0], { x: null, y: null, frameAnchor: 'top-left', dx, dy, symbol, stroke, r: 4 }),
      Plot.text([name], { frameAnchor: 'top-left', lineAnchor: 'middle', textAnchor: 'start', dx: dx + 10, dy }),
    ];
  });
  return { marks, marginTop: (row + 1) * LEGEND_ROW + 10 };
}

type Series = RiskProfile & { name: string };

/** One risk under several cases: either the frequency of each sequence against its value, or the F-N curves. */
function profileChart(all: readonly Series[], form: 'scatter' | 'curve'): Chart {
  const [first] = all;
  const { measure, initiator } = first;
  const [xTitle, yTitle] = form === 'curve' ? curveTitles(first) : [axisTitle(first), frequencyTitle(first)];
  const points = all.flatMap((profile, series) =>
    profile[form].map((point) => ({ ...point, name: profile.name, series, x: point.value, y: point.frequency })),
  );
  const methods = methodsOf(all);
  const title = `${form === 'curve' ? 'F-N curves of' : 'Frequency of each sequence against'} ${measure.name}${initiator ? `, from ${initiator.name}` : ''}, by case`;
  const table = tableOf(
    title,
    points,
    [
      textColumn('Case', ({ name }) => name),
      textColumn(form === 'curve' ? 'Likeliest at this value' : 'Sequence', (point) => point.title),
      numberColumn(xTitle, ({ x }) => x, formatNumber),
      numberColumn(yTitle, ({ y }) => y, fourDigits),
    ],
    { Method: methods },
    ({ subject }) => subject,
  );
  const values = points.map(({ x }) => x);
  const log =
    measure.worse === 'more' &&
    spansDecades(
      values.filter((x) => x !== 0),
      form === 'curve' ? LOG_CURVE_FACTOR : LOG_SCATTER_FACTOR,
    );
  const fits = ({ x, y }: { x: number; y: number }): boolean => y > 0 && (!log || x > 0);
  const shown = points.map((point, row) => ({ ...point, row })).filter(fits);
  // A limit can rest on a parameter, and so differ between the cases.
  const distinct = [
    ...new Map(all.flatMap(({ limits }) => limits).map((limit) => [JSON.stringify(limit), limit])).values(),
  ];
  const sequenceLimits = form === 'scatter' ? distinct.filter(({ type }) => type === 'each-sequence') : [];
  const lines = (form === 'curve' ? distinct.filter(({ type }) => type !== 'each-sequence') : []).map(
    ({ name, points: own }) => ({
      name,
      points: own.map(({ at, frequency }) => ({ x: at, y: frequency })).filter(fits),
    }),
  );
  const thresholds = sequenceLimits
    .map(({ points: [{ at }] }) => at)
    .filter((x) => fits({ x, y: 1 }) && !Number.isNaN(x));
  const corners = [...shown, ...lines.flatMap((line) => line.points)];
  const empty = all.filter((_, series) => !shown.some((point) => point.series === series)).map(({ name }) => name);
  return {
    title,
    caption: sentences(
      `${plural(all.length, 'case')}, ${methods}.`,
      form === 'scatter' && 'Where symbols lie on top of each other, the cases agree.',
      leftOutRemark(points.length - shown.length),
      empty.length > 0 && `There is nothing to show for ${empty.join(', ')}.`,
      sequenceLimits.length > 0 &&
        `The limit holds to the ${measure.worse === 'more' ? 'right' : 'left'} of the upright line.`,
    ),
    table,
    height: () => 440,
    options: ({ inks, width, height }) => {
      const legend = legendOf(
        all.map(({ name }) => name),
        inks,
        width,
      );
      const [xs, ys] = [
        [...corners.map(({ x }) => x), ...thresholds],
        [...corners.map(({ y }) => y), ...sequenceLimits.map(({ points: [point] }) => point.frequency)],
      ];
      return {
        marginTop: legend.marginTop,
        marginLeft: MARGIN_LEFT,
        x: xAxis(xTitle, log, xs, width),
        y: logAxis(yTitle, ys, ticksEvery(40, height)),
        marks: [
          Plot.ruleX(thresholds, { stroke: inks.muted, strokeDasharray: '2 3' }),
          sequenceLimits.map(({ name, points: [{ frequency }] }) =>
            limitLine(frequency, `Limit: ${name}, ${formatScientific(frequency)}`, inks.fail),
          ),
          lines.map(({ name, points: own }) => [
            Plot.line(own, { ...XY, stroke: inks.fail }),
            Plot.dot(own, { ...XY, symbol: 'square', fill: inks.fail, r: 3 }),
            Plot.text(own.slice(0, 1), {
              ...XY,
              text: () => `Limit: ${name}`,
              textAnchor: 'start',
              dx: 8,
              dy: -8,
              stroke: inks.paper,
              fill: inks.fail,
            }),
          ]),
          [...groupBy(shown, ({ series }) => series)].map(([series, own]) => {
            const { symbol, stroke, strokeDasharray } = styleOf(series, inks);
            const tip = (point: (typeof shown)[number]): string =>
              `${point.name}, ${point.title}: ${formatNumber(point.x)}, ${formatScientific(point.y)}`;
            return [
              form === 'curve' ? Plot.line(own, { ...XY, curve: 'step-after', stroke, strokeDasharray }) : null,
              Plot.dot(own, {
                ...XY,
                symbol,
                stroke,
                strokeWidth: 1.2,
                r: 3.6,
                title: tip,
                sort: null,
                render: tagRows(own.map(({ row }) => row)),
              }),
            ];
          }),
          legend.marks,
        ],
      };
    },
  };
}

/** For each risk, the sequences of all the cases on one scatter plot, and their F-N curves on another. */
export function designCharts({ cases }: ComparedCases): Chart[] {
  const series = cases.flatMap(({ name, profiles = [] }) => profiles.map((profile) => ({ ...profile, name })));
  return [...groupBy(series, ({ measure, initiator }) => `${measure.id} ${initiator?.id}`).values()]
    .filter((own) => own.some(({ scatter }) => scatter.length > 0))
    .flatMap((own) => [profileChart(own, 'scatter'), profileChart(own, 'curve')]);
}

/** The cost per year against the parameter that a sweep varies. A sweep without costs has no such chart. */
export function costChart(project: Project, sweep: ElementOf<'sweeps'>, swept: Swept): Chart | undefined {
  const points = swept.points.flatMap(({ costs, ...point }) => (costs ? { ...point, ...costs } : []));
  if (points.length === 0) return undefined;
  const { name, unit } = project.parameters[sweep.parameter!];
  const xTitle = unit ? `${name}, ${unit}` : name;
  const money = (title: string): string => `${title}${sweep.currency ? `, ${sweep.currency}` : ''} per year`;
  // The total has two parts only if the sweep gives both what is spent and the price of a unit of the result.
  const hasBoth = sweep.cost !== undefined && sweep.resultCost !== undefined;
  const methods = methodsOf(points.map(({ figure }) => figure));
  const best = cheapestPoint(swept);
  const bestRow = points.findIndex(({ at }) => at === best?.at);
  const table = tableOf(
    `Costs of ${sweep.name}`,
    points,
    [
      numberColumn(xTitle, ({ at }) => at, showSwept),
      numberColumn(`Result, ${points[0].figure.unit}`, ({ figure }) => figure.value, fourDigits),
      hasBoth && numberColumn(money('Spent'), ({ spent }) => spent, showMoney(4)),
      hasBoth && numberColumn(money('Expected loss'), ({ loss }) => loss, showMoney(4)),
      numberColumn(money('Total'), ({ total }) => total, showMoney(4)),
      SWEPT_VERDICT,
      textColumn('Cheapest', (point) => (point === points[bestRow] ? 'yes' : '')),
    ],
    { Result: points[0].figure.title, Method: methods },
  );
  const lineOf = (key: 'total' | 'spent' | 'loss'): { x: number; y: number }[] =>
    points.map((point) => ({ x: point.at, y: point[key] }));
  const totals = lineOf('total').map((point, row) => ({
    ...point,
    row,
    status: points[row].figure.status,
    title: `${showSwept(point.x)}: ${showMoney(4)(point.y)}`,
  }));
  const parts = hasBoth ? [lineOf('spent'), lineOf('loss')] : [];
  const isLimited = swept.limits.length > 0;
  return {
    title: `Cost per year, against ${name}`,
    caption: sentences(
      best
        ? `Of the points that were solved${isLimited ? ' and meet the limits' : ''}, the cheapest is ${name} at ${[showSwept(best.at), unit].join(' ').trim()}, for ${[sweep.currency, showMoney(4)(best.costs!.total)].join(' ').trim()} a year.`
        : 'No point meets the limits.',
      (bestRow === 0 || bestRow === points.length - 1) &&
        'It lies at the end of the range, so a cheaper one may lie beyond.',
      hasBoth && 'The total is what is spent, and the loss that is expected from the result.',
      `The results are ${methods}.`,
      isLimited && STATUS_KEY,
    ),
    table,
    options: (area) => {
      const { inks, width, height } = area;
      const xs = totals.map(({ x }) => x);
      const ys = [totals, ...parts].flat().map(({ y }) => y);
      const log = spansDecades(
        totals.map(({ y }) => y),
        10,
      );
      const legend = legendOf(hasBoth ? ['Total', 'Spent', 'Expected loss'] : [], inks, width);
      const ring = totals.filter(({ row }) => row === bestRow);
      return {
        marginLeft: MARGIN_LEFT,
        marginTop: legend.marginTop,
        x: xAxis(xTitle, sweep.scale === 'log', xs, width),
        y: yAxis(money('Cost'), log, ys, height),
        marks: [
          parts.map((all, index) => {
            const own = all.filter(({ y }) => !log || y > 0);
            const { symbol, stroke, strokeDasharray } = styleOf(index + 1, inks);
            return [
              Plot.line(own, { ...XY, stroke, strokeDasharray, strokeWidth: 1 }),
              Plot.dot(own, { ...XY, symbol, stroke, strokeWidth: 1, r: 2.5 }),
            ];
          }),
          Plot.line(totals, { ...XY, stroke: inks.value, strokeWidth: 2 }),
          dots(totals, table, area),
          ringed(ring, inks, { text: ({ x }: { x: number }) => `Cheapest: ${showSwept(x)}`, dy: -18 }),
          legend.marks,
        ],
      };
    },
  };
}
