// The columns of the risk of a measure: its total with its parts, and what each sequence adds to it.
import { formatNumber, formatScientific } from '../../model/base/format-number';
import { HOURS_PER_YEAR } from '../../model/core/project';
import { riskUnit, UNIT_NAMES } from '../../risk/figures';
import type { Risk } from '../../risk/risk';
import { amountOf } from '../labels/criteria';
import { methodOfRisk } from '../labels/results';
import { numberColumn, percent, ROUNDED, textColumn, type ColumnOf } from './column';
import { frequencyTitle, measureTitle, RESULT, sequenceColumns } from './results';

interface RiskLine {
  risk: Risk;
  label: string;
  /** Which part of the total this is, such as "class minor". The command line lists only such lines. */
  part?: string;
  value: number;
  unit: string;
}

/**
 * The rows of a measure's table: the total risk, its part from each initiating event, and the frequency of each class.
 */
export function riskLines(risk: Risk): RiskLine[] {
  const { measure, threshold, byInitiatingEvent, classes = [], total, beyond } = risk;
  const [ofRisk, ofFrequency] = [riskUnit(risk), UNIT_NAMES[risk.unit]].map((unit) => ({ risk, unit }));
  const [lessIsWorse, amount] = [measure.worse === 'less', amountOf(measure, threshold)];
  const lines: RiskLine[] = [{ ...ofRisk, label: lessIsWorse ? `Risk: below ${amount}` : 'Total risk', value: total }];
  for (const [name, value] of byInitiatingEvent.length > 1 ? byInitiatingEvent : [])
    lines.push({ ...ofRisk, label: `Risk from ${name}`, part: `from ${name}`, value });
  if (!lessIsWorse && !Number.isNaN(threshold)) lines.push({ ...ofFrequency, label: `Above ${amount}`, value: beyond });
  for (const { name, frequency } of classes)
    lines.push({ ...ofFrequency, label: `Class ${name}`, part: `class ${name}`, value: frequency });
  return lines;
}

export const RISK_LINE = {
  measure: textColumn(
    'Measure',
    ({ risk }) => risk.measure.name + (risk.initiator ? `, from ${risk.initiator.name}` : ''),
  ),
  label: textColumn('Figure', ({ label }) => label, { terminal: { cell: ({ part }) => part } }),
  value: numberColumn('Value', ({ value }) => value, formatScientific, { terminal: ROUNDED }),
  unit: textColumn('Unit', ({ unit }) => unit),
  method: textColumn('Method', ({ risk }) => methodOfRisk(risk)),
  hoursBetween: numberColumn(RESULT.hoursBetween.title, ({ unit, value }) =>
    unit === UNIT_NAMES['per-year'] ? HOURS_PER_YEAR / value : NaN,
  ),
} satisfies Record<string, ColumnOf<RiskLine>>;

type SequenceRisk = Risk['sequences'][number];

export function sequenceRiskColumns(risk: Risk): ColumnOf<SequenceRisk>[] {
  const { measure, sequences, classes = [], total } = risk;
  // A sequence that is divided among classes has several points, and its value is their mean.
  const mean = sequences.some(({ points }) => points.length > 1) ? 'Mean ' : '';
  return [
    ...sequenceColumns(),
    numberColumn(frequencyTitle(risk), ({ frequency }) => frequency),
    numberColumn(mean + measureTitle(measure), ({ value }) => value, formatNumber),
    numberColumn(`Risk, ${riskUnit(risk)}`, (sequence) => sequence.risk),
    numberColumn('Share', (sequence) => sequence.risk / total, percent),
    ...classes.map(({ name }, index) => numberColumn<SequenceRisk>(`Class ${name}`, (row) => row.classes?.[index])),
  ];
}
