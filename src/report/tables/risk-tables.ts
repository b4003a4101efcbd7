// The tables of risk and of the verdicts of criteria.
import { noteColumn, numberColumn, textColumn } from '../../formats/columns/column';
import { RISK_LINE, riskLines, sequenceRiskColumns } from '../../formats/columns/risk';
import { briefMethod, methodOfRisk } from '../../formats/labels/results';
import { amountOf, describeCriterion, STATUS_NAMES } from '../../formats/labels/criteria';
import type { Project } from '../../model/core/project';
import type { Verdict } from '../../risk/criteria';
import { resultTitle, riskTitle, UNIT_NAMES } from '../../risk/figures';
import type { Risk } from '../../risk/risk';
import { tableOf, type DataTable } from './data-table';

/** What each sequence adds to a risk, the largest first. */
export function riskTable(risk: Risk): DataTable {
  const sequences = risk.sequences.toSorted((a, b) => b.risk - a.risk || 0);
  return tableOf(
    riskTitle(risk),
    sequences,
    sequenceRiskColumns(risk),
    { Method: methodOfRisk(risk) },
    ({ row }) => row,
  );
}

/** The total risk of each measure, and its parts. */
export function totalsTable(risks: readonly Risk[]): DataTable {
  const lines = risks.flatMap(riskLines);
  return tableOf('Risk', lines, Object.values(RISK_LINE), {}, ({ risk }) => ({ target: risk.measure.id }));
}

export function criteriaTable(project: Project, verdicts: readonly Verdict[]): DataTable {
  // A verdict's first check is its worst. It is either of a result, or of the F-N curve at the value `at`.
  const nearestOf = ({ checks: [check], risk }: Verdict): string => {
    if (check?.row?.kind === 'sequence') return resultTitle(check.row);
    return check?.at === undefined ? '' : amountOf(risk!.measure, check.at);
  };
  return tableOf(
    'Criteria',
    verdicts,
    [
      textColumn('Criterion', ({ criterion }) => criterion.name),
      textColumn('Verdict', ({ status }) => STATUS_NAMES[status]),
      numberColumn('Value', ({ checks }) => checks.at(0)?.value ?? 0),
      numberColumn('Limit', ({ checks, limit = NaN }) => checks.at(0)?.limit ?? limit),
      textColumn('Unit', ({ unit }) => UNIT_NAMES[unit]),
      textColumn('Method', briefMethod),
      textColumn('Worst at', nearestOf),
      noteColumn('It asks', (verdict) => describeCriterion(project, verdict)),
    ],
    {},
    ({ criterion }) => ({ target: criterion.id }),
  );
}
