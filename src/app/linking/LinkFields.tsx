import type { ReactNode } from 'react';
import { assign } from '../../model/edits/apply';
import { elementOf, sorted } from '../../model/project';
import type { InitiatingEvent, Link } from '../../model/schema';
import { edit, useProject } from '../store/document';
import { Action, GoTo, Item, Section } from '../ui/controls';
import { pick } from '../ui/overlay';

export function LinkFields({ initiator: { id, links = [] } }: { initiator: InitiatingEvent }): ReactNode {
  const project = useProject();
  const set = (next: Link[]): void =>
    edit('Change the inputs', (draft) =>
      assign(draft.initiatingEvents[id], { links: next.length > 0 ? next : undefined }),
    );
  const add = (): void =>
    pick(
      'Continue from',
      sorted(project.consequences)
        .filter((each) => !links.some(({ input }) => input === each.id))
        .map((each) => ({
          label: each.name,
          detail: 'Consequence',
          run: () => set([...links, { input: each.id, mode: 'direct' }]),
        })),
    );
  return (
    <Section title="Input from other trees">
      {links.map(({ input }, index) => {
        const { name } = elementOf(project, input)!;
        return (
          <Item key={input} name={name} onRemove={() => set(links.toSpliced(index, 1))}>
            <GoTo to={{ id: input }}>{name}</GoTo>
          </Item>
        );
      })}
      <Action adds onClick={add}>
        Add an input
      </Action>
    </Section>
  );
}
