// How commands reach the canvas that is on screen.

interface CanvasControls {
  element: HTMLElement;
  zoomBy(factor: number): void;
  fit(): void;
}

export const shownCanvas: { current?: CanvasControls } = {};

export function focusCanvas(): void {
  shownCanvas.current?.element.focus({ preventScroll: true });
}
