// A boundary condition set forces gates and events to true or false, or exchanges them for others.
import type { ReactNode } from 'react';
import { gateOrEvent, type Project } from '../../../model/core/project';
import type { BoundarySet, Id } from '../../../model/kinds/types';
import type { Feature, FieldsProps } from '../../kit/feature';
import { GoTo } from '../../kit/fields/GoTo';
import { pickLogic } from '../../kit/pick-logic';
import { edit, useProject } from '../../state/document';
import { AddButton } from '../../ui/Button';
import { Item, Section, Select } from '../../ui/controls';

/** In each condition, `to` is the truth value of its `target`, or the id of the gate or event that replaces it. */
type Conditions = BoundarySet['conditions'];

function BoundarySetFields({ element: set, holder }: FieldsProps<'boundarySets'>): ReactNode {
  const project = useProject();
  // `holder` finds this set in the draft of an edit.
  const conditionsIn = (draft: Project): Conditions => holder(draft).conditions;
  const add = (): void =>
    pickLogic({
      title: 'Add a condition on',
      // A condition is set on something that exists, so the prompt offers to make nothing new.
      kinds: [],
      use: (draft, target) => {
        if (!conditionsIn(draft).some((each) => each.target === target)) conditionsIn(draft).push({ target, to: true });
      },
    });
  const row = ({ target, to }: Conditions[number], index: number): ReactNode => {
    const { name } = gateOrEvent(project, target);
    // The option "exchanged" shows the present replacement, and "exchange" asks for a new one.
    const exchanged = typeof to === 'string' ? [['exchanged', `is ${gateOrEvent(project, to).name}`] as const] : [];
    const write = (draft: Project, next: Id | boolean): void => void (conditionsIn(draft)[index].to = next);
    const change = (value: string): void =>
      value === 'exchange'
        ? pickLogic({ title: `Exchange ${name} for`, kinds: ['basic'], use: write })
        : edit(`Set ${name} ${value}`, (draft) => write(draft, value === 'true'));
    const remove = (): void => edit(`Remove ${name}`, (draft) => void conditionsIn(draft).splice(index, 1));
    return (
      <Item key={index} name={name} onRemove={remove}>
        <GoTo to={{ id: target }}>{name}</GoTo>
        <Select
          bare
          label={`Condition on ${name}`}
          value={typeof to === 'string' ? 'exchanged' : String(to)}
          options={[['true', 'is true'], ['false', 'is false'], ...exchanged, ['exchange', 'exchange for…']]}
          onChange={change}
        />
      </Item>
    );
  };
  return (
    <Section title="Conditions">
      {set.conditions.map(row)}
      <AddButton label="Add a condition" onClick={add} />
      <p className="hint">
        To apply this set, choose it in the inspector of a case, an initiating event or a branch. It then holds for the
        rest of each sequence.
      </p>
    </Section>
  );
}

export const boundaryConditions = {
  kinds: { boundarySets: { listTitle: 'Boundary conditions', Fields: BoundarySetFields } },
} satisfies Feature;
