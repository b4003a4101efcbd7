// Copies of stored projects.
import { ModelError } from '../../../model/base/model-error';
import { newId } from '../../../model/base/names';
import { listProjects, readStored, writeStored, type ProjectEntry } from './database';

/** An ending such as " (copy)" or " (copy 2)", which gives `name` to no other stored project. */
export async function freeEnding(name: string, word: 'copy' | 'recovered'): Promise<string> {
  // A store that cannot be read is reported when the copy is saved.
  const taken = new Set((await listProjects().catch(() => [])).map((entry) => entry.name));
  for (let count = 1; ; count++) {
    const ending = count === 1 ? ` (${word})` : ` (${word} ${count})`;
    if (!taken.has(name + ending)) return ending;
  }
}

/** Stores a project file as a new project, and gives the name that it has. */
export async function storeCopy(
  { name: original, contents, source }: ProjectEntry,
  text: string,
  word: 'copy' | 'recovered',
): Promise<string> {
  const name = original + (await freeEnding(original, word));
  const entry = { id: newId(), name, contents, source, savedAt: Date.now(), revision: 1 };
  await writeStored(entry, JSON.stringify({ ...(JSON.parse(text) as object), name }));
  return name;
}

/** Gives the name of the copy. */
export async function duplicateStored(id: string): Promise<string> {
  const stored = await readStored(id);
  if (!stored) throw new ModelError('This browser no longer holds that project.');
  return storeCopy(stored.entry, stored.text, 'copy');
}
