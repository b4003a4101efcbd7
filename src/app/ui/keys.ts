// Keyboard shortcuts are written like "Mod+Shift+Z", where Mod is ⌘ on a Mac and Ctrl elsewhere.
const KEY_LABELS: Record<string, string | undefined> = {
  ArrowLeft: '←',
  ArrowRight: '→',
  ArrowUp: '↑',
  ArrowDown: '↓',
  Escape: 'Esc',
};

export function isMac(): boolean {
  return /Mac|iP/.test(globalThis.navigator?.userAgent ?? '');
}

/** A shortcut as it is shown to the analyst. */
export function showKeys(keys: string, mac = isMac()): string {
  // A plus sign at the end is the plus key itself.
  return keys
    .split(/\+(?!$)/)
    .map((key) => (key === 'Mod' ? (mac ? '⌘' : 'Ctrl') : (KEY_LABELS[key] ?? key)))
    .join(' ');
}

/** The shortcut that a key press stands for. */
export function keysOf({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  // Which symbols need Shift depends on the keyboard, so Shift is ignored for a symbol or a digit.
  const isSymbol = key.length === 1 && key.toLowerCase() === key.toUpperCase() && key !== ' ';
  const name = key === ' ' ? 'Space' : key.length === 1 ? key.toUpperCase() : key;
  return [(ctrlKey || metaKey) && 'Mod', altKey && 'Alt', shiftKey && !isSymbol && 'Shift', name]
    .filter(Boolean)
    .join('+');
}

/** Whether a click came from a pointer. The click that a key makes on a button has a count (`detail`) of 0. */
export function isPointerClick({ detail }: { detail: number }): boolean {
  return detail > 0;
}

/** The key code of a press that an input method has taken. */
const INPUT_METHOD_KEY = 229;

/** Whether a press belongs to an input method, as for Japanese. Safari marks the last Enter only by its key code. */
export function isComposing(event: KeyboardEvent): boolean {
  return event.isComposing || event.keyCode === INPUT_METHOD_KEY;
}
