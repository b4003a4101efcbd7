// Reads the files that the analyst chose or dropped.
import { FileError } from '../formats/files/file-error';
import { MAX_MEGABYTES, overLimit } from '../formats/files/limits';
import { MAX_FILES, type InputFile } from '../formats/files/text';
import { hasModelEnding } from '../formats/registry';
import { sumOf } from '../model/base/maps';

export interface ChosenFile extends Omit<InputFile, 'bytes'> {
  file: Blob;
}

/** A file in a folder is read only if it could belong to a model. `source` names the whole choice in errors. */
export async function readChosen(chosen: readonly ChosenFile[], source: string): Promise<InputFile[]> {
  const isWanted = ({ name, inFolder }: ChosenFile): boolean => !inFolder || hasModelEnding(name);
  const inFolders = chosen.filter(({ inFolder }) => inFolder);
  if (chosen.length === 0) throw new FileError({ file: source }, 'it is a folder with no files');
  if (inFolders.length > MAX_FILES) throw overLimit({ file: source }, 'it', MAX_FILES, 'files');
  if (sumOf(inFolders.filter(isWanted).map(({ file }) => file.size)) > MAX_MEGABYTES * 2 ** 20)
    throw overLimit({ file: source }, 'it', MAX_MEGABYTES, 'MB');
  return Promise.all(
    chosen.map(async (each) => ({
      name: each.name,
      inFolder: each.inFolder,
      bytes: isWanted(each) ? new Uint8Array(await each.file.arrayBuffer()) : new Uint8Array(),
    })),
  );
}
