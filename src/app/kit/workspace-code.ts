// The start page loads without the code that shows and edits a project, which is about half of all the page's code.
import type { ComponentType } from 'react';

let fetchCode: () => Promise<ComponentType>;
let loading: Promise<void> | undefined;

/** `Workspace` is there once `loadWorkspace` has finished, which is before any project is shown. */
export const workspaceCode: { Workspace?: ComponentType } = {};

export function loadWorkspace(): Promise<void> {
  return (loading ??= fetchCode().then(
    (Workspace) => void (workspaceCode.Workspace = Workspace),
    (cause: unknown) => {
      loading = undefined;
      throw new Error('The editor could not be loaded. Check the connection, and reload the page.', { cause });
    },
  ));
}

/** Says where the code comes from. It is fetched at the first sign of use, so that it is there for the first click. */
export function provideWorkspace(source: () => Promise<ComponentType>): void {
  fetchCode = source;
  // A failure is reported when a project is opened.
  const preload = (): void => void loadWorkspace().catch(() => undefined);
  for (const type of ['pointermove', 'pointerdown', 'keydown', 'dragenter'])
    window.addEventListener(type, preload, { once: true });
}
