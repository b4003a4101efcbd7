import { useEffect, useEffectEvent, type RefObject } from 'react';

/** Handles Copy and Paste while the grid has the focus. */
export function useGridClipboard(
  grid: RefObject<HTMLElement | null>,
  copy: () => string,
  paste: (text: string) => void,
): void {
  const onClipboard = useEffectEvent((event: ClipboardEvent) => {
    if (document.activeElement !== grid.current) return;
    event.preventDefault();
    if (event.type === 'copy') return event.clipboardData!.setData('text/plain', copy());
    const text = event.clipboardData!.getData('text/plain');
    if (text !== '') paste(text);
  });
  // With no text selected, the browser sends these events to the document and not to the grid.
  useEffect(() => {
    const stop = new AbortController();
    for (const type of ['copy', 'paste'] as const) document.addEventListener(type, (event) => onClipboard(event), stop);
    // With no text selected, Safari enables Copy and Paste only if these events are cancelled.
    const offer = (event: Event): void => {
      if (document.activeElement === grid.current) event.preventDefault();
    };
    for (const type of ['beforecopy', 'beforepaste']) document.addEventListener(type, offer, stop);
    return () => stop.abort();
  }, [grid]);
}
