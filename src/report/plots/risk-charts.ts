// The plots of one measure.
import * as Plot from '@observablehq/plot';
import { wrap } from '../../drawing/text';
import type { SequenceRow } from '../../engine/types/results';
import { numberColumn, textColumn } from '../../formats/columns/column';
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
import { dots, limitLine, linearAxis, logAxis, PLOT_FONT, spansDecades, STATUS_KEY, type Chart } from './chart';

/** A longer curve with no limit line is not worth its pages as a table. */
const MOST_UNJUDGED_POINTS = 20;

function axisTitle({ measure: { name, unit } }: Risk): string {
  return unit && unit !== name ? `${name}, ${unit}` : name;
}

function scope({ initiator, partial }: Risk): string {
  return (initiator ? `, from ${initiator.name}` : '') + (partial ? ' (some sequences only)' : '');
}

function statusOf(checks: readonly Check[]): Status | undefined {
  return checks.length > 0 ? worstStatus(checks.map(({ status }) => status)) : undefined;
}

function leftOut(count: number, noun: string): string {
  return count > 0 ? `A log axis cannot show 0, which leaves out ${plural(count, noun)}.` : '';
}

/** Each sequence's frequency against its value. */
export function scatterChart(risk: Risk, all: readonly Verdict[]): Chart {
  const { measure } = risk;
  const verdicts = all.filter((each) => each.risk === risk && each.criterion.limit.type === 'each-sequence');
  const checks = new Map(
    verdicts.map((verdict) => [verdict, new Map(verdict.checks.map((check) => [check.row, check]))]),
  );
  const points = risk.sequences
    .flatMap((each) => each.points)
    .filter(({ value, frequency }) => !Number.isNaN(value + frequency));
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
  const log = spansDecades(
    points.map(({ value }) => value).filter((value) => value !== 0),
    500,
  );
  const shown = points
    .map((point, row) => ({
      row,
      x: point.value,
      y: point.frequency,
      status: statusAt(point),
      title: `${resultTitle(point.row)}: ${amountOf(measure, point.value)}, ${formatScientific(point.frequency)} ${UNIT_NAMES[risk.unit]}`,
    }))
    .filter(({ x, y }) => y > 0 && (!log || x > 0));
  const setting = verdicts.flatMap(({ guarantee }) =>
    shown.filter(({ row, x }) => points[row].row === guarantee?.row && x === guarantee.value),
  );
  const thresholds = [...new Set([risk.threshold, ...verdicts.map(({ threshold }) => threshold!)])].filter(
    (value) => value > (log ? 0 : -Infinity),
  );
  const limits = verdicts.flatMap(({ limit, margin }) => [limit!, limit! / margin]);
  return {
    title: `Frequency of each sequence against ${measure.name}${scope(risk)}`,
    caption: [
      `${plural(shown.length, 'point')}, ${methodOfRisk(risk)}.`,
      points.some((point) => point.class) && 'A sequence with a distribution has one for each class.',
      leftOut(points.length - shown.length, 'point'),
      verdicts.length > 0 &&
        `The limit holds to the ${measure.worse === 'more' ? 'right' : 'left'} of the upright line.  ${STATUS_KEY}`,
      ...verdicts.map((verdict) => verdict.guarantee && describeGuarantee(verdict)),
    ]
      .filter(Boolean)
      .join(' '),
    table,
    options: (canvas) => {
      const { inks, width, height } = canvas;
      return {
        x: log
          ? logAxis(axisTitle(risk), [...shown.map(({ x }) => x), ...thresholds], width / 90)
          : linearAxis(axisTitle(risk), width / 90),
        y: logAxis(frequencyTitle(risk), [...shown.map(({ y }) => y), ...limits], height / 36),
        marks: [
          Plot.ruleX(thresholds, { stroke: inks.muted, strokeDasharray: '2 3' }),
          verdicts.map(({ limit, margin, criterion }) => [
            limitLine(limit!, `Limit: ${criterion.name}, ${formatScientific(limit!)}`, inks.fail),
            margin > 1 ? limitLine(limit! / margin, 'Near', inks.near, true) : null,
          ]),
          dots(shown, table, canvas),
          Plot.dot(setting, { x: 'x', y: 'y', r: 8, stroke: inks.text, pointerEvents: 'none' }),
          Plot.text(setting, {
            x: 'x',
            y: 'y',
            text: ({ row }: (typeof shown)[number]) => points[row].row.name,
            dx: 12,
            dy: 6,
            textAnchor: 'start',
            fontWeight: 'bold',
            stroke: inks.paper,
            fill: inks.text,
          }),
        ],
      };
    },
  };
}

type CurvePoint = Omit<Risk['curve'][number], 'largest'> & { largest?: SequenceRow };

/** The curve's own corners and those of its limit lines, worst first, since a line can be crossed at either. */
function judgedCurve({ curve, measure }: Risk, lines: readonly Verdict[]): CurvePoint[] {
  const points = new Map<number, CurvePoint>(curve.map((point) => [point.value, point]));
  for (const { at, value: frequency } of lines.flatMap(({ checks }) => checks))
    if (at !== undefined && frequency > 0 && !points.has(at)) points.set(at, { value: at, frequency });
  return [...points.values()].toSorted((a, b) => (measure.worse === 'more' ? b.value - a.value : a.value - b.value));
}

