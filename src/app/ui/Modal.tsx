import { useLayoutEffect, useRef, type ReactNode } from 'react';
import { focusCanvas, selectedRectangle, shownCanvas } from './shown-canvas';
import { closeOverlay } from './overlay';

interface Props {
  title: string;
  className?: string;
  /** Whether it opens at the selected part of the drawing. */
  inPlace?: boolean;
  onOutsideClick?: () => void;
  children: ReactNode;
}

/** The platform's dialog, which takes the focus at once, so that no key of a fast typist is lost. */
export function Modal({ title, className = '', inPlace, onOutsideClick = closeOverlay, children }: Props): ReactNode {
  const ref = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = ref.current!;
    const opener = document.activeElement as HTMLElement;
    dialog.showModal();
    dialog.querySelector<HTMLElement>('[data-first]')?.focus();
    let frame = 0;
    // The part may only just have been added, and the view may still be moving to it.
    const follow = (): void => {
      const anchor = selectedRectangle();
      if (anchor) {
        // It stays over the drawing, since the inspector shows the thing that is being edited.
        const right = shownCanvas.current!.element.getBoundingClientRect().right;
        const left = Math.max(8, Math.min(anchor.left, right - dialog.offsetWidth - 8));
        const top = Math.max(8, Math.min(anchor.top, innerHeight - dialog.offsetHeight - 8));
        dialog.style.margin = `${top}px 0 0 ${left}px`;
      }
      frame = requestAnimationFrame(follow);
    };
    if (inPlace) follow();
    return () => {
      cancelAnimationFrame(frame);
      // Moving the focus lays the page out, so it waits until the edit's changes are all in place.
      queueMicrotask(() => {
        if (document.activeElement !== document.body) return;
        if (opener.isConnected && opener !== document.body) opener.focus({ preventScroll: true });
        else focusCanvas();
      });
    };
  }, [inPlace]);
  return (
    // oxlint-disable-next-line jsx-a11y/no-noninteractive-element-interactions -- the click is on the backdrop
    <dialog
      ref={ref}
      className={`modal ${className}`}
      aria-label={title}
      onCancel={(event) => {
        event.preventDefault();
        closeOverlay();
      }}
      onMouseDown={(event) => {
        if (event.target !== ref.current) return;
        // The press must not take the focus from the prompt, or from whatever gets it next.
        event.preventDefault();
        onOutsideClick();
      }}
    >
      <div>{children}</div>
    </dialog>
  );
}
