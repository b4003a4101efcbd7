import type { ReactNode } from 'react';
import { gateOrEvent } from '../../../model/core/project';
import type { BoundarySet } from '../../../model/kinds/types';
import { edit, useProject } from '../../state/document';
import { Action, Item, Section, Select } from '../../ui/controls';
import { GoTo } from '../../kit/fields/GoTo';
import { Identity, Provenance } from '../../kit/fields/ElementFields';
import { pickLogic } from '../../kit/pick-logic';

export function BoundarySetInspector({ set }: { set: BoundarySet }): ReactNode {
  const project = useProject();
  const add = (): void =>
    pickLogic({
      title: 'Add a condition on',
      kinds: [],
      use: (draft, target) => {
        const { conditions } = draft.boundarySets[set.id];
        if (!conditions.some((each) => each.target === target)) conditions.push({ target, to: true });
      },
    });
  return (
    <>
      <Identity element={set} />
      <Section title="Conditions">
        {set.conditions.map(({ target, to }, index) => {
          const { name } = gateOrEvent(project, target);
          const exchanged =
            typeof to === 'string' ? [['exchanged', `is ${gateOrEvent(project, to).name}`] as const] : [];
          const change = (value: string): unknown =>
            value === 'exchange'
              ? pickLogic({
                  title: `Exchange ${name} for`,
                  kinds: ['basic'],
                  use: (draft, id) => (draft.boundarySets[set.id].conditions[index].to = id),
                })
              : edit(
                  `Set ${name} ${value}`,
                  (draft) => (draft.boundarySets[set.id].conditions[index].to = value === 'true'),
                );
          return (
            <Item
              key={index}
              name={name}
              onRemove={() =>
                edit(`Remove ${name}`, (draft) => void draft.boundarySets[set.id].conditions.splice(index, 1))
              }
            >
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
        })}
        <Action adds onClick={add}>
          Add a condition
        </Action>
        <p className="hint">
          Put the set on a case, an initiating event or a branch. It holds from there to the right.
        </p>
      </Section>
      <Provenance element={set} />
    </>
  );
}
