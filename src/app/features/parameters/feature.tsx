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
import { lazyComponent } from '../../kit/lazy';
import { optionsOf, Select } from '../../ui/controls';

const EvidenceFields = lazyComponent(async () => (await import('./EvidenceFields')).EvidenceFields);

/** What failures are counted against. Each key but the empty one is also the field of the evidence that holds it. */
const EXPOSURES = { '': 'None', hours: 'Failures in a number of hours', demands: 'Failures in a number of demands' };

function ParameterFields(props: FieldsProps<'parameters'>): ReactNode {
  const { element: parameter, holder, bind } = props;
  const { value, unit = '', evidence } = parameter;
  const setExposure = (exposure: keyof typeof EXPOSURES): unknown =>
    confirmedEdit('Change the evidence', (draft) =>
      assign(holder(draft), {
        // Null is a number that is still to be typed. The field that is present gives the kind of evidence.
        evidence: exposure ? { failures: evidence?.failures ?? null, [exposure]: null } : undefined,
      }),
    );
  const { values } = useCaseModel();
  return (
    <>
      <NumberField
        label={evidence ? 'Value before the evidence' : 'Value'}
        placeholder="no number yet"
        {...bind('value')}
      />
      <Field
        label="Unit"
        value={unit}
        suggestions={COMMON_UNITS}
        remark={
          knownUnit(unit) &&
          knownUnit(unit)!.kind !== 'probability' && (
            <p className="hint">
              The unit is converted where a field holds only this parameter. A formula takes the number as written.
            </p>
          )
        }
        commit={(text) =>
          confirmedEdit('Change the unit', (draft) => assign(holder(draft), { unit: text.trim() || undefined }))
        }
      />
      <UncertaintyFields
        of="value"
        point={orUnknown(() => values.of(value))}
        uncertainty={parameter.uncertainty}
        holder={holder}
      />
      <Select
        label="Plant evidence"
        value={evidence ? (evidence.demands === undefined ? 'hours' : 'demands') : ''}
        options={optionsOf(EXPOSURES)}
        onChange={setExposure}
      />
      {evidence && <EvidenceFields {...props} />}
    </>
  );
}

export const parameters = {
  kinds: { parameters: { Fields: ParameterFields, gridTab: ':parameters' } },
  tabs: { ':parameters': { title: 'Parameters', Sheet: ParameterGrid } },
} satisfies Feature;
