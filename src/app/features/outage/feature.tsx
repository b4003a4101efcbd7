// Takes events out of service, as a question that changes nothing in the model.
import type { ReactNode } from 'react';
import type { Id } from '../../../model/kinds/types';
import { CommandButton } from '../../kit/CommandMenu';
import type { Feature } from '../../kit/feature';
import { showDialog } from '../../ui/overlay';

async function takeOut(id: Id): Promise<void> {
  const { OutageDialog } = await import('./OutageDialog');
  showDialog(<OutageDialog first={id} />);
}

const button = (): ReactNode => <CommandButton id="outage">Take out of service</CommandButton>;

export const outage = {
  sections: { events: button, eventGroups: button },
  commands: {
    outage: {
      menu: 'View',
      label: 'Take out of service…',
      keys: ['X'],
      onCanvas: true,
      action: ({ project, selection: { id = '' } = {} }) =>
        (id in project.events || id in project.eventGroups) && (() => takeOut(id)),
    },
  },
} satisfies Feature;
