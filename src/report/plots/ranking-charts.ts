// The largest of something, as bars.
import * as Plot from '@observablehq/plot';
import { textWidth, wrap } from '../../drawing/text';
import type { ResultRow, SequenceRow } from '../../engine/types/results';
import { numberColumn, percent } from '../../formats/columns/column';
import { frequencyTitle, sequenceColumns } from '../../formats/columns/results';
import { methodOf, methodOfRisk } from '../../formats/labels/results';
import { formatCount, formatScientific } from '../../model/base/format-number';
import { plural } from '../../model/base/names';
import type { Project } from '../../model/core/project';
import { resultTitle, riskTitle, riskUnit, UNIT_NAMES } from '../../risk/figures';
import type { Risk } from '../../risk/risk';
import { tableOf, type DataTable } from '../tables/data-table';
import { aboutResult, importanceTable, type Measured } from '../tables/result-tables';
import { riskTable } from '../tables/risk-tables';
import { linearAxis, logAxis, ofRows, PLOT_FONT, PLOT_LINE, spansDecades, type Chart } from './chart';

const MOST_BARS = 15;
const [BAR_PITCH, PAPER_PITCH, WIDEST_PITCH] = [17, 22, 30];
/** The margins above and below the bars. */
const FRAME = 56;
/** The share of a plot's width that the names may take. */
const FOR_NAMES = 0.36;

const OVERLAP =
  ' Some accidents are in more than one of them, so the shares add up to more than the whole, which counts each once.';

interface Bar {
  name: string;
  value: number;
  remark: string;
}

/** `all` is in the order of the table's rows, largest first. */
function barChart(title: string, caption: string, axis: string, table: DataTable, all: readonly Bar[]): Chart {
  const positive = all.flatMap((bar, row) => (bar.value > 0 ? [{ ...bar, row }] : []));
  const largest = positive.slice(0, MOST_BARS);
  const linesOf = ({ name }: Bar, width: number): string[] => wrap(name, width * FOR_NAMES, PLOT_FONT);
  const pitchAt = (width: number): number =>
    Math.max(BAR_PITCH, ...largest.map((bar) => linesOf(bar, width).length * PLOT_LINE + 6));
  return {
    title,
    caption,
    table,
    height: (width) => FRAME + Math.max(pitchAt(width), PAPER_PITCH) * largest.length,
    options: ({ inks, width, height, isSelected }) => {
      const pitch = pitchAt(width);
      const bars = largest.slice(0, Math.max(Math.floor((height - FRAME) / pitch), 1));
      const label =
        bars.length < positive.length
          ? `${axis} (the largest ${bars.length} of ${formatCount(positive.length)})`
          : axis;
      const values = bars.map(({ value }) => value);
      const log = spansDecades(values, 1000);
      // The shortest bar needs some length too.
      const x = log
        ? logAxis(label, [...values, Math.min(...values) / 2], width / 110)
        : { ...linearAxis(label, width / 110), zero: true };
      const names = new Map(bars.map((bar) => [bar.row, linesOf(bar, width)]));
      return {
        marginLeft: Math.max(40, ...[...names.values()].flat().map((name) => textWidth(name, PLOT_FONT))) + 14,
        marginRight: 110,
        x: { ...x, inset: 0 },
        y: {
          type: 'band',
          label: null,
          domain: [...names.keys()],
          tickFormat: (row: number) => names.get(row)!.join('\n'),
          tickSize: 0,
          padding: 0.25,
          insetBottom: Math.max(0, height - FRAME - bars.length * Math.max(pitch, WIDEST_PITCH)),
        },
        marks: [
          Plot.barX(bars, {
            y: 'row',
            x1: log ? (x.domain as number[])[0] : 0,
            x2: 'value',
            fill: inks.value,
            fillOpacity: ({ row }: { row: number }) => (isSelected?.(table.rows[row]) ? 1 : 0.6),
            title: ({ name, remark }: Bar) => `${name}: ${remark}`,
            render: ofRows(bars.map(({ row }) => row)),
          }),
          Plot.text(bars, { y: 'row', x: 'value', text: 'remark', textAnchor: 'start', dx: 5 }),
        ],
        opacity: { type: 'identity' },
      };
    },
  };
}

