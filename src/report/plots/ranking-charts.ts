// Bar charts of the largest contributors to a risk or a consequence, and of the most important events.
import * as Plot from '@observablehq/plot';
import { wrap } from '../../drawing/text';
import type { ResultRow, SequenceRow } from '../../engine/types/results';
import { numberColumn, percent } from '../../formats/columns/column';
import { frequencyTitle, sequenceColumns } from '../../formats/columns/results';
import { methodOf, methodOfMeasures, methodOfRisk } from '../../formats/labels/results';
import { formatCount, formatScientific } from '../../model/base/format-number';
import { plural } from '../../model/base/names';
import type { Project } from '../../model/core/project';
import { resultTitle, riskTitle, riskUnit, UNIT_NAMES } from '../../risk/figures';
import type { Risk } from '../../risk/risk';
import { bySequence } from '../../risk/summary';
import { tableOf, type DataTable } from '../tables/data-table';
import { aboutResult, importanceTable, type Measured } from '../tables/result-tables';
import { riskTable } from '../tables/risk-tables';
import { linearAxis, logAxis, nameAxis, spansDecades, ticksEvery } from './axes';
import { PLOT_FONT, PLOT_LINE, tagRows, type Chart } from './chart';

const MAX_BARS = 15;
/** Limits on the distance from one bar to the next. */
const [MIN_PITCH, MIN_PITCH_ON_PAPER, MAX_PITCH] = [17, 22, 30];
/** The margins above and below the bars. */
const MARGINS = 56;
/** The share of a plot's width that the names may take. */
const NAME_SHARE = 0.36;
/** About how many pixels the names and the remarks take in a narrow plot. */
const TEXT_ROOM = 250;

const OVERLAP_REMARK =
  ' Some accidents are in more than one of them, so the shares add up to more than the whole, which counts each once.';

interface Bar {
  name: string;
  value: number;
  /** The text at the end of the bar. */
  remark: string;
}

/** `all` has a bar for each row of the table, in the table's order, which must be largest first. */
export function barChart(title: string, caption: string, axis: string, table: DataTable, all: readonly Bar[]): Chart {
  const positive = all.flatMap((bar, row) => (bar.value > 0 ? [{ ...bar, row }] : []));
  const largest = positive.slice(0, MAX_BARS);
  const linesOf = ({ name }: Bar, width: number): string[] => wrap(name, width * NAME_SHARE, PLOT_FONT);
  const pitchAt = (width: number): number =>
    Math.max(MIN_PITCH, ...largest.map((bar) => linesOf(bar, width).length * PLOT_LINE + 6));
  return {
    title,
    caption,
    table,
    height: (width) => MARGINS + Math.max(pitchAt(width), MIN_PITCH_ON_PAPER) * largest.length,
    options: ({ inks, width, height, isSelected }) => {
      const pitch = pitchAt(width);
      const bars = largest.slice(0, Math.max(Math.floor((height - MARGINS) / pitch), 1));
      const cutShort = ` (the largest ${bars.length} of ${formatCount(positive.length)})`;
      const label = bars.length < positive.length ? axis + cutShort : axis;
      const values = bars.map(({ value }) => value);
      const log = spansDecades(values, 1000);
      // The names and the remarks leave a narrow plot little room for its axis.
      const ticks = Math.min(ticksEvery(110, width), ticksEvery(70, width - TEXT_ROOM));
      // The axis starts below the smallest value, so that its bar has some length.
      const x = log
        ? logAxis(label, [...values, Math.min(...values) / 2], ticks)
        : { ...linearAxis(label, ticks), zero: true };
      const names = new Map(bars.map((bar) => [bar.row, linesOf(bar, width)]));
      return {
        ...nameAxis(names, 0.25, height - MARGINS - bars.length * Math.max(pitch, MAX_PITCH)),
        marginRight: 110,
        x: { ...x, inset: 0 },
        marks: [
          Plot.barX(bars, {
            y: 'row',
            x1: log ? (x.domain as number[])[0] : 0,
            x2: 'value',
            fill: inks.value,
            fillOpacity: ({ row }: { row: number }) => (isSelected?.(table.rows[row]) ? 1 : 0.6),
            title: ({ name, remark }: Bar) => `${name}: ${remark}`,
            render: tagRows(bars.map(({ row }) => row)),
          }),
          Plot.text(bars, { y: 'row', x: 'value', text: 'remark', textAnchor: 'start', dx: 5 }),
        ],
        opacity: { type: 'identity' },
      };
    },
  };
}

