import { textColumn } from '../../formats/columns/column';
import { GATE_NAMES } from '../../model/core/gates';
import { gateOrEvent, sorted, type Project } from '../../model/core/project';
import type { Gate, Reference } from '../../model/kinds/types';
import { tableOf, type DataTable } from '../tables/data-table';
import { DESCRIPTION, NAME, NOTES, notUsed } from './columns';
import type { Reading } from './context';

export function showLogic(project: Project, references: readonly Reference[], separator = ' AND '): string {
  return references
    .map(({ id, negated }) => `${negated ? 'NOT ' : ''}${gateOrEvent(project, id).name}`)
    .join(separator);
}

function typeOf({ type, min, max, inputs }: Gate): string {
  if (type === 'at-least') return `At least ${min ?? '?'} of ${inputs.length}`;
  return type === 'between' ? `From ${min ?? '?'} to ${max ?? '?'} of ${inputs.length}` : GATE_NAMES[type];
}

export function faultTreeTables({ project, unused }: Reading): DataTable[] {
  return [
    tableOf('Fault trees', sorted(project.faultTrees), [
      NAME,
      DESCRIPTION,
      textColumn('Top gate', ({ top }) => project.gates[top].name),
      ...NOTES,
    ]),
    tableOf('Gates', sorted(project.gates), [
      NAME,
      DESCRIPTION,
      textColumn('Type', typeOf),
      textColumn('Inputs', ({ inputs }) => showLogic(project, inputs, '; ') || 'None yet'),
      notUsed(({ id }) => unused(id)),
      ...NOTES,
    ]),
  ];
}
