// Makes and names copies of stored projects.
import { ModelError } from '../../../model/base/model-error';
import { newId } from '../../../model/base/names';
import { guard } from '../../ui/notices';
import { listProjects, readStored, writeStored, type ProjectEntry } from './database';

/** A suffix such as " (copy)" or " (copy 2)" that makes `name` differ from the name of every stored project. */
export async function unusedSuffix(name: string, word: 'copy' | 'recovered'): Promise<string> {
  // A store that cannot be read is reported when the copy is saved.
  const taken = new Set((await listProjects().catch(() => [])).map((entry) => entry.name));
  for (let count = 1; ; count++) {
    const ending = count === 1 ? ` (${word})` : ` (${word} ${count})`;
    if (!taken.has(name + ending)) return ending;
  }
}

/** Stores a project file as a new project, and returns the name that it was given. */
export async function storeCopy(
  { id, name: original, contents, source }: ProjectEntry,
  text: string,
  word: 'copy' | 'recovered',
): Promise<string> {
  const name = original + (await unusedSuffix(original, word));
  const entry = { id: newId(), name, contents, source, savedAt: Date.now(), revision: 1 };
  await writeStored(entry, JSON.stringify({ ...(JSON.parse(text) as object), name }));
  // This is not awaited. A page that recovers a project as it starts can load no other module until its own has
  // finished, and so would hang.
  guard(async () => (await import('./versions')).copyVersions(id, entry.id));
  return name;
}

/** Returns the name of the copy. */
export async function duplicateStored(id: string): Promise<string> {
  const stored = await readStored(id);
  if (!stored) throw new ModelError('This browser no longer holds that project.');
  return storeCopy(stored.entry, stored.text, 'copy');
}
