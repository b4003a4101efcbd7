// The waterfall chart, which leads from the old value of a result through the effect of each change to the new value.
import * as Plot from '@observablehq/plot';
import { wrap } from '../../drawing/text';
import { fourDigits, numberColumn, textColumn } from '../../formats/columns/column';
import { sumOf } from '../../model/base/maps';
import { capitalise, plural } from '../../model/base/names';
import type { Id } from '../../model/kinds/types';
import { subjectOf, type Change } from '../../model/versions/change';
import type { Explanation } from '../../risk/effects';
import { linearAxis, nameAxis, rangeOf, ticksEvery } from '../plots/axes';
import { PLOT_FONT, PLOT_LINE, sentences, tagRows, type Chart } from '../plots/chart';
import { tableOf } from '../tables/data-table';
import { describeMove, interactionTitle, methodsOf, signed } from './change-tables';

interface Step {
  name: string;
  kind: 'total' | 'effect' | 'interaction';
  value: number;
  place?: Id;
}

const MOST_EFFECTS = 15;
/** The margins above and below the bars, and the least and the greatest distance from one bar to the next. */
const [MARGINS, MIN_PITCH, MAX_PITCH] = [56, 2 * PLOT_LINE + 4, 36];
/** The share of the plot's width that the names may take. */
const NAME_SHARE = 0.34;
/** Running totals are too close together for an axis from 0 if all are at least this share of the largest. */
const NEAR_SHARE = 0.7;

/** Gives each step the values that it starts and ends at. */
function stacked(steps: readonly Step[]): (Step & { from: number; to: number; row: number })[] {
  let level = 0;
  return steps.map((step, row) => {
    const from = step.kind === 'total' ? 0 : level;
    level = from + step.value;
    return { ...step, from, to: level, row };
  });
}

export function waterfallChart(changes: readonly Change[], explanation: Explanation): Chart {
  const { before, after, effects, interaction } = explanation;
  const all = changes.map((change): Step => ({
    name: capitalise(subjectOf(change)),
    kind: 'effect',
    value: effects.get(change.key)?.value ?? NaN,
    place: change.place,
  }));
  const moving = all
    .filter(({ value }) => Math.abs(value) > 0)
    .toSorted((a, b) => Math.abs(b.value) - Math.abs(a.value));
  /** The steps from the old value to the new, with at most `most` for the effects. The smallest then share the last. */
  const stepsWith = (most: number): Step[] => {
    const rest = moving.length > most ? moving.slice(most - 1) : [];
    const together: Step = {
      name: plural(rest.length, 'smaller effect'),
      kind: 'effect',
      value: sumOf(rest.map(({ value }) => value)),
    };
    return [
      { name: 'Before', kind: 'total', value: before.value },
      ...(rest.length > 0 ? [...moving.slice(0, most - 1), together] : moving),
      { name: interactionTitle(explanation), kind: 'interaction', value: interaction },
      { name: 'After', kind: 'total', value: after.value },
    ];
  };
  const axis = after.unit === 'per year' ? 'Frequency, per year' : capitalise(after.unit);
  const table = tableOf(
    'Waterfall',
    stacked(stepsWith(Infinity)),
    [
      textColumn('Step', ({ name }) => name),
      numberColumn('Effect', ({ kind, value }) => (kind === 'total' ? NaN : value), signed),
      numberColumn('Running total', ({ to }) => to, fourDigits),
    ],
    { Result: after.title, Unit: after.unit, Method: methodsOf(explanation) },
    ({ place }) => (place === undefined ? undefined : { target: place }),
  );
  const idleCount = all.filter(({ value }) => value === 0).length;
  return {
    title: `Why the result moved: ${after.title}`,
    caption: sentences(
      describeMove(explanation),
      'Each bar is what one change does alone. The interaction is what they do only together.',
      idleCount > 0 && `${plural(idleCount, 'change')} with no effect ${idleCount === 1 ? 'is' : 'are'} left out.`,
    ),
    table,
    height: () => MARGINS + MIN_PITCH * stepsWith(MOST_EFFECTS).length,
    options: ({ inks, width, height }) => {
      // Three bars are no effects: the two totals and the interaction.
      const room = Math.floor((height - MARGINS) / MIN_PITCH) - 3;
      const bars = stacked(stepsWith(Math.max(Math.min(room, MOST_EFFECTS), 2)));
      const names = bars.map(({ name }) => {
        const lines = wrap(name, width * NAME_SHARE, PLOT_FONT);
        return lines.length > 2 ? [lines[0], `${lines[1]}…`] : lines;
      });
      // Small effects on a large result would be invisible on an axis from 0. The totals are then ticks instead of
      // bars.
      const [low, high] = rangeOf(bars.map(({ to }) => to));
      const fromZero = low < NEAR_SHARE * high || low === high;
      const [totals, steps] = [
        bars.filter(({ kind }) => kind === 'total'),
        bars.filter(({ kind }) => kind !== 'total'),
      ];
      const inkOf = ({ kind, value }: Step): string =>
        kind === 'interaction' ? inks.muted : value > 0 ? inks.fail : inks.value;
      // The table lists every effect, so the last two bars are counted from its end.
      const tableRow = (bar: (typeof bars)[number]): number =>
        bar.row < bars.length - 2 ? bar.row : table.rows.length - (bars.length - bar.row);
      const directed = steps.filter(({ value }) => value !== 0);
      return {
        ...nameAxis(new Map(names.entries()), 0.3, height - MARGINS - bars.length * MAX_PITCH),
        marginRight: 84,
        x: { ...linearAxis(axis, ticksEvery(150, width)), zero: fromZero },
        color: { type: 'identity' },
        marks: [
          Plot.link(bars.slice(0, -1), {
            x: 'to',
            y1: 'row',
            y2: ({ row }: { row: number }) => row + 1,
            stroke: inks.muted,
            strokeDasharray: '2 2',
          }),
          fromZero
            ? Plot.barX(totals, { y: 'row', x1: 0, x2: 'to', fill: inks.text, fillOpacity: 0.55 })
            : Plot.tickX(totals, { y: 'row', x: 'to', stroke: inks.text, strokeWidth: 4 }),
          Plot.barX(steps, {
            y: 'row',
            x1: 'from',
            x2: 'to',
            fill: inkOf,
            fillOpacity: 0.55,
            stroke: inkOf,
            render: tagRows(steps.map(tableRow)),
          }),
          // An arrow gives the direction, so that it does not rest on colour.
          Plot.link(directed, {
            y: 'row',
            x1: 'from',
            x2: 'to',
            stroke: inks.text,
            strokeWidth: 1,
            markerEnd: 'arrow',
            pointerEvents: 'none',
          }),
          Plot.text(bars, {
            y: 'row',
            x: ({ from, to }: { from: number; to: number }) => Math.max(from, to),
            text: ({ kind, value }: Step) => (kind === 'total' ? fourDigits(value) : signed(value)),
            textAnchor: 'start',
            dx: 8,
          }),
        ],
      };
    },
  };
}
