// The columns of a table of parameters, for both import and export.
import { perObject } from '../../model/base/maps';
import { sorted, type Project } from '../../model/core/project';
import { caseOf, valuesOf, type Request } from '../../model/analysis/request';
import type { Parameter } from '../../model/kinds/types';
import { orUnknown } from '../../model/numbers/values';
import { numberColumn, textColumn } from '../columns/column';
import { fieldColumns, TEXT_FIELDS, type FieldValues, type Titles } from './fields';
import { sheetOf, type Sheet } from '../tables/sheet';
import { UNCERTAINTY_FIELDS, uncertaintyFields } from './uncertainty-cells';

const [CALCULATED, CASE] = ['Calculated value', 'Calculated in case'];

export const PARAMETER_TITLES: Titles = {
  fields: {
    name: { title: 'Name', aliases: ['parameter name'], vague: ['parameter', 'id'] },
    value: { title: 'Number or formula', vague: ['value', 'number', 'formula', 'probability'], unit: 'any' },
    unit: { title: 'Unit', aliases: ['units'] },
    ...UNCERTAINTY_FIELDS,
    failures: { title: 'Failures seen', unit: 'count', onlyIf: 'filled' },
    hours: { title: 'Time observed, hours', unit: 'hours', onlyIf: 'filled' },
    demands: { title: 'Demands observed', unit: 'count', onlyIf: 'filled' },
    ...TEXT_FIELDS,
  },
  // These columns are exported and never read.
  derived: [CALCULATED, CASE],
  // These titles tell a table of parameters from the other kinds.
  signature: ['Number or formula', CALCULATED],
};

export function parameterFields(project: Project, parameter: Parameter): FieldValues {
  const { name, value, unit, label, source, note, uncertainty, evidence } = parameter;
  return { name, value, unit, label, source, note, ...evidence, ...uncertaintyFields(project, uncertainty) };
}

/** Exports parameters. Importing the sheet again changes nothing. `request` affects only the calculated values. */
export function parameterSheet(
  project: Project,
  request: Request,
  parameters: readonly Parameter[] = sorted(project.parameters),
): Sheet {
  const values = valuesOf(project, request);
  const valuesIn = perObject((parameter: Parameter) => parameterFields(project, parameter));
  return sheetOf('Parameters', parameters, [
    ...fieldColumns(project, PARAMETER_TITLES.fields, valuesIn),
    numberColumn(CALCULATED, ({ id }) => orUnknown(() => values.parameter(id))),
    textColumn(CASE, () => caseOf(project, request)?.name, { onlyIf: 'filled' }),
  ]);
}
