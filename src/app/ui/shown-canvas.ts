// The canvas that is on the screen registers itself here, so that commands and prompts can reach it.

interface CanvasControls {
  element: HTMLElement;
  zoomBy(factor: number): void;
  fit(): void;
}

export const shownCanvas: { current?: CanvasControls } = {};

export function focusCanvas(): void {
  shownCanvas.current?.element.focus({ preventScroll: true });
}
