// Lists the files of folders that are dropped on the page. The engine worker reads those that are worth reading.
import { overLimit } from '../../../formats/files/limits';
import { MAX_FILES } from '../../../formats/files/text';
import type { ChosenFile } from '../../../worker/read-files';

async function entriesOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const entries: FileSystemEntry[] = [];
  // The browser gives them a batch at a time.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return entries;
    entries.push(...batch);
  }
}

export async function filesOf(dropped: readonly FileSystemEntry[]): Promise<ChosenFile[]> {
  const entries = [...dropped];
  const files: ChosenFile[] = [];
  // The list grows as folders are opened.
  for (const entry of entries) {
    if (entries.length > MAX_FILES) throw overLimit({ file: dropped[0].name }, 'it', MAX_FILES, 'files');
    if (entry.isDirectory) {
      const inside = await entriesOf(entry as FileSystemDirectoryEntry);
      for (const each of inside) if (!each.name.startsWith('.')) entries.push(each);
    } else {
      const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
      files.push({ name: entry.fullPath.slice(1), file, inFolder: !dropped.includes(entry) });
    }
  }
  return files;
}
