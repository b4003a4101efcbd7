// The two charts of the risk in one measure, such as fatalities: the scatter of its sequences, and its F-N curve. They
// also show the verdicts of criteria. A value is "near" a limit once it is above the limit divided by the margin.
import * as Plot from '@observablehq/plot';
import { wrap } from '../../drawing/text';
import type { SequenceRow } from '../../engine/types/results';
import { fourDigits, numberColumn, textColumn, type ColumnOf } from '../../formats/columns/column';
import { frequencyTitle, sequenceColumns } from '../../formats/columns/results';
import { methodOfRisk } from '../../formats/labels/results';
import { amountOf, describeGuarantee, STATUS_NAMES } from '../../formats/labels/criteria';
import { formatNumber, formatScientific } from '../../model/base/format-number';
import { plural } from '../../model/base/names';
import { HOURS_PER_YEAR } from '../../model/core/project';
import { worstStatus, type Check, type Status, type Verdict } from '../../risk/criteria';
import { resultTitle, UNIT_NAMES } from '../../risk/figures';
import { isWorse, type Point, type Risk } from '../../risk/risk';
import { tableOf } from '../tables/data-table';
import { logAxis, rangeOf, spansDecades, ticksEvery, xAxis } from './axes';
import { dots, limitLine, PLOT_FONT, ringed, sentences, STATUS_KEY, XY, type Chart } from './chart';

/** The report prints the table of a curve without a limit line only if it has at most this many points. */
const MAX_PRINTED_POINTS = 20;

export function axisTitle({ measure: { name, unit } }: Pick<Risk, 'measure'>): string {
  return unit && unit !== name ? `${name}, ${unit}` : name;
}

/** The titles of the two axes of an F-N curve. */
export function curveTitles(risk: Pick<Risk, 'measure' | 'unit'>): [x: string, y: string] {
  const side = risk.measure.worse === 'more' ? 'N or more' : 'N or less';
  return [
    `N: ${axisTitle(risk)}`,
    risk.unit === 'per-year' ? `Frequency of ${side}, per year` : `Probability of ${side}`,
  ];
}

function scopeOf({ initiator, partial }: Risk): string {
  return (initiator ? `, from ${initiator.name}` : '') + (partial ? ' (some sequences only)' : '');
}

function statusOf(checks: readonly Check[]): Status | undefined {
  return checks.length > 0 ? worstStatus(checks.map(({ status }) => status)) : undefined;
}

export function leftOutRemark(count: number): string {
  return count > 0 ? `A log axis cannot show 0, which leaves out ${plural(count, 'point')}.` : '';
}

