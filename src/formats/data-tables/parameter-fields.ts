// The columns of a table of parameters, for both directions.
import { sorted, type Project } from '../../model/core/project';
import { caseOf, valuesOf, type Request } from '../../model/analysis/request';
import type { Parameter, Quantity } from '../../model/kinds/types';
import { orUnknown } from '../../model/numbers/values';
import { fieldCell, TEXT_FIELDS, type Titles } from './fields';
import { sheetOf, type Sheet } from '../tables/sheet';
import { UNCERTAINTY_FIELDS, uncertaintyFields } from './uncertainty-cells';

const [CALCULATED, CASE] = ['Calculated value', 'Calculated in case'];

export const PARAMETER_TITLES: Titles = {
  fields: {
    name: { title: 'Name', aliases: ['parameter name'], vague: ['parameter', 'id'] },
    value: { title: 'Number or formula', vague: ['value', 'number', 'formula', 'probability'], unit: 'any' },
    unit: { title: 'Unit', aliases: ['units'] },
    ...UNCERTAINTY_FIELDS,
    ...TEXT_FIELDS,
  },
  derived: [CALCULATED, CASE],
  signature: ['Number or formula', CALCULATED],
};

export function parameterFields(project: Project, parameter: Parameter): Partial<Record<string, Quantity>> {
  const { name, value, unit, label, source, note, uncertainty } = parameter;
  return { name, value, unit, label, source, note, ...uncertaintyFields(project, uncertainty) };
}

/** It can be imported again, which changes nothing. `request` bears on the calculated values alone. */
export function parameterSheet(
  project: Project,
  request: Request,
  parameters: readonly Parameter[] = sorted(project.parameters),
): Sheet {
  const values = valuesOf(project, request);
  const rows = parameters.map((parameter) => ({ id: parameter.id, fields: parameterFields(project, parameter) }));
  return sheetOf('Parameters', rows, [
    ...Object.entries(PARAMETER_TITLES.fields).map(([key, definition]) => ({
      title: definition.title,
      onlyIf: key === 'level' || key === 'distribution' ? ('filled' as const) : undefined,
      cell: ({ fields }: (typeof rows)[number]) => fieldCell(project, definition, fields[key]),
    })),
    { title: CALCULATED, cell: ({ id }) => orUnknown(() => values.parameter(id)) },
    { title: CASE, onlyIf: 'filled', cell: () => caseOf(project, request)?.name },
  ]);
}
