// Consequences and measures, and the amounts that consequences and sequences are given.
import { sorted, type Project } from '../../model/project';
import type { Expression, Id, Sequence } from '../../model/schema';
import { remarks, tableOf, words, type DataTable } from '../data-table';
import { DESCRIPTION, joined, NAME, NOTES, notUsed, showByMeasure, showGiven } from './columns';
import { hasAmount, type AmountUse } from './use';

type Amounts = Pick<Sequence, 'measures' | 'distributions'>;

const COMPARISONS = { '<': 'is below', '<=': 'is at most', '>': 'is above', '>=': 'is at least' };

function showShares(project: Project, measure: Id, shares: Record<Id, Expression>): string {
  const { name, classes = [] } = project.measures[measure];
  const listed = classes.flatMap(({ id, name: own }) =>
    id in shares ? `${own}: ${showGiven(project, shares[id])}` : [],
  );
  return `${name} by class (${listed.join(', ')})`;
}

/** The values, and the class shares of the measures that have no value. */
export function showAmounts(project: Project, { measures = {}, distributions = {} }: Amounts = {}): string {
  const byClass = Object.entries(distributions).filter(([id]) => !(id in measures) && hasAmount({ distributions }, id));
  return joined([showByMeasure(project, measures), ...byClass.map(([id, shares]) => showShares(project, id, shares))]);
}

export function unusedShares(project: Project, { measures = {}, distributions = {} }: Amounts = {}): string[] {
  return Object.entries(distributions)
    .filter(([id]) => id in measures && hasAmount({ distributions }, id))
    .map(([id, shares]) => `${showShares(project, id, shares)}, since the value takes its place.`);
}

export function outcomeTables(project: Project, isUsed: AmountUse): DataTable[] {
  const measures = sorted(project.measures);
  const guaranteed = new Set(
    Object.values(project.criteria).flatMap(({ limit }) => (limit.type === 'each-sequence' ? limit.measure : [])),
  );
  return [
    tableOf('Consequences', sorted(project.consequences), [
      NAME,
      DESCRIPTION,
      words('Also given where', ({ rule }) =>
        rule
          ? `${project.measures[rule.measure].name} ${COMPARISONS[rule.comparison]} ${showGiven(project, rule.threshold)}`
          : '',
      ),
      words('Gives its sequences', (consequence) => showAmounts(project, consequence)),
      notUsed((consequence) => [
        ...unusedShares(project, consequence),
        ...measures
          .filter(({ id }) => hasAmount(consequence, id) && !isUsed(consequence.id, id))
          .map(({ name }) => `What it gives of ${name}, since no sequence takes its value from there.`),
      ]),
      ...NOTES,
    ]),
    tableOf('Measures', measures, [
      NAME,
      DESCRIPTION,
      words('Unit', ({ unit = '' }) => unit),
      words('Direction', ({ worse }) => (worse === 'more' ? 'More is worse' : 'Less is worse')),
      words('Threshold', ({ threshold }) => showGiven(project, threshold)),
      words('Cap', ({ cap }) => showGiven(project, cap)),
      remarks('Classes', ({ classes = [] }) =>
        joined(
          classes.map(({ name, value }) =>
            value === undefined ? name : `${name}, valued at ${showGiven(project, value)}`,
          ),
        ),
      ),
      notUsed(({ id, cap }) => [
        cap !== undefined && !guaranteed.has(id) && 'Its cap, since no criterion asks for a guaranteed value.',
      ]),
      ...NOTES,
    ]),
  ];
}