/** The frequency of each sequence against its value of the measure. */
export function scatterChart(risk: Risk, all: readonly Verdict[]): Chart {
  const { measure } = risk;
  const verdicts = all.filter((each) => each.risk === risk && each.criterion.limit.type === 'each-sequence');
  const checks = new Map(
    verdicts.map((verdict) => [verdict, new Map(verdict.checks.map((check) => [check.row, check]))]),
  );
  const points = risk.sequences
    .flatMap((each) => each.points)
    .filter(({ value, frequency }) => !Number.isNaN(value + frequency));
  // A point has the status of its sequence, but only under the criteria whose thresholds it lies beyond.
  const statusAt = ({ row, value }: Point): Status | undefined =>
    statusOf(
      verdicts.flatMap((each) => (isWorse(measure, value, each.threshold!) && checks.get(each)!.get(row)) || []),
    );
  const table = tableOf(
    `Sequences by ${measure.name}`,
    points,
    [
      ...sequenceColumns(),
      textColumn('Class', (point) => point.class ?? ''),
      numberColumn(axisTitle(risk), ({ value }) => value, formatNumber),
      numberColumn(frequencyTitle(risk), ({ frequency }) => frequency),
      risk.unit === 'per-year' && numberColumn('Hours between', ({ frequency }) => HOURS_PER_YEAR / frequency),
      textColumn('Verdict', (point) => (statusAt(point) ? STATUS_NAMES[statusAt(point)!] : '')),
    ],
    { Method: methodOfRisk(risk) },
    ({ row }) => row,
  );
  const nonZero = points.map(({ value }) => value).filter((value) => value !== 0);
  const log = spansDecades(nonZero, 500);
  const shown = points
    .map((point, row) => ({
      row,
      x: point.value,
      y: point.frequency,
      status: statusAt(point),
      title: `${resultTitle(point.row)}: ${amountOf(measure, point.value)}, ${formatScientific(point.frequency)} ${UNIT_NAMES[risk.unit]}`,
    }))
    .filter(({ x, y }) => y > 0 && (!log || x > 0));
  // A verdict's guarantee is the worst value that is not rare enough to pass. Its sequence is ringed and named.
  const decisive = verdicts.flatMap(({ guarantee }) =>
    shown.filter(({ row, x }) => points[row].row === guarantee?.row && x === guarantee.value),
  );
  const thresholds = [...new Set([risk.threshold, ...verdicts.map(({ threshold }) => threshold!)])].filter(
    (value) => value > (log ? 0 : -Infinity),
  );
  const limits = verdicts.flatMap(({ limit, margin }) => [limit!, limit! / margin]);
  return {
    title: `Frequency of each sequence against ${measure.name}${scopeOf(risk)}`,
    caption: sentences(
      `${plural(shown.length, 'point')}, ${methodOfRisk(risk)}.`,
      points.some((point) => point.class) && 'A sequence with a distribution has one for each class.',
      leftOutRemark(points.length - shown.length),
      verdicts.length > 0 &&
        `The limit holds to the ${measure.worse === 'more' ? 'right' : 'left'} of the upright line. ${STATUS_KEY}`,
      ...verdicts.map((verdict) => verdict.guarantee && describeGuarantee(verdict)),
    ),
    table,
    options: (area) => {
      const { inks, width, height } = area;
      return {
        x: xAxis(axisTitle(risk), log, [...shown.map(({ x }) => x), ...thresholds], width),
        y: logAxis(frequencyTitle(risk), [...shown.map(({ y }) => y), ...limits], ticksEvery(36, height)),
        marks: [
          Plot.ruleX(thresholds, { stroke: inks.muted, strokeDasharray: '2 3' }),
          verdicts.map(({ limit, margin, criterion }) => [
            limitLine(limit!, `Limit: ${criterion.name}, ${formatScientific(limit!)}`, inks.fail),
            margin > 1 ? limitLine(limit! / margin, 'Near', inks.near, { dashed: true }) : null,
          ]),
          dots(shown, table, area),
          ringed(decisive, inks, {
            text: ({ row }: (typeof shown)[number]) => points[row].row.name,
            dx: 12,
            dy: 6,
            textAnchor: 'start',
          }),
        ],
      };
    },
  };
}

type CurvePoint = Omit<Risk['curve'][number], 'largest'> & { largest?: SequenceRow };

/** The corners of the curve and those of its limit lines, worst value first. A limit can be exceeded at either. */
function cornersOf({ curve, measure }: Risk, lineVerdicts: readonly Verdict[]): CurvePoint[] {
  const points = new Map<number, CurvePoint>(curve.map((point) => [point.value, point]));
  for (const { at, value: frequency } of lineVerdicts.flatMap(({ checks }) => checks))
    if (at !== undefined && frequency > 0 && !points.has(at)) points.set(at, { value: at, frequency });
  return [...points.values()].toSorted((a, b) => (measure.worse === 'more' ? b.value - a.value : a.value - b.value));
}

