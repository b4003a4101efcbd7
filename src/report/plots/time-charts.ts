// The chart of a result over the mission, and that of a parameter before and after its evidence.
import * as Plot from '@observablehq/plot';
import type { ResultRow } from '../../engine/types/results';
import { fourDigits, numberColumn, textColumn } from '../../formats/columns/column';
import { frequencyTitle } from '../../formats/columns/results';
import { methodOf } from '../../formats/labels/results';
import { describeEvidence, describeOverTime, hasLevel } from '../../formats/labels/time';
import { formatNumber, formatScientific } from '../../model/base/format-number';
import { attempt, ModelError } from '../../model/base/model-error';
import type { Project } from '../../model/core/project';
import type { Parameter } from '../../model/kinds/types';
import { isCertain, tabulate } from '../../model/numbers/evidence';
import type { Values } from '../../model/numbers/values';
import { resultTitle } from '../../risk/figures';
import { LEVELS, limitOfSil, ONLY_NUMERICAL } from '../../risk/sil';
import { tableOf } from '../tables/data-table';
import { aboutResult } from '../tables/result-tables';
import { linearAxis, logAxis, ticksEvery } from './axes';
import { sentences, XY, type Chart, type Inks } from './chart';

/**
 * Shades a band for each safety integrity level, and names it in the right margin. `min` and `max` are the ends of the
 * axis.
 */
function silBands([min, max]: number[], inks: Inks): Plot.Markish[] {
  const bands = LEVELS.flatMap((level) => {
    const top = limitOfSil({ level, demand: 'low' });
    // Each band is one decade, except that SIL 4 has no lower end.
    const [from, to] = [level === 4 ? min : Math.max(top / 10, min), Math.min(top, max)];
    const isVisible = to > 1.01 * from;
    // Odd levels are darker, so that neighbours differ.
    const shade = 0.04 + 0.06 * (level % 2);
    return isVisible ? { name: `SIL ${level}`, from, to, middle: Math.sqrt(from * to), shade } : [];
  });
  return [
    bands.map((band) => Plot.rect([band], { y1: 'from', y2: 'to', fill: inks.muted, fillOpacity: band.shade })),
    Plot.text(bands, { y: 'middle', text: 'name', frameAnchor: 'right', textAnchor: 'start', dx: 8 }),
  ];
}

/** A log axis has no place for the 0 after a perfect test, so the line ends at the axis and starts again from it. */
function cutAt(points: readonly { x: number; y: number }[], floor: number): { x: number; y: number }[] {
  const isAbove = (index: number): boolean => points[index]?.y >= floor;
  return points.map(({ x, y }, index) => ({
    x,
    y: isAbove(index - 1) || isAbove(index) || isAbove(index + 1) ? Math.max(y, floor) : NaN,
  }));
}

/** The result must have a curve. */
export function timeChart(result: ResultRow): Chart {
  const { value, curve, maximum, maximumAt } = result;
  const points = Array.from(curve!.times, (x, index) => ({ x, y: curve!.values[index] }));
  const [xTitle, yTitle] = ['Time, hours', frequencyTitle(result)];
  // The SIL bands, and the log axis that they need, are only for a result from which a SIL can be read.
  const banded = hasLevel(result) && value > 0;
  // The failure frequency is not plotted, so the caption leaves it out.
  const remarks = describeOverTime({ ...result, failureFrequency: undefined });
  return {
    title: `Over time: ${resultTitle(result)}`,
    caption: sentences(
      `The dashed line is the value, ${fourDigits(value)} (${methodOf(result)}).`,
      ...remarks,
      banded && ONLY_NUMERICAL,
    ),
    table: tableOf(
      'Over time',
      points,
      [
        numberColumn(
          xTitle,
          ({ x }) => x,
          (x) => formatNumber(x, 6),
        ),
        numberColumn(yTitle, ({ y }) => y, fourDigits),
      ],
      aboutResult(result),
    ),
    options: ({ inks, width, height }) => {
      const y = banded
        ? { ...logAxis(yTitle, [value / 10, Math.min(maximum! * 2, 1)], ticksEvery(36, height)), inset: 0 }
        : { ...linearAxis(yTitle, ticksEvery(50, height)), zero: true };
      const domain = banded ? (y.domain as number[]) : [0];
      const isLate = maximumAt! > points.at(-1)!.x / 2;
      const halo = { stroke: inks.paper, strokeWidth: 3, fill: inks.text };
      return {
        marginLeft: 72,
        marginRight: banded ? 52 : 24,
        marginTop: 22,
        x: { ...linearAxis(xTitle, ticksEvery(110, width)), nice: false, inset: 0 },
        y,
        marks: [
          banded ? silBands(domain, inks) : null,
          Plot.line(cutAt(points, domain[0]), { ...XY, stroke: inks.value }),
          Plot.ruleY([value], { stroke: inks.text, strokeDasharray: '5 4' }),
          Plot.text([value], {
            y: (at: number) => at,
            text: () => `Average ${formatScientific(value)}`,
            frameAnchor: 'left',
            dx: 6,
            dy: -9,
            ...halo,
          }),
          Plot.dot([{ x: maximumAt, y: maximum }], { ...XY, r: 3.5, fill: inks.value }),
          Plot.text([{ x: maximumAt, y: maximum }], {
            ...XY,
            text: () => `Highest ${formatScientific(maximum!)}`,
            textAnchor: isLate ? 'end' : 'start',
            dx: isLate ? -4 : 4,
            dy: -11,
            ...halo,
          }),
        ],
      };
    },
  };
}

