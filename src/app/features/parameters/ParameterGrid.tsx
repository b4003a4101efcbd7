// The Parameters tab, an editable grid of all the parameters.
import { useMemo, type ReactNode } from 'react';
import { showQuantity } from '../../../formats/data-tables/fields';
import { PARAMETER_TITLES, parameterSheet } from '../../../formats/data-tables/parameter-fields';
import { sorted } from '../../../model/core/project';
import type { Parameter } from '../../../model/kinds/types';
import { orUnknown } from '../../../model/numbers/values';
import { elementColumns, ElementGrid, NumberWithBasis } from '../../kit/grids/ElementGrid';
import { useCaseModel } from '../../state/case-model';
import { useProject } from '../../state/document';
import { useView } from '../../state/view';
import type { Column } from '../../ui/table/column';

const UNIT: Column<Parameter> = { title: 'Unit', field: 'unit', width: 90, text: ({ unit = '' }) => unit };

export function ParameterGrid(): ReactNode {
  const project = useProject();
  const { values } = useCaseModel();
  const caseId = useView((view) => view.caseId);
  const rows = useMemo(() => sorted(project.parameters), [project.parameters]);
  const columns = useMemo((): Column<Parameter>[] => {
    const valueOf = ({ id }: Parameter): number => orUnknown(() => values.parameter(id));
    const text = ({ value }: Parameter): string => showQuantity(project, value);
    const chosen = caseId === undefined ? undefined : project.cases[caseId];
    const typed: Column<Parameter> = {
      title: PARAMETER_TITLES.fields.value.title,
      field: 'value',
      width: 170,
      text,
      show: (parameter) => {
        const given = chosen?.parameters?.[parameter.id];
        if (given === undefined)
          return (
            parameter.evidence &&
            parameter.uncertainty && <NumberWithBasis basis="before the evidence" text={text(parameter)} />
          );
        const basis = `case ${chosen!.name} uses ${showQuantity(project, given)} instead of`;
        return <NumberWithBasis basis={basis} text={text(parameter)} />;
      },
    };
    return elementColumns(project, valueOf, typed, UNIT);
  }, [project, values, caseId]);
  return <ElementGrid collection="parameters" rows={rows} columns={columns} sheetOf={parameterSheet} />;
}
