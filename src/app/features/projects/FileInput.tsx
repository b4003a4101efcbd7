// The two ways to open files: the browser's file chooser, and dropping them on the page.
import type { ReactNode } from 'react';
import { openFiles } from './open-project';

const FILE_INPUT_ID = 'file-input';

export function chooseFiles(): void {
  document.getElementById(FILE_INPUT_ID)!.click();
}

export function FileInput(): ReactNode {
  const open = ({ target }: { target: HTMLInputElement }): void => {
    const files = [...(target.files ?? [])];
    // Otherwise choosing the same file again, once it has been corrected, would not count as a change.
    target.value = '';
    if (files.length > 0) void openFiles(files);
  };
  return <input id={FILE_INPUT_ID} type="file" hidden multiple onChange={open} />;
}

export function watchDroppedFiles(): void {
  window.addEventListener('dragover', (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault());
  window.addEventListener('drop', (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    void openFiles([...event.dataTransfer.files]);
  });
}
