// Exclusive groups, of whose member events at most one is true.
import type { ReactNode } from 'react';
import type { CommandContext } from '../../kit/command';
import { exclusiveGroupOf, isFreeToJoin } from '../../../model/rules/exclusive';
import type { ElementProps, Feature } from '../../kit/feature';
import { GoTo } from '../../kit/fields/GoTo';
import { lazyComponent } from '../../kit/lazy';
import { addNew } from '../../kit/naming';
import { useProject } from '../../state/document';

function MemberSection({ element: event }: ElementProps<'events'>): ReactNode {
  const group = exclusiveGroupOf(useProject(), event.id);
  if (!group) return null;
  return (
    <p>
      It never occurs together with the other members of <GoTo to={{ id: group.id }}>{group.name}</GoTo>.
    </p>
  );
}

/** The selected event becomes the first member. */
function addGroupOfSelection({ project, event }: CommandContext): void {
  addNew('exclusiveGroups', { members: event && isFreeToJoin(project, event.id) ? [event.id] : [] });
}

export const exclusiveGroups = {
  kinds: {
    exclusiveGroups: {
      listTitle: 'Exclusive groups',
      Fields: lazyComponent(async () => (await import('./GroupFields')).GroupFields),
      add: addGroupOfSelection,
    },
  },
  sections: { events: MemberSection },
} satisfies Feature;
