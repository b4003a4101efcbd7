// A sweep follows one result over a range of values of one parameter.
import type { ReactNode } from 'react';
import type { ElementOf } from '../../../model/core/project';
import { tidy } from '../../../model/numbers/values';
import type { CommandContext } from '../../kit/command';
import { CommandButton } from '../../kit/CommandMenu';
import type { Feature, FieldsProps } from '../../kit/feature';
import { ElementSelect } from '../../kit/fields/ElementFields';
import { Field } from '../../kit/fields/Field';
import { NumberField, readWholeNumber } from '../../kit/fields/NumberField';
import { ResultField } from '../../kit/fields/ResultField';
import { lazyComponent } from '../../kit/lazy';
import { addNew } from '../../kit/naming';
import { useProject } from '../../state/document';
import { optionsOf, Select } from '../../ui/controls';

function SweepFields({ element: sweep, bind, update }: FieldsProps<'sweeps'>): ReactNode {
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
      <ResultField title="The result that is followed" {...bind('result')} />
    </>
  );
}

/** Sweeps the selected parameter from a tenth of its value to ten times it. A probability stops at 1. */
function addSweep({ project, selection }: CommandContext): void {
  const { id: parameter, value } = project.parameters[selection?.id ?? ''] ?? {};
  const range =
    typeof value === 'number' && value > 0
      ? { from: tidy(value / 10), to: value <= 1 ? Math.min(tidy(value * 10), 1) : tidy(value * 10) }
      : {};
  addNew('sweeps', { parameter, ...range });
}

export const sweeps = {
  kinds: {
    sweeps: {
      listTitle: 'Sweeps',
      Fields: SweepFields,
      Sheet: lazyComponent(async () => (await import('./SweepSheet')).SweepSheet),
      add: addSweep,
      addLabel: 'New sweep of a parameter',
    },
  },
  sections: { parameters: () => <CommandButton id="add-sweeps">Sweep it</CommandButton> },
} satisfies Feature;
