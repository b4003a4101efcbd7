// The commands of the Edit menu, which work alike on every kind of element.
import { describe } from '../../model/core/places';
import { elementOf } from '../../model/core/project';
import { assign, describedDraft } from '../../model/edits/apply';
import { deleteElement } from '../../model/edits/delete';
import type { Described, Id } from '../../model/kinds/types';
import { commandGroup, whenFound, type CommandContext } from '../kit/command';
import { askForName } from '../kit/naming';
import { standsFor } from '../kit/navigation';
import { confirmedEdit } from '../state/confirmed-edit';
import { edit, redo, undo, useDocument } from '../state/document';
import { select } from '../state/view';
import { ask } from '../ui/overlay';

/** The selected element or heading. */
function selectedElement({ project, selection, heading }: CommandContext): Described | undefined {
  return heading ?? (selection && elementOf(project, selection.id));
}

function askForDescription({ id, name, label }: Described): void {
  const submit = (text: string): void =>
    edit('Change Description', (draft) => assign(describedDraft(draft, id), { label: text.trim() || undefined }));
  ask({ title: `Description of ${name}`, initial: label, inPlace: true, submit });
}

/**
 * The element that Delete would remove from the project. A selected input of a gate does not count, since the fault
 * tree's own command removes it from that gate. A top gate stands for its whole fault tree.
 */
function deletable({ project, selected, slot }: CommandContext): { id: Id; label: string } | undefined {
  const id = selected?.kind === 'element' && !slot && standsFor(project, selected.id);
  return id ? { id, label: `Delete ${describe(project, id)}` } : undefined;
}

function labelWithStep(verb: string, step: { label: string } | undefined): string | undefined {
  return step && `${verb}: ${step.label}`;
}

/** A command's `action` returns the function to run, or nothing where the command does not apply. */
export const EDIT_COMMANDS = commandGroup(
  { menu: 'Edit' },
  {
    undo: {
      label: 'Undo',
      labelIn: () => labelWithStep('Undo', useDocument.getState().past.at(-1)),
      keys: ['Mod+Z'],
      action: () => useDocument.getState().past.length > 0 && undo,
    },
    redo: {
      label: 'Redo',
      labelIn: () => labelWithStep('Redo', useDocument.getState().future.at(-1)),
      keys: ['Mod+Shift+Z', 'Mod+Y'],
      action: () => useDocument.getState().future.length > 0 && redo,
    },
    rename: {
      label: 'Rename…',
      keys: ['F2', 'Enter'],
      onCanvas: true,
      action: whenFound(selectedElement, ({ id }) => askForName(id)),
    },
    describe: {
      label: 'Edit the description…',
      keys: ['L'],
      onCanvas: true,
      action: whenFound(selectedElement, askForDescription),
    },
    delete: {
      label: 'Delete from the project',
      // The label names the element even where it is selected as an input, and the command is therefore disabled.
      labelIn: (context) => deletable({ ...context, slot: undefined })?.label,
      deletes: true,
      action: whenFound(deletable, ({ id, label }) =>
        confirmedEdit(
          label,
          (draft) => deleteElement(draft, id),
          () => select(undefined),
        ),
      ),
    },
  },
);
