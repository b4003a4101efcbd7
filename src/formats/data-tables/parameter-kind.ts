// How the rows of a table of parameters are matched and applied.
import { assign } from '../../model/edits/apply';
import { listNames, newId } from '../../model/base/names';
import { sorted, type Project } from '../../model/core/project';
import { KINDS } from '../../model/kinds/registry';
import type { Parameter } from '../../model/kinds/types';
import { amountsIn } from '../../model/numbers/distributions';
import { knownUnit } from '../../model/numbers/units';
import type { DataRow } from './data-row';
import { showFields } from './fields';
import { NameIndex, type TableKind } from './kind';
import { PARAMETER_TITLES, parameterFields } from './parameter-fields';
import { uncertaintyFrom } from './uncertainty-cells';
import { ModelError } from '../../model/base/model-error';

/** Numbers that are given in a parameter's unit, and are not in its row, take another meaning when the unit changes. */
function warnOfNewUnit(before: Parameter, after: Parameter, row: DataRow): void {
  const [was, now] = [before, after].map(({ unit }) => JSON.stringify(knownUnit(unit) ?? unit));
  if (was === now) return;
  const { cases, sweeps } = row.context.project;
  const { id, uncertainty, unit } = after;
  const affected = [
    ...sorted(cases).flatMap(({ name, parameters = {} }) => (id in parameters ? `its value in case ${name}` : [])),
    ...sorted(sweeps).flatMap(({ name, parameter }) => (parameter === id ? `the range of sweep ${name}` : [])),
  ];
  if (uncertainty && uncertainty === before.uncertainty && amountsIn(uncertainty).length > 0)
    affected.push(`its ${uncertainty.type} distribution`);
  const change = `its unit changes from ${before.unit ?? 'none'} to ${unit ?? 'none'}`;
  if (affected.length > 0) row.warn('data-unit-changed', `${change}, and nothing converts ${listNames(affected)}`);
}

/** A row that gives hours replaces any demands of the evidence, and the other way round. */
function evidenceFrom({ evidence }: Parameter, row: DataRow): Parameter['evidence'] {
  const [failures, hours, demands] = (['failures', 'hours', 'demands'] as const).map(
    (key) => row.number(key, evidence?.[key]) ?? undefined,
  );
  if ((failures ?? hours ?? demands) === undefined) return evidence;
  if (hours !== undefined && demands !== undefined)
    throw new ModelError('its evidence has both hours and demands. Empty one cell');
  const seen = { failures: failures ?? evidence?.failures ?? null };
  if (demands !== undefined) return { demands, ...seen };
  if (hours !== undefined) return { hours, ...seen };
  return { ...(evidence ?? { hours: null }), ...seen };
}

/** `row.cells` has only the cells that are filled, and `row.columns` has every column of the table. */
function applyParameterRow(before: Parameter, row: DataRow): Parameter {
  const after = { ...before };
  assign(after, row.described(before));
  if (row.cells.has('value')) after.value = row.number('value', before.value)!;
  else if (row.columns.has('value') && before.value !== null) row.warnOfMissingNumber();
  if (row.cells.has('unit')) assign(after, { unit: row.text('unit') || undefined });
  assign(after, { uncertainty: uncertaintyFrom(before.uncertainty, row, after.value !== before.value) });
  assign(after, { evidence: evidenceFrom(before, row) });
  warnOfNewUnit(before, after, row);
  return after;
}

export function parameterKind(project: Project): TableKind<Parameter> {
  const names = new NameIndex(project);
  return {
    name: 'parameters',
    noun: KINDS.parameters.noun,
    titles: PARAMETER_TITLES,
    knows: (name) => names.find('parameters', name) !== undefined,
    find: ({ target, name }) => (target === undefined ? names.find('parameters', name) : project.parameters[target]),
    blank: (name) => ({ id: newId(), name, value: null }),
    hint: (name) => names.hint('parameters', name),
    apply: applyParameterRow,
    show: (current, parameter) => showFields(current, PARAMETER_TITLES.fields, parameterFields(current, parameter)),
    write: (draft, after) => void (draft.parameters[after.id] = after),
  };
}
