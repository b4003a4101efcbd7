// The inspector of a sweep: the parameter and its range, the result to plot, and any costs.
import type { ReactNode } from 'react';
import type { ElementOf } from '../../../model/core/project';
import type { FieldsProps } from '../../kit/feature';
import { ElementSelect } from '../../kit/fields/ElementFields';
import { Field } from '../../kit/fields/Field';
import { NumberField, readWholeNumber } from '../../kit/fields/NumberField';
import { ResultField } from '../../kit/fields/ResultField';
import { useProject } from '../../state/document';
import { optionsOf, Section, Select } from '../../ui/controls';

export function SweepFields({ element: sweep, bind, bindOptional, update }: FieldsProps<'sweeps'>): ReactNode {
  const { parameter = '', points, scale } = sweep;
  const unit = useProject().parameters[parameter]?.unit;
  const set = (fields: Partial<ElementOf<'sweeps'>>): void => update('Change the sweep', fields);
  return (
    <>
      <ElementSelect
        label="Parameter"
        collection="parameters"
        none="None yet"
        value={parameter}
        onChange={(next) => set({ parameter: next })}
      />
      <div className="row">
        <NumberField label="From" placeholder={unit} {...bind('from')} />
        <NumberField label="To" placeholder={unit} {...bind('to')} />
      </div>
      <div className="row">
        <Field
          label="Points"
          value={String(points)}
          commit={(text) => set({ points: readWholeNumber(text, 2, 1000) })}
        />
        <Select
          label="Spacing"
          value={scale}
          options={optionsOf({ log: 'Logarithmic', linear: 'Even' })}
          onChange={(next) => set({ scale: next })}
        />
      </div>
      <ElementSelect
        optional
        label="In the case"
        collection="cases"
        none="The model as drawn"
        value={sweep.case}
        onChange={(next) => set({ case: next })}
      />
      <ResultField title="Result to plot" {...bind('result')} />
      <Section title="Costs">
        <NumberField label="Cost per year" placeholder="a formula of the parameter" {...bindOptional('cost')} />
        <NumberField
          label="Cost for each unit of the result"
          placeholder="such as one accident"
          {...bindOptional('resultCost')}
        />
        <Field
          label="Currency"
          value={sweep.currency ?? ''}
          commit={(text) => set({ currency: text.trim() || undefined })}
        />
      </Section>
    </>
  );
}
