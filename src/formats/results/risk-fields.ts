// The fields that risks and the verdicts of criteria have in the results JSON.
import type { ResultRow } from '../../engine/types/results';
import { HOURS_PER_YEAR } from '../../model/core/project';
import type { Verdict } from '../../risk/criteria';
import type { Risk } from '../../risk/risk';
import { levelOf, ONLY_NUMERICAL } from '../../risk/sil';

function nameFields(row: ResultRow): object {
  const eventTree = row.kind === 'sequence' ? row.eventTree.name : undefined;
  return { kind: row.kind, name: row.name, eventTree, initiatingEvent: row.initiator?.name };
}

export function riskFields(risk: Risk): object {
  const { measure, unit, threshold, beyond, classes } = risk;
  const hasThreshold = measure.threshold !== undefined;
  const byClass = (frequencies: number[] | undefined): object | undefined =>
    classes && frequencies && Object.fromEntries(classes.map(({ name }, index) => [name, frequencies[index]]));
  return {
    measure: measure.name,
    measureUnit: measure.unit,
    worse: measure.worse,
    initiatingEvent: risk.initiator?.name,
    unit,
    method: risk.method,
    basis: risk.sequences[0]?.row.basis ?? 'mean',
    value: risk.total,
    unsolved: risk.error,
    partial: risk.partial || undefined,
    remarks: risk.remarks,
    threshold: hasThreshold ? threshold : undefined,
    beyondThreshold: hasThreshold ? beyond : undefined,
    hoursBetween: hasThreshold && unit === 'per-year' ? HOURS_PER_YEAR / beyond : undefined,
    byInitiatingEvent: Object.fromEntries(risk.byInitiatingEvent),
    classes: byClass(classes?.map(({ frequency }) => frequency)),
    curve: risk.curve.map(({ value, frequency }) => ({ value, frequency })),
    sequences: risk.sequences.map(({ row, frequency, value, risk: own, classes: shares }) => ({
      ...nameFields(row),
      // They are all sequences, so the field is left out.
      kind: undefined,
      frequency,
      value,
      risk: own,
      classes: byClass(shares),
    })),
  };
}

export function verdictFields(verdict: Verdict): object {
  const { criterion, status, doubt, unit, method, margin, risk, guarantee, checks } = verdict;
  const sil = criterion.limit.type === 'result' ? criterion.limit.sil : undefined;
  return {
    name: criterion.name,
    type: criterion.limit.type,
    sil: sil && {
      ...sil,
      reached: status === 'unknown' ? undefined : levelOf(checks[0].value, sil.demand),
      note: ONLY_NUMERICAL,
    },
    measure: risk?.measure.name,
    initiatingEvent: risk?.initiator?.name,
    status,
    doubt,
    unit,
    method,
    basis: verdict.basis ?? 'mean',
    margin,
    guaranteed: guarantee && { value: guarantee.value, setBy: guarantee.row && nameFields(guarantee.row) },
    checks: checks.map(({ row, ...check }) => ({ result: row && nameFields(row), ...check })),
  };
}
