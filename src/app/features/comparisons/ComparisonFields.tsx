// The inspector of a comparison: its cases and their costs, the result that is priced, and the operating conditions.
import { ArrowUp } from 'lucide-react';
import type { ReactNode } from 'react';
import { sorted, type ElementOf } from '../../../model/core/project';
import type { Id } from '../../../model/kinds/types';
import { bindingOf } from '../../kit/binding';
import type { FieldsProps } from '../../kit/feature';
import { Field } from '../../kit/fields/Field';
import { NumberField } from '../../kit/fields/NumberField';
import { ResultField } from '../../kit/fields/ResultField';
import { pickElement } from '../../kit/pick-element';
import { useProject } from '../../state/document';
import { AddButton } from '../../ui/Button';
import { Item, Section } from '../../ui/controls';
import { IconButton } from '../../ui/IconButton';

function CostFields({ of }: { of: ElementOf<'cases'> }): ReactNode {
  const { bindOptional } = bindingOf(of, (draft) => draft.cases[of.id]);
  return (
    <>
      <div className="columns full hint" aria-hidden>
        <span>First cost</span>
        <span>Cost per year</span>
      </div>
      <div className="row">
        <NumberField bare label={`First cost of ${of.name}`} placeholder="none" {...bindOptional('firstCost')} />
        <NumberField bare label={`Cost of ${of.name}, per year`} placeholder="none" {...bindOptional('cost')} />
      </div>
    </>
  );
}

export function ComparisonFields({
  element: comparison,
  bind,
  bindOptional,
  update,
}: FieldsProps<'comparisons'>): ReactNode {
  const { cases: all } = useProject();
  const { cases, conditions = [], currency = '' } = comparison;
  const set = (fields: Partial<ElementOf<'comparisons'>>): void => update('Change the comparison', fields);
  const without = (one: Id): Id[] => cases.filter((each) => each !== one);
  const otherCases = sorted(all).filter((each) => !cases.includes(each.id));
  const add = (): void => pickElement('Add a case', otherCases, (each) => set({ cases: [...cases, each.id] }));
  const setConditions = (ids: Id[]): void => set({ conditions: ids.length > 0 ? ids : undefined });
  // An operating condition is itself a case, under which each of the compared cases is solved again.
  const possibleConditions = otherCases.filter((each) => !conditions.includes(each.id));
  const addCondition = (): void =>
    pickElement('Choose the case that describes the condition', possibleConditions, (each) =>
      setConditions([...conditions, each.id]),
    );
  return (
    <>
      <Section title="Cases (the first is the baseline)">
        {cases.map((each, index) => (
          <div key={each} className="card">
            <Item name={all[each].name} onRemove={() => set({ cases: without(each) })}>
              <span className="grow">{all[each].name}</span>
              <IconButton
                label={`Put ${all[each].name} first`}
                icon={ArrowUp}
                disabled={index === 0}
                onClick={() => set({ cases: [each, ...without(each)] })}
              />
            </Item>
            <CostFields of={all[each]} />
          </div>
        ))}
        <AddButton label="Add a case" onClick={add} />
      </Section>
      <ResultField title="The result whose change is priced" {...bind('result')} />
      <Field label="Currency" value={currency} commit={(text) => set({ currency: text.trim() || undefined })} />
      <div className="row">
        <NumberField label="Life, years" placeholder="for life-cycle costs" {...bindOptional('life')} />
        <NumberField label="Discount rate" placeholder="such as 5%" {...bindOptional('discountRate')} />
      </div>
      <Section title="Operating conditions">
        {conditions.length === 0 && (
          <p className="hint">Each case above is also solved under each case that you add here.</p>
        )}
        {conditions.map((each) => (
          <Item
            key={each}
            name={all[each].name}
            onRemove={() => setConditions(conditions.filter((other) => other !== each))}
          >
            <span className="grow">{all[each].name}</span>
          </Item>
        ))}
        <AddButton label="Add an operating condition" onClick={addCondition} />
      </Section>
    </>
  );
}