function namer(rows: readonly SequenceRow[]): (row: SequenceRow) => string {
  const [trees, origins] = (['eventTree', 'initiator'] as const).map(
    (key) => new Set(rows.map((row) => row[key]!.id)).size,
  );
  const sameAsTrees =
    new Set(rows.map(({ eventTree, initiator }) => `${eventTree.id} ${initiator!.id}`)).size === trees;
  return ({ name, eventTree, initiator }) =>
    (trees > 1 ? `Sequence ${name} of ${eventTree.name}` : `Sequence ${name}`) +
    (origins > 1 && !sameAsTrees ? `, from ${initiator!.name}` : '');
}

export function riskContributors(risk: Risk): Chart {
  const sequences = risk.sequences.toSorted((a, b) => b.risk - a.risk || 0);
  const nameOf = namer(sequences.map(({ row }) => row));
  return barChart(
    `Largest contributors to the ${riskTitle(risk).replace('R', 'r')}`,
    `The total is ${formatScientific(risk.total)} ${riskUnit(risk)}, ${methodOfRisk(risk)}, from ${plural(sequences.filter((each) => each.risk > 0).length, 'sequence')}.`,
    `Risk, ${riskUnit(risk)}`,
    riskTable(risk),
    sequences.map(({ row, risk: value }) => ({
      name: nameOf(row),
      value,
      remark: `${formatScientific(value)}, ${percent(value / risk.total)}`,
    })),
  );
}

/** The sequences of a consequence. */
export function sequenceContributors(consequence: ResultRow, rows: readonly ResultRow[]): Chart {
  const { name, unit, initiator, method } = consequence;
  const own = rows
    .filter((row): row is SequenceRow => row.kind === 'sequence' && row.consequences.includes(name))
    .filter((row) => row.unit === unit && (!initiator || row.initiator!.id === initiator.id))
    .map((row) => ({ row, value: method === 'mcub' ? row.mcub : row.value }))
    .toSorted((a, b) => b.value - a.value || 0);
  const overlapping = own.reduce((sum, { value }) => sum + value, 0) > consequence.value * (1 + 1e-9);
  const nameOf = namer(own.map(({ row }) => row));
  const table = tableOf(
    `Sequences of ${name}`,
    own,
    [
      ...sequenceColumns(),
      numberColumn(frequencyTitle(consequence), ({ value }) => value),
      numberColumn('Share', ({ value }) => value / consequence.value, percent),
    ],
    aboutResult(consequence),
    ({ row }) => row,
  );
  return barChart(
    `Largest contributors to ${resultTitle(consequence).replace('C', 'c')}`,
    `It is ${formatScientific(consequence.value)} ${UNIT_NAMES[unit]}, ${methodOf(consequence)}. This run has ${plural(own.length, 'sequence')} of it.${overlapping ? OVERLAP : ''}`,
    frequencyTitle(consequence),
    table,
    own.map(({ row, value }) => ({
      name: nameOf(row),
      value,
      remark: `${formatScientific(value)}, ${percent(value / consequence.value)}`,
    })),
  );
}

export function importanceChart(project: Project, result: Measured): Chart {
  return barChart(
    `Events that matter most: ${resultTitle(result)}`,
    `The share of the result that would go if the event never failed, ${methodOf(result)}. Events that fail together each have that share, so the shares can add up to more than 100%.`,
    'Fractional contribution',
    importanceTable(project, result),
    result.importance!.map(({ event, fractionalContribution: value }) => ({
      name: event.name,
      value,
      remark: percent(value),
    })),
  );
}
