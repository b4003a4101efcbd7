// Copies, moves and pastes the inputs of gates.
import type { Spot } from '../../../drawing/drawing';
import { ModelError } from '../../../model/base/model-error';
import { gateOrEvent, type Project } from '../../../model/core/project';
import { copySubtree, holdsDependence, type Sharing } from '../../../model/edits/copies';
import { addInput, moveInput, type Slot } from '../../../model/edits/fault-trees';
import type { Gate, Id, Reference } from '../../../model/kinds/types';
import type { Command } from '../../kit/command';
import { askWhatPasteShares } from '../../kit/fields/CopyDialog';
import { reveal } from '../../kit/navigation';
import { projectClipboard } from '../../state/clipboard';
import { confirmedEdit } from '../../state/confirmed-edit';
import { currentProject } from '../../state/document';
import { notify } from '../../ui/notices';
import { inputAt, receivingGate } from './selection';

interface CopiedInput {
  /** A negated input is pasted negated. */
  input: Reference;
  /** Where the input was cut from. It stays there until it is pasted. */
  from?: Slot;
}

type PasteAs = 'same' | 'copy';

const clipboard = projectClipboard<CopiedInput>();

/** Returns the place of the new input, for selecting it. */
export function addInputTo(draft: Project, gate: Id, input: Reference): Spot {
  return { id: input.id, slot: { gate, index: addInput(draft, gate, input) } };
}

export function moveUnder({ id, slot }: Spot, gate: Id): void {
  confirmedEdit(
    `Move ${gateOrEvent(currentProject(), id).name}`,
    (draft) => moveInput(draft, slot!, gate),
    (index) => reveal({ id, slot: { gate, index } }),
  );
}

/** Pastes a cut input by moving it. A copied one is pasted as the same gate or event, or as an independent copy. */
function paste(gate: Gate, { input, from }: CopiedInput, pasteAs: PasteAs): void {
  const project = currentProject();
  const { id } = input;
  if (from) {
    if (project.gates[from.gate]?.inputs[from.index]?.id !== id)
      throw new ModelError('What was cut has moved since. Cut it again.');
    moveUnder({ id, slot: from }, gate.id);
    // The input has now moved, so pasting again copies it.
    return clipboard.write({ input });
  }
  const add = (sharing?: Sharing): void =>
    confirmedEdit(
      'Paste',
      (draft) =>
        addInputTo(draft, gate.id, { ...input, id: pasteAs === 'same' ? id : copySubtree(draft, id, sharing) }),
      reveal,
    );
  // If the subtree holds repeated events or members of common cause groups, the analyst says what the copy shares.
  if (pasteAs === 'copy' && holdsDependence(project, id)) askWhatPasteShares(id, add);
  else add();
}

function pasteAction(pasteAs: PasteAs): Command['action'] {
  return (context) => {
    const [gate, copied] = [receivingGate(context), clipboard.read()];
    return gate && copied && gateOrEvent(context.project, copied.input.id) && (() => paste(gate, copied, pasteAs));
  };
}

export const CLIPBOARD_COMMANDS = {
  'copy-input': {
    label: 'Copy',
    keys: ['Mod+C'],
    action: (context) => {
      const element = context.gate ?? context.event;
      if (!element) return undefined;
      return () => {
        clipboard.write({ input: inputAt(context) });
        notify(`Copied ${element.name}. Paste it under a gate, as a copy or as the same one.`);
      };
    },
  },
  'cut-input': {
    label: 'Cut',
    keys: ['Mod+X'],
    action: (context) =>
      context.slot &&
      (() => {
        clipboard.write({ input: inputAt(context), from: context.slot });
        notify('It moves when you paste it under another gate.');
      }),
  },
  'paste-copy': {
    label: 'Paste as a copy',
    labelIn: () => clipboard.read()?.from && 'Paste',
    keys: ['Mod+V'],
    action: pasteAction('copy'),
  },
  'paste-same': { label: 'Paste as the same gate or event', keys: ['Mod+Shift+V'], action: pasteAction('same') },
} satisfies Record<string, Command>;
