// Parameters, the named numbers that formulas use.
import type { ReactNode } from 'react';
import { assign } from '../../../model/edits/apply';
import { COMMON_UNITS, knownUnit } from '../../../model/numbers/units';
import { orUnknown } from '../../../model/numbers/values';
import type { Feature, FieldsProps } from '../../kit/feature';
import { Field } from '../../kit/fields/Field';
import { NumberField } from '../../kit/fields/NumberField';
import { UncertaintyFields } from '../../kit/fields/UncertaintyFields';
import { useCaseModel } from '../../state/case-model';
import { confirmedEdit } from '../../state/confirmed-edit';
import { ParameterGrid } from './ParameterGrid';

function ParameterFields({ element: parameter, holder, bind }: FieldsProps<'parameters'>): ReactNode {
  const { value, unit = '' } = parameter;
  const { values } = useCaseModel();
  return (
    <>
      <NumberField label="Value" placeholder="no number yet" {...bind('value')} />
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
          confirmedEdit('Change Unit', (draft) => assign(holder(draft), { unit: text.trim() || undefined }))
        }
      />
      <UncertaintyFields
        of="value"
        point={orUnknown(() => values.of(value))}
        uncertainty={parameter.uncertainty}
        holder={holder}
      />
    </>
  );
}

export const parameters = {
  kinds: { parameters: { Fields: ParameterFields, gridTab: ':parameters' } },
  tabs: { ':parameters': { title: 'Parameters', Sheet: ParameterGrid } },
} satisfies Feature;
