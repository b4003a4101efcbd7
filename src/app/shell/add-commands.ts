import { addElement } from '../../model/edits/elements';
import { addEventTree } from '../../model/edits/event-trees';
import { addFaultTree } from '../../model/edits/fault-trees';
import type { Collection, Project } from '../../model/core/project';
import { KINDS } from '../../model/kinds/registry';
import type { Id } from '../../model/kinds/types';
import { addAndName } from '../kit/naming';
import { DECISION_COMMANDS } from '../features/risk/commands';
import type { Command, Context } from '../kit/command';

function adding(collection: keyof typeof KINDS, add: (draft: Project, context: Context) => Id): Command {
  const label = `New ${KINDS[collection].noun}`;
  return {
    id: `add-${collection}`,
    menu: 'Add',
    label,
    plan: (context) => () => addAndName(label, (draft) => ({ id: add(draft, context) }), false),
  };
}

const PLAIN: Collection[] = ['events', 'parameters', 'consequences', 'measures', 'boundarySets', 'cases'];

export const ADD_COMMANDS: Command[] = [
  adding('eventTrees', addEventTree),
  adding('faultTrees', (draft) => addFaultTree(draft)),
  adding('initiatingEvents', (draft, { tree }) => addElement(draft, 'initiatingEvents', { eventTree: tree?.id })),
  ...PLAIN.map((collection) => adding(collection, (draft) => addElement(draft, collection))),
  ...DECISION_COMMANDS,
];
