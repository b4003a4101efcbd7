// The ways to open files and folders: the browser's choosers, and dropping them on the page.
import type { ReactNode } from 'react';
import { askForFiles } from '../../ui/file-chooser';
import { openFiles, openFolders } from './open-project';

const FILE_INPUT_ID = 'file-input';

export function chooseFiles(): void {
  document.getElementById(FILE_INPUT_ID)!.click();
}

export function chooseFolder(): void {
  askForFiles({ webkitdirectory: true }, (chosen) => {
    const files = chosen.map((file) => ({ name: file.webkitRelativePath, file, inFolder: true }));
    return openFolders(files.at(0)?.name.split('/')[0] ?? 'the folder', async () => files);
  });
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
    // The entries can be had only while the event lasts.
    const entries = [...event.dataTransfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
    const folder = entries.find(({ isDirectory }) => isDirectory);
    if (folder) void openFolders(folder.name, async () => (await import('./folders')).filesOf(entries));
    else void openFiles([...event.dataTransfer.files]);
  });
}
