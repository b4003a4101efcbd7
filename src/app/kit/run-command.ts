import { focusCanvas } from '../ui/shown-canvas';
import { EVENT_TREE_COMMANDS } from '../features/event-tree/commands';
import { FAULT_TREE_COMMANDS } from '../features/fault-tree/commands';
import { LINKING_COMMANDS } from '../features/linking/feature';
import { OPEN_PSA_COMMANDS } from '../features/import-export/commands';
import { useStorage } from '../services/storage/autosave';
import { commitTypedText } from '../ui/typed-text';
import { guard } from '../ui/notices';
import { useOverlay } from '../ui/overlay';
import { ADD_COMMANDS } from '../shell/add-commands';
import { currentContext, type Command } from './command';
import { EDIT_COMMANDS } from '../shell/edit-commands';
import { FILE_COMMANDS } from '../features/import-export/feature';
import { helpCommand } from '../shell/HelpSheet';
import { isMac, keysOf } from '../ui/keys';
import { paletteCommand } from '../shell/search';
import { VIEW_COMMANDS } from '../shell/view-commands';

/** Of two that have the same key, the first that applies runs. */
export const COMMANDS: readonly Command[] = [
  ...FILE_COMMANDS.flatMap((command) => (command.id === 'save' ? [command, ...OPEN_PSA_COMMANDS] : [command])),
  ...LINKING_COMMANDS,
  ...EVENT_TREE_COMMANDS,
  ...FAULT_TREE_COMMANDS,
  ...EDIT_COMMANDS,
  ...ADD_COMMANDS,
  paletteCommand(() => COMMANDS),
  ...VIEW_COMMANDS,
  helpCommand(() => COMMANDS),
];

export function commandNamed(id: string): Command {
  return COMMANDS.find((command) => command.id === id)!;
}

/** Gives whether the command applied. */
export function runCommand(command: Command): boolean {
  // What was typed must be in the model before it is saved, solved or exported.
  const { overlay } = useOverlay.getState();
  commitTypedText();
  // The text raised a question, and the command would otherwise run without it.
  if (useOverlay.getState().overlay !== overlay) return true;
  const effect = command.plan(currentContext());
  if (effect) guard(effect);
  return Boolean(effect);
}

export function runDoubleClick(): void {
  const { selection, place } = currentContext();
  const ofSequence = [place?.branch.fork ? 'collapse-branch' : 'show-cutsets-of-sequence'];
  const others = [
    'leave-map',
    'go-to-fault-tree',
    'follow-transfer',
    'edit-branch',
    'edit-event',
    'expand-gate',
    'rename',
  ];
  (selection?.end ? ofSequence : others).map(commandNamed).some(runCommand);
}

/** Keys that move things in a drawing, and that the browser would take for Back and Forward. */
const HISTORY_KEYS = ['Alt+ArrowLeft', 'Alt+ArrowRight'];

/** One press too many, or a press that raises a question, must not leave the project. */
function holdHistoryKeys(event: KeyboardEvent): void {
  if (!event.key || !useStorage.getState().open || !HISTORY_KEYS.includes(keysOf(event))) return;
  // On a Mac they move by a word in text, and never leave the page.
  if (!isMac()) event.preventDefault();
}

export function watchKeys(): void {
  window.addEventListener('keydown', (event) => {
    if (event.defaultPrevented || !event.key || useOverlay.getState().overlay) return;
    const keys = keysOf(event);
    const target = event.target as HTMLElement;
    if (target.closest('[role=menu]') || (!useStorage.getState().open && keys !== 'Mod+O')) return;
    // A button has no use for letters, so they go to the drawing, as they did before the button was clicked.
    const onCanvas =
      target === document.body ||
      target.matches('.canvas') ||
      (target.matches('button') && /^(?:Shift\+)?[A-Z]$/.test(keys));
    // A field that is being typed in has its own undo, and needs every plain key.
    const typing = target.matches('input, textarea, select');
    if (typing && (!keys.startsWith('Mod+') || (target.dataset.changed && /[ZY]$/.test(keys)))) return;
    const copyingText = keys === 'Mod+C' && getSelection()?.toString();
    for (const command of COMMANDS) {
      if (!command.keys?.includes(keys) || copyingText) continue;
      if ((command.onCanvas || command.menu === 'Keys') && !onCanvas) continue;
      if (command.onCanvas) focusCanvas();
      if (runCommand(command)) return event.preventDefault();
    }
  });
  // After the commands, which leave alone a key that is already taken.
  window.addEventListener('keydown', holdHistoryKeys);
}
