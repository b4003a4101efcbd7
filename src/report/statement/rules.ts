// The report's tables of cutset rules and exclusive groups.
import { noteColumn, textColumn } from '../../formats/columns/column';
import { showRule } from '../../formats/saphire-rules/write';
import { rulesInOrder } from '../../model/rules/order';
import { tableOf, type DataTable } from '../tables/data-table';
import { cautionColumn, DESCRIPTION, elementTable, NOTES, showGiven } from './columns';
import type { StatementContext } from './context';

export function ruleTables(context: StatementContext): DataTable[] {
  const { project } = context;
  return [
    elementTable(context, 'exclusiveGroups', [
      noteColumn('At most one of', ({ members }) => members.map((id) => project.events[id].name).join('; ')),
    ]),
    tableOf('Cutset rules, in the order in which they run', rulesInOrder(project.cutsetRules), [
      textColumn('Name', ({ name }) => name),
      textColumn('Order', ({ order }) => showGiven(project, order)),
      DESCRIPTION,
      noteColumn('Rule', (rule) => showRule(project, rule).replaceAll(/\n\s*/g, ' ') || 'Nothing yet'),
      cautionColumn(({ disabled }) => [disabled && 'It is not used, since it is switched off.']),
      ...NOTES,
    ]),
  ];
}
