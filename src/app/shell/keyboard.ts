// Runs the command whose shortcut is pressed.
import { explainFocus } from '../features/help/Manual';
import { runCommand } from '../kit/command';
import { registry } from '../kit/registry';
import { useStorage } from '../state/stored-project';
import { isMac, keysOf } from '../ui/keys';
import { useOverlay } from '../ui/overlay';
import { focusCanvas } from '../ui/shown-canvas';

/** These keys move things in a drawing, but the browser takes them for Back and Forward. */
const HISTORY_KEYS = ['Alt+ArrowLeft', 'Alt+ArrowRight'];

/** A press that no command takes, such as one move too many, must not make the browser leave the project. */
function blockHistoryKeys(event: KeyboardEvent): void {
  if (!event.key || !useStorage.getState().open || !HISTORY_KEYS.includes(keysOf(event))) return;
  // On a Mac these keys move by a word in text, and never leave the page.
  if (!isMac()) event.preventDefault();
}

export function watchKeys(): void {
  window.addEventListener('keydown', (event) => {
    if (event.defaultPrevented || !event.key) return;
    const keys = keysOf(event);
    // Help also works in a field, in a dialog and on the start page.
    if (keys === 'F1' && useOverlay.getState().overlay?.kind !== 'prompt') {
      event.preventDefault();
      return explainFocus();
    }
    if (useOverlay.getState().overlay) return;
    const target = event.target as HTMLElement;
    if (target.closest('[role=menu]')) return;
    // Without a project, the only command is Open.
    if (!useStorage.getState().open && keys !== 'Mod+O') return;
    // A focused button has no use for letter keys, so they still go to the drawing.
    const onCanvas =
      target === document.body ||
      target.matches('.canvas') ||
      (target.matches('button') && /^(?:Shift\+)?[A-Z]$/.test(keys));
    // A field needs every plain key. While it holds uncommitted text (`data-changed`), it also has its own undo.
    const typing = target.matches('input, textarea, select');
    const undoesTyping = target.dataset.changed && /[ZY]$/.test(keys);
    if (typing && (!keys.startsWith('Mod+') || undoesTyping)) return;
    const copyingText = keys === 'Mod+C' && getSelection()?.toString();
    for (const command of registry.commands) {
      if (!command.keys?.includes(keys) || copyingText) continue;
      // The commands under "Keys", such as the arrows, move about in the drawing.
      if ((command.onCanvas || command.menu === 'Keys') && !onCanvas) continue;
      if (command.onCanvas) focusCanvas();
      if (runCommand(command)) return event.preventDefault();
    }
  });
  // This listener comes second, because the first ignores a key whose default has been prevented.
  window.addEventListener('keydown', blockHistoryKeys);
}
