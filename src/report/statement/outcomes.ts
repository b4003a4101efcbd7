// The report's tables of consequences and measures, with the values that consequences and sequences are given.
import { noteColumn, textColumn } from '../../formats/columns/column';
import type { Project } from '../../model/core/project';
import type { Amounts, Expression, Id } from '../../model/kinds/types';
import type { DataTable } from '../tables/data-table';
import { elementTable, joined, showByMeasure, showGiven } from './columns';
import type { StatementContext } from './context';

const COMPARISONS = { '<': 'is below', '<=': 'is at most', '>': 'is above', '>=': 'is at least' };

function showShares(project: Project, measure: Id, shares: Record<Id, Expression>): string {
  const { name, classes = [] } = project.measures[measure];
  const listed = classes.flatMap(({ id, name: own }) =>
    id in shares ? `${own}: ${showGiven(project, shares[id])}` : [],
  );
  return `${name} by class (${listed.join(', ')})`;
}

export function showAmounts(project: Project, { measures, distributions = {} }: Amounts = {}): string {
  const byClass = Object.entries(distributions).filter(([, shares]) => Object.keys(shares).length > 0);
  return joined([showByMeasure(project, measures), ...byClass.map(([id, shares]) => showShares(project, id, shares))]);
}

export function outcomeTables(context: StatementContext): DataTable[] {
  const { project } = context;
  return [
    elementTable(context, 'consequences', [
      textColumn(
        'Also given where',
        ({ rule }) =>
          rule &&
          `${project.measures[rule.measure].name} ${COMPARISONS[rule.comparison]} ${showGiven(project, rule.threshold)}`,
      ),
      textColumn('Gives its sequences', (consequence) => showAmounts(project, consequence)),
    ]),
    elementTable(context, 'measures', [
      textColumn('Unit', ({ unit }) => unit),
      textColumn('Direction', ({ worse }) => (worse === 'more' ? 'More is worse' : 'Less is worse')),
      textColumn('Threshold', ({ threshold }) => showGiven(project, threshold)),
      textColumn('Cap', ({ cap }) => showGiven(project, cap)),
      noteColumn('Classes', ({ classes = [] }) =>
        joined(classes.map(({ name, value }) => joined([name, showGiven(project, value)], ', valued at '))),
      ),
    ]),
  ];
}
