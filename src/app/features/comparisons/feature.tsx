// A comparison solves several cases, and weighs the change in risk of each against its cost.
import { ArrowUp } from 'lucide-react';
import type { ReactNode } from 'react';
import { sorted, type ElementOf } from '../../../model/core/project';
import { assign } from '../../../model/edits/apply';
import type { AnalysisCase, Id } from '../../../model/kinds/types';
import type { CommandContext } from '../../kit/command';
import type { Feature, FieldsProps } from '../../kit/feature';
import { Field } from '../../kit/fields/Field';
import { NumberField } from '../../kit/fields/NumberField';
import { ResultField } from '../../kit/fields/ResultField';
import { lazyComponent } from '../../kit/lazy';
import { addNew } from '../../kit/naming';
import { pickElement } from '../../kit/pick-element';
import { useProject } from '../../state/document';
import { AddButton } from '../../ui/Button';
import { Item, Section } from '../../ui/controls';
import { IconButton } from '../../ui/IconButton';

function ComparisonFields({ element: comparison, bind, update }: FieldsProps<'comparisons'>): ReactNode {
  const { cases: all } = useProject();
  const { cases, currency = '' } = comparison;
  const set = (fields: Partial<ElementOf<'comparisons'>>): void => update('Change the comparison', fields);
  const without = (one: Id): Id[] => cases.filter((each) => each !== one);
  const others = sorted(all).filter((each) => !cases.includes(each.id));
  const add = (): void => pickElement('Add a case', others, (each) => set({ cases: [...cases, each.id] }));
  return (
    <>
      <Section title="Cases, each against the first">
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
            <NumberField
              bare
              label={`Cost of ${all[each].name}, per year`}
              placeholder="cost per year"
              value={all[each].cost}
              write={(draft, cost) => assign(draft.cases[each], { cost: cost ?? undefined })}
            />
          </div>
        ))}
        <AddButton label="Add a case" onClick={add} />
      </Section>
      <ResultField title="The result whose change is priced" {...bind('result')} />
      <Field label="Currency" value={currency} commit={(text) => set({ currency: text.trim() || undefined })} />
    </>
  );
}

/** Every change is measured from the first case, so the analyst chooses which that is. */
function addComparison({ project }: CommandContext): void {
  const all = sorted(project.cases);
  const add = (cases: AnalysisCase[]): void => addNew('comparisons', { cases: cases.map(({ id }) => id) });
  if (all.length < 2) return add(all);
  pickElement('Choose the baseline, which the other cases are compared with', all, (baseline) =>
    add([baseline, ...all.filter((other) => other !== baseline)]),
  );
}

export const comparisons = {
  kinds: {
    comparisons: {
      listTitle: 'Comparisons',
      Fields: ComparisonFields,
      Sheet: lazyComponent(async () => (await import('./ComparisonSheet')).ComparisonSheet),
      add: addComparison,
      addLabel: 'New comparison of cases',
    },
  },
} satisfies Feature;
