import { assign, describedDraft } from '../../model/edits/apply';
import { deleteElement } from '../../model/edits/elements';
import { describe } from '../../model/core/places';
import { elementOf, type Project } from '../../model/core/project';
import type { Id } from '../../model/kinds/types';
import { askForName } from '../kit/naming';
import { confirmedEdit } from '../state/confirmed-edit';
import { edit, redo, undo, useDocument } from '../state/document';
import { select } from '../state/view';
import { ask } from '../ui/overlay';
import type { Command, Context } from '../kit/command';

/** A fault tree is selected by its top gate, and has to go before that can. */
function owner(project: Project, id: Id): Id {
  return Object.values(project.faultTrees).find(({ top }) => top === id)?.id ?? id;
}

function described({ project, selection, heading }: Context): ReturnType<typeof elementOf> {
  return heading ?? (selection && elementOf(project, selection.id));
}

export const EDIT_COMMANDS: Command[] = [
  {
    id: 'undo',
    menu: 'Edit',
    label: 'Undo',
    labelIn: () => useDocument.getState().past.at(-1)?.label.replace(/^/, 'Undo: '),
    keys: ['Mod+Z'],
    plan: () => useDocument.getState().past.length > 0 && undo,
  },
  {
    id: 'redo',
    menu: 'Edit',
    label: 'Redo',
    labelIn: () => useDocument.getState().future.at(-1)?.label.replace(/^/, 'Redo: '),
    keys: ['Mod+Shift+Z', 'Mod+Y'],
    plan: () => useDocument.getState().future.length > 0 && redo,
  },
  {
    id: 'rename',
    menu: 'Edit',
    label: 'Rename…',
    keys: ['F2', 'Enter'],
    onCanvas: true,
    plan: (context) => {
      const element = described(context);
      return element && (() => askForName(element.id));
    },
  },
  {
    id: 'describe',
    menu: 'Edit',
    label: 'Edit the description…',
    keys: ['L'],
    onCanvas: true,
    plan: (context) => {
      const element = described(context);
      const submit = (text: string): void =>
        edit('Change Description', (draft) =>
          assign(describedDraft(draft, element!.id), { label: text.trim() || undefined }),
        );
      return (
        element &&
        (() => ask({ title: `Description of ${element.name}`, initial: element.label, inPlace: true, submit }))
      );
    },
  },
  {
    id: 'delete',
    menu: 'Edit',
    label: 'Delete from the project',
    labelIn: ({ project, selected }) =>
      selected?.kind === 'element' ? `Delete ${describe(project, owner(project, selected.id))}` : undefined,
    plan: ({ project, selected, slot }) =>
      selected?.kind === 'element' &&
      !slot &&
      (() => {
        const id = owner(project, selected.id);
        return confirmedEdit(
          `Delete ${describe(project, id)}`,
          (draft) => deleteElement(draft, id),
          () => select(undefined),
        );
      }),
  },
];
