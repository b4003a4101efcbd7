// The start page's list of the projects that this browser has stored.
import { Copy, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { useStored } from '../../kit/useStored';
import { duplicateStored } from '../../services/storage/copies';
import { listProjects, type ProjectEntry } from '../../services/storage/database';
import { askForPersistence, storeRisk, usePersistence } from '../../services/storage/persistence';
import { ErrorText } from '../../ui/ErrorText';
import { IconButton } from '../../ui/IconButton';
import { notify } from '../../ui/notices';
import { confirmed } from '../../ui/overlay';
import { deleteProject } from './open-project';

const DATE_AND_TIME = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

/** Lists the stored projects, newest first. If there are any, it asks the browser to keep its store. */
async function listAndProtect(): Promise<ProjectEntry[]> {
  const entries = await listProjects();
  if (entries.length > 0) void askForPersistence();
  return entries;
}

/** The details that tell a project from others, both in the list and in the question before it is deleted. */
function detailsOf(entry: ProjectEntry, all: readonly ProjectEntry[]): string[] {
  // `contents` counts the project's trees and events in words, and `source` names the files that it came from.
  const { name, savedAt, contents, source } = entry;
  const namesakes = all.filter((each) => each.name === name);
  const rank = namesakes.length > 1 && `Number ${namesakes.indexOf(entry) + 1} of ${namesakes.length} with this name`;
  return [rank, `Changed ${DATE_AND_TIME.format(savedAt)}`, contents, source && `From ${source}`].flatMap(
    (line) => line || [],
  );
}

async function remove({ id, name, inFile }: ProjectEntry, details: string[]): Promise<void> {
  const fate = inFile
    ? 'It is removed from this browser for good, with any named versions. Files that you saved stay as they are.'
    : 'Its latest version is only in this browser, and is removed for good, with any named versions.';
  const body = `${details.join('. ')}. ${fate}`;
  if (await confirmed({ title: `Delete "${name}"?`, body, action: 'Delete it', noDefault: true }))
    await deleteProject(id);
}

function ProjectRow({
  entry,
  details,
  atRisk,
}: {
  entry: ProjectEntry;
  details: string[];
  atRisk: boolean;
}): ReactNode {
  return (
    <li>
      <a href={`#${entry.id}`}>
        {entry.name}
        {details.map((line) => (
          <small key={line}>{line}</small>
        ))}
        {!entry.inFile && <small className={atRisk ? 'at-risk' : undefined}>Only in this browser</small>}
      </a>
      <IconButton
        label="Duplicate this project"
        title={`Duplicate ${entry.name}`}
        icon={Copy}
        onClick={async () => notify(`The copy is named "${await duplicateStored(entry.id)}".`)}
      />
      <IconButton
        label="Delete this project"
        title={`Delete ${entry.name}`}
        icon={Trash2}
        onClick={() => remove(entry, details)}
      />
    </li>
  );
}

export function RecentProjects(): ReactNode {
  const { value: entries, error } = useStored(listAndProtect);
  const persistent = usePersistence((state) => state.persistent);
  // `persistent` says whether the browser has promised to keep its store, and is undefined until that is known.
  const atRisk = persistent === false;
  return (
    <section>
      <h2>Recent projects</h2>
      {error !== undefined && (
        <ErrorText>
          This browser's store is blocked ({error}). You can still work, and keep your projects as files.
        </ErrorText>
      )}
      {entries?.length === 0 && (
        <p className="hint">Projects are kept in this browser as you work, and are listed here.</p>
      )}
      {persistent !== undefined && entries?.some(({ inFile }) => !inFile) && (
        <p className={atRisk ? 'hint store-risk at-risk' : 'hint store-risk'}>
          {storeRisk(persistent)} Save the projects that matter to files.
        </p>
      )}
      <ul className="recent">
        {entries?.map((entry) => (
          <ProjectRow key={entry.id} entry={entry} details={detailsOf(entry, entries)} atRisk={atRisk} />
        ))}
      </ul>
    </section>
  );
}
