// The report's tables of fault trees and gates.
import { textColumn } from '../../formats/columns/column';
import { GATE_NAMES } from '../../model/core/gates';
import { gateOrEvent, type Project } from '../../model/core/project';
import type { Gate, Reference } from '../../model/kinds/types';
import type { DataTable } from '../tables/data-table';
import { elementTable, joined, showGiven } from './columns';
import type { StatementContext } from './context';

export function showLogic(project: Project, references: readonly Reference[], separator = ' AND '): string {
  return references
    .map(({ id, negated }) => `${negated ? 'NOT ' : ''}${gateOrEvent(project, id).name}`)
    .join(separator);
}

function typeOf({ type, min, max, inputs }: Gate): string {
  if (type === 'at-least') return `At least ${min ?? '?'} of ${inputs.length}`;
  return type === 'between' ? `From ${min ?? '?'} to ${max ?? '?'} of ${inputs.length}` : GATE_NAMES[type];
}

export function faultTreeTables(context: StatementContext): DataTable[] {
  const { project } = context;
  return [
    elementTable(context, 'faultTrees', [textColumn('Top gate', ({ top }) => project.gates[top].name)]),
    elementTable(context, 'gates', [
      textColumn('Type', typeOf),
      textColumn('Inputs', ({ inputs }) => showLogic(project, inputs, '; ') || 'None yet'),
      textColumn('Process flag', ({ processFlag, storedValue }) =>
        joined([processFlag, storedValue !== undefined && `stored value ${showGiven(project, storedValue)}`], ', '),
      ),
    ]),
  ];
}