/** The F-N curve, which gives the frequency F of a value at least as bad as N. */
export function curveChart(risk: Risk, all: readonly Verdict[]): Chart {
  const { measure } = risk;
  const verdicts = all.filter((each) => each.risk === risk);
  const lineVerdicts = verdicts.filter(({ line }) => line);
  const totalVerdicts = verdicts.filter(
    ({ criterion, threshold, limit }) => criterion.limit.type === 'total' && limit! > 0 && !Number.isNaN(threshold),
  );
  const curve = cornersOf(risk, lineVerdicts);
  const checksAt = ({ checks }: Verdict, value: number): Check[] => checks.filter(({ at }) => at === value);
  const statusAt = (value: number): Status | undefined =>
    statusOf(lineVerdicts.flatMap((line) => checksAt(line, value)));
  const limitColumn = (line: Verdict): ColumnOf<CurvePoint> =>
    numberColumn(`Limit, ${line.criterion.name}`, ({ value }) => checksAt(line, value).at(0)?.limit ?? NaN);
  const [xTitle, yTitle] = curveTitles(risk);
  const table = tableOf(
    `F-N curve of ${measure.name}`,
    curve,
    [
      numberColumn(xTitle, ({ value }) => value, formatNumber),
      numberColumn(yTitle, ({ frequency }) => frequency, fourDigits),
      ...lineVerdicts.map(limitColumn),
      textColumn('Verdict', ({ value }) => (statusAt(value) ? STATUS_NAMES[statusAt(value)!] : '')),
      textColumn('Likeliest at this value', ({ largest }) =>
        largest ? resultTitle(largest) : 'None: a point of the limit line',
      ),
    ],
    { Method: methodOfRisk(risk) },
    ({ largest }) => largest,
  );
  const log =
    measure.worse === 'more' && curve.every(({ value }) => value >= 0) && curve.some(({ value }) => value > 0);
  const fitsAxis = (x: number): boolean => !log || x > 0;
  const shown = curve
    .map(({ value, frequency }, row) => ({
      row,
      x: value,
      y: frequency,
      status: statusAt(value),
      title: `${amountOf(measure, value)}: ${fourDigits(frequency)} ${UNIT_NAMES[risk.unit]}`,
    }))
    .filter(({ x }) => fitsAxis(x));
  // A limit line has its corners and a margin. A limit on the total beyond a threshold is a single point.
  const limits = [...lineVerdicts, ...totalVerdicts].map(({ criterion, status, line, margin, threshold, limit }) => ({
    name: `${criterion.name} (${STATUS_NAMES[status]})`,
    margin: line ? margin : 1,
    points: (line ?? [{ at: threshold!, frequency: limit! }])
      .map(({ at, frequency }) => ({ x: at, y: frequency }))
      .filter(({ x, y }) => fitsAxis(x) && y > 0),
  }));
  const xs = [shown, ...limits.map(({ points }) => points)].flat().map(({ x }) => x);
  const limitYs = limits.flatMap(({ points, margin }) => points.flatMap(({ y }) => [y, y / margin]));
  const ys = [...shown.map(({ y }) => y), ...limitYs];
  const [minX, maxX] = rangeOf(xs);
  // The middle of a log axis is the geometric mean of its ends.
  const middle = log ? Math.sqrt(minX) * Math.sqrt(maxX) : (minX + maxX) / 2;
  // The name of a limit runs towards the middle, where there is room for it.
  const runsLeft = (points: { x: number }[]): boolean => points.length > 0 && points[0].x > middle;
  return {
    title: `F-N curve of ${measure.name}${scopeOf(risk)}`,
    caption: sentences(
      `One point for each distinct value, ${methodOfRisk(risk)}.`,
      curve.length > risk.curve.length && 'The curve is also marked at the points of a limit line.',
      leftOutRemark(curve.length - shown.length),
      lineVerdicts.length > 0 && STATUS_KEY,
      limits.some(({ margin }) => margin > 1) && 'Near begins at the dashed line.',
      totalVerdicts.length > 0 && 'A square is a limit on the total beyond a threshold.',
    ),
    table,
    printsTable: lineVerdicts.length > 0 || curve.length <= MAX_PRINTED_POINTS,
    options: (area) => {
      const { inks, width, height } = area;
      const nearLine = { stroke: inks.near, strokeWidth: 1, strokeDasharray: '5 4' };
      return {
        x: xAxis(xTitle, log, xs, width),
        y: logAxis(yTitle, ys, ticksEvery(36, height)),
        marks: [
          limits.map(({ name, margin, points }) => [
            Plot.line(points, { ...XY, stroke: inks.fail }),
            points.length === 1 ? Plot.dot(points, { ...XY, symbol: 'square', stroke: inks.fail, r: 4 }) : null,
            margin > 1 ? Plot.line(points, { x: 'x', y: ({ y }: { y: number }) => y / margin, ...nearLine }) : null,
            Plot.text(points.slice(0, 1), {
              ...XY,
              text: () => wrap(`Limit: ${name}`, width * 0.42, PLOT_FONT).join('\n'),
              textAnchor: runsLeft(points) ? 'end' : 'start',
              dx: runsLeft(points) ? -10 : 10,
              dy: points.length === 1 ? 9 : -7,
              stroke: inks.paper,
              fill: inks.fail,
            }),
          ]),
          // Between two corners, the frequency stays that of the worse value.
          Plot.line(shown, { ...XY, curve: 'step-after', stroke: inks.value }),
          dots(shown, table, area),
        ],
      };
    },
  };
}
