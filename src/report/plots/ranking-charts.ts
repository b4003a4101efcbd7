// The largest of something, as bars.
import * as Plot from '@observablehq/plot';
import { shorten, textWidth } from '../../diagram/text';
import type { ResultRow, SequenceRow } from '../../engine/results';
import { METHOD_NAMES, resultTitle, UNIT_NAMES } from '../../formats/labels';
import { formatScientific } from '../../model/format-number';
import { plural } from '../../model/names';
import type { Project } from '../../model/project';
import { riskTitle, riskUnit } from '../../risk/figures';
import type { Risk } from '../../risk/risk';
import { figures, tableOf, type DataTable } from '../data-table';
import {
  aboutResult,
  frequencyTitle,
  importanceTable,
  percent,
  riskTable,
  sequenceColumns,
  type Measured,
} from '../result-tables';
import { linearAxis, logAxis, ofRows, spansDecades, type Chart } from './chart';

const MOST_BARS = 15;
const [BAR_PITCH, WIDEST_PITCH] = [17, 30];
/** The margins above and below the bars. */
const FRAME = 56;
const FONT = { size: 11 };

interface Bar {
  name: string;
  value: number;
  remark: string;
}

/** `all` is in the order of the table's rows, largest first. */
function barChart(title: string, caption: string, axis: string, table: DataTable, all: readonly Bar[]): Chart {
  return {
    title,
    caption,
    table,
    height: FRAME + WIDEST_PITCH * all.filter(({ value }) => value > 0).length,
    options: ({ inks, width, height, isSelected }) => {
      const most = Math.min(MOST_BARS, Math.max(Math.floor((height - FRAME) / BAR_PITCH), 3));
      const bars = all.slice(0, most).flatMap((bar, row) => (bar.value > 0 ? [{ ...bar, row }] : []));
      const values = bars.map(({ value }) => value);
      const log = spansDecades(values, 1000);
      // The shortest bar needs some length too.
      const x = log
        ? logAxis(axis, [...values, Math.min(...values) / 2], width / 110)
        : { ...linearAxis(axis, width / 110), zero: true };
      const names = new Map(bars.map(({ row, name }) => [row, shorten(name, width * 0.3, FONT)]));
      return {
        marginLeft: Math.max(40, ...[...names.values()].map((name) => textWidth(name, FONT))) + 14,
        marginRight: 110,
        x: { ...x, inset: 0 },
        y: {
          type: 'band',
          label: null,
          domain: [...names.keys()],
          tickFormat: (row: number) => names.get(row),
          tickSize: 0,
          padding: 0.25,
          insetBottom: Math.max(0, height - FRAME - bars.length * WIDEST_PITCH),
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
    (trees > 1 ? `${eventTree.name} ${name}` : `Sequence ${name}`) +
    (origins > 1 && !sameAsTrees ? `, from ${initiator!.name}` : '');
}

export function riskContributors(risk: Risk): Chart {
  const sequences = risk.sequences.toSorted((a, b) => b.risk - a.risk || 0);
  const nameOf = namer(sequences.map(({ row }) => row));
  return barChart(
    `Largest contributors to the ${riskTitle(risk).replace('R', 'r')}`,
    `The total is ${formatScientific(risk.total)} ${riskUnit(risk)}, ${METHOD_NAMES[risk.method]}, from ${plural(sequences.filter((each) => each.risk > 0).length, 'sequence')}.`,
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
  const nameOf = namer(own.map(({ row }) => row));
  const table = tableOf(
    `Sequences of ${name}`,
    own,
    [
      ...sequenceColumns(own),
      figures(frequencyTitle(consequence), ({ value }) => value),
      figures('Share', ({ value }) => value / consequence.value, percent),
    ],
    aboutResult(consequence),
    ({ row }) => row,
  );
  return barChart(
    `Largest contributors to ${resultTitle(consequence).replace('C', 'c')}`,
    `It is ${formatScientific(consequence.value)} ${UNIT_NAMES[unit]}, ${METHOD_NAMES[method]}. This run has ${plural(own.length, 'sequence')} of it.`,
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
    `The share of the result that would go if the event never failed, ${METHOD_NAMES[result.method]}. Events that fail together each have that share, so the shares can add up to more than 100%.`,
    'Fractional contribution',
    importanceTable(project, result),
    result.importance!.map(({ event, fractionalContribution: value }) => ({
      name: event.name,
      value,
      remark: percent(value),
    })),
  );
}