/** The frequency of a value at least as bad as N. */
export function curveChart(risk: Risk, all: readonly Verdict[]): Chart {
  const { measure } = risk;
  const verdicts = all.filter((each) => each.risk === risk);
  const lines = verdicts.filter(({ line }) => line);
  const totals = verdicts.filter(
    ({ criterion, threshold, limit }) => criterion.limit.type === 'total' && limit! > 0 && !Number.isNaN(threshold),
  );
  const curve = judgedCurve(risk, lines);
  const checksAt = ({ checks }: Verdict, value: number): Check[] => checks.filter(({ at }) => at === value);
  const statusAt = (value: number): Status | undefined => statusOf(lines.flatMap((line) => checksAt(line, value)));
  const side = measure.worse === 'more' ? 'N or more' : 'N or less';
  const yTitle = risk.unit === 'per-year' ? `Frequency of ${side}, per year` : `Probability of ${side}`;
  const table = tableOf(
    `F-N curve of ${measure.name}`,
    curve,
    [
      numberColumn(`N: ${axisTitle(risk)}`, ({ value }) => value, formatNumber),
      numberColumn(
        yTitle,
        ({ frequency }) => frequency,
        (value) => formatScientific(value, 4),
      ),
      ...lines.map((line) =>
        numberColumn<CurvePoint>(
          `Limit, ${line.criterion.name}`,
          ({ value }) => checksAt(line, value).at(0)?.limit ?? NaN,
        ),
      ),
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
  const fits = (x: number): boolean => !log || x > 0;
  const shown = curve
    .map(({ value, frequency }, row) => ({
      row,
      x: value,
      y: frequency,
      status: statusAt(value),
      title: `${amountOf(measure, value)}: ${formatScientific(frequency, 4)} ${UNIT_NAMES[risk.unit]}`,
    }))
    .filter(({ x }) => fits(x));
  const limits = [
    ...lines.map(({ criterion, line, margin, status }) => ({
      name: `${criterion.name} (${STATUS_NAMES[status]})`,
      margin,
      points: line!.map(({ at, frequency }) => ({ x: at, y: frequency })),
    })),
    ...totals.map(({ criterion, threshold, limit, status }) => ({
      name: `${criterion.name} (${STATUS_NAMES[status]})`,
      margin: 1,
      points: [{ x: threshold!, y: limit! }],
    })),
  ].map((each) => ({ ...each, points: each.points.filter(({ x, y }) => fits(x) && y > 0) }));
  const every = [
    ...shown,
    ...limits.flatMap(({ points, margin }) =>
      points.flatMap(({ x, y }) => [
        { x, y },
        { x, y: y / margin },
      ]),
    ),
  ];
  const xs = every.map(({ x }) => (log ? Math.log(x) : x));
  const middle = (xs.reduce((a, b) => Math.min(a, b), Infinity) + xs.reduce((a, b) => Math.max(a, b), -Infinity)) / 2;
  // The name of a limit runs towards the middle, where there is room for it.
  const runsLeft = (points: { x: number }[]): boolean =>
    points.length > 0 && (log ? Math.log(points[0].x) : points[0].x) > middle;
  return {
    title: `F-N curve of ${measure.name}${scope(risk)}`,
    caption: [
      `One point for each distinct value, ${methodOfRisk(risk)}.`,
      curve.length > risk.curve.length && 'The curve is also marked at the points of a limit line.',
      leftOut(curve.length - shown.length, 'point'),
      lines.length > 0 && STATUS_KEY,
      limits.some(({ margin }) => margin > 1) && 'Near begins at the dashed line.',
      totals.length > 0 && 'A square is a limit on the total beyond a threshold.',
    ]
      .filter(Boolean)
      .join(' '),
    table,
    printsTable: lines.length > 0 || curve.length <= MOST_UNJUDGED_POINTS,
    options: (canvas) => {
      const { inks, width, height } = canvas;
      const label = `N: ${axisTitle(risk)}`;
      return {
        x: log
          ? logAxis(
              label,
              every.map(({ x }) => x),
              width / 90,
            )
          : linearAxis(label, width / 90),
        y: logAxis(
          yTitle,
          every.map(({ y }) => y),
          height / 36,
        ),
        marks: [
          limits.map(({ name, margin, points }) => [
            Plot.line(points, { x: 'x', y: 'y', stroke: inks.fail }),
            points.length === 1
              ? Plot.dot(points, { x: 'x', y: 'y', symbol: 'square', stroke: inks.fail, r: 4 })
              : null,
            margin > 1
              ? Plot.line(points, {
                  x: 'x',
                  y: ({ y }: { y: number }) => y / margin,
                  stroke: inks.near,
                  strokeWidth: 1,
                  strokeDasharray: '5 4',
                })
              : null,
            Plot.text(points.slice(0, 1), {
              x: 'x',
              y: 'y',
              text: () => wrap(`Limit: ${name}`, width * 0.42, PLOT_FONT).join('\n'),
              textAnchor: runsLeft(points) ? 'end' : 'start',
              dx: runsLeft(points) ? -10 : 10,
              dy: points.length === 1 ? 9 : -7,
              stroke: inks.paper,
              fill: inks.fail,
            }),
          ]),
          // Between two values the frequency stays that of the worse one.
          Plot.line(shown, { x: 'x', y: 'y', curve: 'step-after', stroke: inks.value }),
          dots(shown, table, canvas),
        ],
      };
    },
  };
}
