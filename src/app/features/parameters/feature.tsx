import type { ReactNode } from 'react';
import { assign } from '../../../model/edits/apply';
import type { Parameter } from '../../../model/kinds/types';
import { COMMON_UNITS, knownUnit } from '../../../model/numbers/units';
import { orUnknown } from '../../../model/numbers/values';
import { CommandButton } from '../../kit/CommandMenu';
import { edit } from '../../state/document';
import { useCaseModel } from '../../state/case-model';
import { Field } from '../../kit/fields/Field';
import { NumberField } from '../../kit/fields/NumberField';
import { Identity, Provenance } from '../../kit/fields/ElementFields';
import { UncertaintyFields } from '../../kit/fields/UncertaintyFields';

export function ParameterInspector({ parameter }: { parameter: Parameter }): ReactNode {
  const { id, value, unit = '' } = parameter;
  const { values } = useCaseModel();
  return (
    <>
      <Identity element={parameter} />
      <NumberField
        label="Value"
        placeholder="no number yet"
        value={value}
        write={(draft, next) => (draft.parameters[id].value = next)}
      />
      <Field
        label="Unit"
        value={unit}
        suggestions={COMMON_UNITS}
        remark={
          knownUnit(unit) &&
          knownUnit(unit)!.kind !== 'probability' && (
            <p className="hint">A field that is this parameter alone is converted. A formula is not.</p>
          )
        }
        commit={(text) =>
          edit('Change Unit', (draft) => assign(draft.parameters[id], { unit: text.trim() || undefined }))
        }
      />
      <UncertaintyFields
        of="value"
        point={orUnknown(() => values.of(value))}
        uncertainty={parameter.uncertainty}
        holder={(draft) => draft.parameters[id]}
      />
      <CommandButton id="add-sweeps">Sweep it</CommandButton>
      <Provenance element={parameter} />
    </>
  );
}
