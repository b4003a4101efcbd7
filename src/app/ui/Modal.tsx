import { Popover } from '@base-ui/react/popover';
import { useEffect, useReducer, useState, type ReactElement, type ReactNode } from 'react';
import { closeOverlay } from './overlay';
import { focusCanvas, shownCanvas } from './shown-canvas';

interface Props {
  title: string;
  className?: string;
  /** Whether it opens over the selected part of the drawing. */
  inPlace?: boolean;
  onOutsideClick?: () => void;
  children: ReactNode;
}

/** Opens the dialog and focuses its element with `data-first`. The returned function gives the focus back. */
function showModal(dialog: HTMLDialogElement): () => void {
  const opener = document.activeElement as HTMLElement;
  dialog.showModal();
  dialog.querySelector<HTMLElement>('[data-first]')?.focus();
  // Moving the focus lays the page out, so it waits until all the changes of an edit are in place.
  return () =>
    queueMicrotask(() => {
      if (document.activeElement !== document.body) return;
      if (opener.isConnected && opener !== document.body) opener.focus({ preventScroll: true });
      else focusCanvas();
    });
}

/** The browser's own dialog, which takes the focus at once, so that no key of a fast typist is lost. */
export function Modal({ title, className = '', inPlace, onOutsideClick = closeOverlay, children }: Props): ReactNode {
  // The state only keeps the canvas that was shown when the dialog opened.
  const [canvas] = useState(inPlace ? shownCanvas.current?.element : undefined);
  const dialog = (
    // oxlint-disable-next-line jsx-a11y/no-noninteractive-element-interactions -- the click is on the backdrop
    <dialog
      ref={showModal}
      className={`modal ${className}`}
      aria-label={title}
      onCancel={(event) => {
        event.preventDefault();
        closeOverlay();
      }}
      onMouseDown={(event) => {
        if (event.target !== event.currentTarget) return;
        // The press must not take the focus from the prompt, or from whatever gets it next.
        event.preventDefault();
        onOutsideClick();
      }}
    >
      <div>{children}</div>
    </dialog>
  );
  return canvas ? <OverSelection canvas={canvas} render={dialog} /> : dialog;
}

/** Places the element `render` over the selected part, and never past the canvas, where the inspector is. */
function OverSelection({ canvas, render }: { canvas: HTMLElement; render: ReactElement }): ReactNode {
  const [, placeAgain] = useReducer((count: number) => count + 1, 0);
  // The part may only just have been added, and the view may still be moving to it.
  useEffect(() => {
    const observer = new MutationObserver(placeAgain);
    observer.observe(canvas, { subtree: true, childList: true, attributes: true });
    return () => observer.disconnect();
  }, [canvas]);
  const selectedBox = (): DOMRect => (canvas.querySelector('.part.selected') ?? canvas).getBoundingClientRect();
  return (
    <Popover.Root open onOpenChange={(_, { reason }) => reason === 'escape-key' && closeOverlay()}>
      <Popover.Portal>
        <Popover.Positioner
          render={render}
          // The positioner would otherwise replace the role of the dialog with "presentation".
          role={undefined}
          anchor={{ getBoundingClientRect: selectedBox, contextElement: canvas }}
          positionMethod="fixed"
          align="start"
          // It would open below the part, and is moved up by the part's height to cover it.
          sideOffset={({ anchor }) => -anchor.height}
          collisionBoundary={{ x: 0, y: 0, width: canvas.getBoundingClientRect().right, height: innerHeight }}
          collisionAvoidance={{ side: 'shift', align: 'shift' }}
          collisionPadding={8}
          sticky
        />
      </Popover.Portal>
    </Popover.Root>
  );
}
