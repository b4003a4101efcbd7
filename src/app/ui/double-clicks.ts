// The first click of a double click can put another button under the pointer, which the user never meant to press.

const CONTROLS = 'button, [role=menuitem], [role=option]';

interface Pressed {
  /** It is null for a press on anything but a control, such as the drawing or a cell. */
  control: Element | null;
  name?: string;
}

function pressedBy({ target }: Event): Pressed {
  const control = target instanceof Element ? target.closest(CONTROLS) : null;
  return { control, name: control?.getAttribute('aria-label') ?? control?.textContent };
}

/**
 * Lets a repeated click through only to the control that took the first one, and only while that has the same name.
 * A control with `data-once` takes no repeated click at all.
 */
export function watchDoubleClicks(): void {
  let first: Pressed | undefined;
  let isStray = false;
  const filter = (event: MouseEvent): void => {
    if (event.type === 'mousedown') {
      const pressed = pressedBy(event);
      if (event.detail < 2) first = pressed;
      const same = pressed.control === first?.control && pressed.name === first.name;
      isStray = event.detail >= 2 && (!same || pressed.control?.hasAttribute('data-once') === true);
    }
    // A click that was made by a key or a script has a count (`detail`) of 0.
    if (!isStray || event.detail < 2) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  for (const type of ['mousedown', 'mouseup', 'click', 'dblclick'] as const)
    window.addEventListener(type, filter, { capture: true });
}