type Bins = ReturnType<typeof tabulate>['bins'];

/** Interpolates within a bin on a logarithmic scale. */
function quantileOf(bins: Bins, share: number): number {
  let rest = share;
  let found = bins.at(-1)!;
  for (const bin of bins) {
    rest -= bin.share;
    if (rest < 0) {
      found = bin;
      break;
    }
  }
  // −`rest` is the probability in that bin that lies above the quantile.
  const partAbove = Math.min(-rest / found.share, 1);
  return found.max * (found.min / found.max) ** partAbove;
}

/** There is no chart while a number is missing or wrong, or if the prior has only one value. */
export function evidenceChart(project: Project, values: Values, parameter: Parameter): Chart | undefined {
  const { id, name, unit } = parameter;
  const both = attempt(() => {
    const evidence = values.evidence(id);
    if (!evidence || Number.isNaN(values.parameter(id)) || isCertain(values.prior(id))) return undefined;
    const prior = values.prior(id);
    return [
      { title: 'Prior', mean: prior.mean, bins: tabulate(prior).bins },
      { title: 'Posterior', mean: values.parameter(id), bins: tabulate(prior, evidence).bins },
    ];
  });
  if (!both || both instanceof ModelError) return undefined;
  const percentile = (title: string, share: number): ReturnType<typeof numberColumn<{ bins: Bins }>> =>
    numberColumn(
      title,
      ({ bins }) => quantileOf(bins, share),
      (each) => formatScientific(each, 2),
    );
  const evidence = describeEvidence(project, parameter);
  const [prior, posterior] = both;
  // The axis covers both distributions, less their far tails.
  const ends = both.flatMap(({ bins }) => [quantileOf(bins, 0.02), quantileOf(bins, 0.998)]);
  return {
    title: `Evidence on ${name}`,
    caption: `The prior (dashed) has the mean ${formatScientific(prior.mean)}. After ${evidence}, the posterior (solid) has the mean ${formatScientific(posterior.mean)}. The upright lines are the means.`,
    printsTable: true,
    table: tableOf(
      `Prior and posterior of ${name}`,
      both,
      [
        textColumn('Distribution', ({ title }) => title),
        numberColumn('Mean', ({ mean }) => mean, fourDigits),
        percentile('5%', 0.05),
        percentile('Median', 0.5),
        percentile('95%', 0.95),
      ],
      { Evidence: evidence, Method: 'the percentiles are from quadrature' },
    ),
    height: () => 220,
    options: ({ inks, width }) => {
      const x = { ...logAxis(unit ? `${name}, ${unit}` : name, ends, ticksEvery(90, width)), inset: 0 };
      const [min, max] = x.domain as number[];
      return {
        marginLeft: 44,
        x,
        y: { ...linearAxis('Probability per decade', 3), zero: true, inset: 0 },
        marks: both.map(({ bins, mean }, index) => {
          const style = index === 0 ? { stroke: inks.muted, strokeDasharray: '5 4' } : { stroke: inks.value };
          // Each bin is drawn at its middle on the log axis, as its probability for each decade of its width.
          const points = bins.map((bin) => ({
            x: Math.sqrt(bin.min * bin.max),
            y: bin.share / Math.log10(bin.max / bin.min),
          }));
          return [
            Plot.line(
              points.filter((point) => point.x >= min && point.x <= max && point.y < Infinity),
              { ...XY, ...style },
            ),
            Plot.ruleX([mean], { ...style, strokeOpacity: 0.6 }),
          ];
        }),
      };
    },
  };
}
