// How commands reach the canvas that is on screen.

export interface CanvasControls {
  element: HTMLElement;
  zoomBy(factor: number): void;
  fit(): void;
}

export const shownCanvas: { current?: CanvasControls } = {};

export function focusCanvas(): void {
  shownCanvas.current?.element.focus({ preventScroll: true });
}

export function selectedRectangle(): DOMRect | undefined {
  return shownCanvas.current?.element.querySelector('.part.selected')?.getBoundingClientRect();
}
