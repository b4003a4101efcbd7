// What the cutset rules did in a run.
import type { ResultRow } from '../../engine/types/results';
import { numberColumn, textColumn } from '../../formats/columns/column';
import { RESULT, resultColumnsOf } from '../../formats/columns/results';
import { formatCount } from '../../model/base/format-number';
import { sumOf } from '../../model/base/maps';
import type { Project } from '../../model/core/project';
import type { Id } from '../../model/kinds/types';
import { activeRules } from '../../model/rules/order';
import { tableOf, type DataTable } from './data-table';

function countIn({ ruleCounts = [] }: ResultRow, rule: Id): number {
  return ruleCounts.find((each) => each.rule.id === rule)?.cutsets ?? 0;
}

/**
 * How many results and cutsets a rule changed. Consequences are left out if their sequences are among the rows, since
 * they would count the same cutsets again.
 */
export function effectOf(rows: readonly ResultRow[], rule: Id): { results: number; cutsets: number } {
  const hasSequences = rows.some(({ kind }) => kind === 'sequence');
  const changed = rows.filter((row) => !(hasSequences && row.kind === 'consequence') && countIn(row, rule) > 0);
  return { results: changed.length, cutsets: sumOf(changed.map((row) => countIn(row, rule))) };
}

export function ruleEffectsTable(project: Project, rows: readonly ResultRow[]): DataTable {
  const rules = activeRules(project).map((rule) => ({ ...rule, ...effectOf(rows, rule.id) }));
  return tableOf('What the cutset rules changed', rules, [
    textColumn('Rule', ({ name }) => name),
    textColumn('Description', ({ label }) => label),
    numberColumn('Sequences and gates', ({ results }) => results, formatCount),
    numberColumn('Cutsets removed or rewritten', ({ cutsets }) => cutsets, formatCount),
  ]);
}

/** The results that one rule changed, with the largest move under all the rules first. */
export function changedResultsTable(rows: readonly ResultRow[], rule: Id): DataTable {
  const moveOf = ({ value, beforeRules = value }: ResultRow): number => Math.abs(value - beforeRules) || 0;
  const changed = rows.filter((row) => countIn(row, rule) > 0).toSorted((a, b) => moveOf(b) - moveOf(a));
  const columns = [
    RESULT.title,
    numberColumn<ResultRow>('Cutsets', (row) => countIn(row, rule), formatCount),
    { ...RESULT.beforeRules, title: 'Before' },
    { ...RESULT.value, title: 'After' },
    ...resultColumnsOf('unit', 'method'),
  ];
  return tableOf(
    'Results that the rule changed',
    changed,
    columns,
    { 'Before and after': 'all the rules' },
    (row) => row,
  );
}