/** A bar for each sequence, with its share of `total`. Its tree and its initiator are named only to tell it from others. */
function sequenceBars(sequences: readonly { row: SequenceRow; value: number }[], total: number): Bar[] {
  const countOf = (keyOf: (row: SequenceRow) => string): number => new Set(sequences.map(({ row }) => keyOf(row))).size;
  const treeCount = countOf(({ eventTree }) => eventTree.id);
  const namesInitiator = countOf(({ eventTree, initiator }) => `${eventTree.id} ${initiator!.id}`) > treeCount;
  return sequences.map(({ row: { name, eventTree, initiator }, value }) => ({
    name: `Sequence ${name}${treeCount > 1 ? ` of ${eventTree.name}` : ''}${namesInitiator ? `, from ${initiator!.name}` : ''}`,
    value,
    remark: `${formatScientific(value)}, ${percent(value / total)}`,
  }));
}

const uncapitalise = (title: string): string => title[0].toLowerCase() + title.slice(1);
const largestFirst = (a: { value: number }, b: { value: number }): number => b.value - a.value || 0;

export function riskContributors(risk: Risk): Chart {
  const sequences = risk.sequences.map(({ row, risk: value }) => ({ row, value })).toSorted(largestFirst);
  return barChart(
    `Largest contributors to the ${uncapitalise(riskTitle(risk))}`,
    `The total is ${formatScientific(risk.total)} ${riskUnit(risk)}, ${methodOfRisk(risk)}, from ${plural(sequences.filter(({ value }) => value > 0).length, 'sequence')}.`,
    `Risk, ${riskUnit(risk)}`,
    riskTable(risk),
    sequenceBars(sequences, risk.total),
  );
}

/** The sequences that end in a consequence, largest first. */
export function sequenceContributors(consequence: ResultRow, rows: readonly ResultRow[]): Chart {
  const { name, unit } = consequence;
  const sequences = bySequence(consequence, rows);
  const overlapping = sequences.reduce((sum, { value }) => sum + value, 0) > consequence.value * (1 + 1e-9);

  const table = tableOf(
    `Sequences of ${name}`,
    sequences,
    [
      ...sequenceColumns(),
      numberColumn(frequencyTitle(consequence), ({ value }) => value),
      numberColumn('Share', ({ value }) => value / consequence.value, percent),
    ],
    aboutResult(consequence),
    ({ row }) => row,
  );
  return barChart(
    `Largest contributors to ${uncapitalise(resultTitle(consequence))}`,
    `${name}: ${formatScientific(consequence.value)} ${UNIT_NAMES[unit]} (${methodOf(consequence)}), from ${plural(sequences.length, 'sequence')}.${overlapping ? OVERLAP_REMARK : ''}`,
    frequencyTitle(consequence),
    table,
    sequenceBars(sequences, consequence.value),
  );
}

export function importanceChart(project: Project, result: Measured): Chart {
  return barChart(
    `Events that matter most: ${resultTitle(result)}`,
    `The share of the result that would go if the event never failed, ${methodOfMeasures(result)}. Events that fail together each have that share, so the shares can add up to more than 100%.`,
    'Fractional contribution',
    importanceTable(project, result),
    result.importance!.map(({ event, fractionalContribution: value }) => ({
      name: event.name,
      value,
      remark: percent(value),
    })),
  );
}
