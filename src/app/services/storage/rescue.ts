// Rescues the last edits of a page that is closing. Such a page cannot wait for the database, but it can write to local
// storage at once. The next page to load moves them to the database.
import { messageOf, notify } from '../../ui/notices';
import { storeCopy } from './copies';
import { readStored, writeStored, type ProjectEntry } from './database';
import { localItems, localKeys, readLocalJson } from '../../state/local-items';

const PREFIX = 'branchpoint-rescue-';

interface Rescued {
  entry: ProjectEntry;
  text: string;
}

/** Each page has its own key, since two tabs of one project may close at the same time. */
function keyOf({ writer }: ProjectEntry): string {
  return `${PREFIX}${writer}`;
}

/** Returns whether local storage had room for the project. */
export function leaveForRescue(rescued: Rescued): boolean {
  return localItems.setItem(keyOf(rescued.entry), JSON.stringify(rescued));
}

export function forgetRescue(entry: ProjectEntry): void {
  localItems.removeItem(keyOf(entry));
}

async function store({ entry, text }: Rescued): Promise<void> {
  const alreadyStored = (await readStored(entry.id))?.text === text;
  if (!alreadyStored && (await writeStored(entry, text)) === undefined) {
    const name = await storeCopy(entry, text, 'recovered');
    notify(`The last edits of "${entry.name}" are kept as "${name}", on the start page.`, 'error');
  }
  forgetRescue(entry);
}

/** Moves rescued projects to the database. One that cannot be stored yet stays in local storage for the next try. */
export async function storeRescued(): Promise<void> {
  for (const key of localKeys().filter((each) => each.startsWith(PREFIX))) {
    const rescued = readLocalJson<Rescued>(key);
    if (!rescued?.entry) continue;
    await store(rescued).catch((error: unknown) =>
      notify(
        `The last edits of "${rescued.entry.name}" could not be stored (${messageOf(error)}), so it opens without them. They are kept aside until they can be stored.`,
        'error',
      ),
    );
  }
}
