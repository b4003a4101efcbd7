const SHOWN: Record<string, string | undefined> = {
  ArrowLeft: '←',
  ArrowRight: '→',
  ArrowUp: '↑',
  ArrowDown: '↓',
  Escape: 'Esc',
};

export function isMac(): boolean {
  return /Mac|iP/.test(globalThis.navigator?.userAgent ?? '');
}

export function showKeys(keys: string, mac = isMac()): string {
  return keys
    .split(/\+(?!$)/)
    .map((key) => (key === 'Mod' ? (mac ? '⌘' : 'Ctrl') : (SHOWN[key] ?? key)))
    .join(' ');
}

export function keysOf({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  // Which marks need Shift depends on the keyboard, so for them it does not count.
  const mark = key.length === 1 && key.toLowerCase() === key.toUpperCase() && key !== ' ';
  const name = key === ' ' ? 'Space' : key.length === 1 ? key.toUpperCase() : key;
  return [(ctrlKey || metaKey) && 'Mod', altKey && 'Alt', shiftKey && !mark && 'Shift', name].filter(Boolean).join('+');
}
