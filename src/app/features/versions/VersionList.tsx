// The tab that lists the named versions of the open project.
import { Download, Pencil, Trash2 } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { CommandButton } from '../../kit/CommandMenu';
import { onStoreChange } from '../../services/storage/store-changes';
import { listVersions, type VersionEntry } from '../../services/storage/versions';
import { useStorage } from '../../state/stored-project';
import { ErrorText } from '../../ui/ErrorText';
import { IconButton } from '../../ui/IconButton';
import { guard, messageOf } from '../../ui/notices';
import { compareWithVersion, deleteVersion, restoreVersion, saveVersion, DATE_AND_TIME } from './actions';
import { askForVersion } from './VersionDialog';
import './versions.css';

/** The versions, kept up to date with the changes that any tab makes. */
function useVersions(): { entries?: VersionEntry[]; error?: string } {
  const project = useStorage((state) => state.open?.id);
  const [listing, setListing] = useState({});
  useEffect(() => {
    const list = (): void =>
      void listVersions(project ?? '').then(
        (entries) => setListing({ entries }),
        (error) => setListing({ error: messageOf(error) }),
      );
    list();
    return onStoreChange(list);
  }, [project]);
  return listing;
}

function VersionRow({ entry }: { entry: VersionEntry }): ReactNode {
  const { name, date, note } = entry;
  return (
    <li>
      <div className="grow">
        <b>{name}</b> <time dateTime={date}>{DATE_AND_TIME.format(new Date(date))}</time>
        {note && <p>{note}</p>}
      </div>
      <button type="button" aria-label={`Compare with ${name}`} onClick={() => guard(() => compareWithVersion(entry))}>
        Compare
      </button>
      <button type="button" data-once aria-label={`Restore ${name}`} onClick={() => guard(() => restoreVersion(entry))}>
        Restore
      </button>
      <IconButton label={`Change the name and note of ${name}`} icon={Pencil} onClick={() => askForVersion(entry)} />
      <IconButton label={`Save ${name} as a project file`} icon={Download} onClick={() => saveVersion(entry)} />
      <IconButton label={`Delete ${name}`} icon={Trash2} once onClick={() => deleteVersion(entry)} />
    </li>
  );
}

export function VersionList(): ReactNode {
  const { entries, error } = useVersions();
  return (
    <div className="versions">
      <div className="row">
        <CommandButton id="keep-version">Keep this version…</CommandButton>
        <CommandButton id="compare-with-file">Compare with a file…</CommandButton>
        {!!entries?.length && <CommandButton id="save-without-versions">Save without the versions</CommandButton>}
      </div>
      {error !== undefined && (
        <ErrorText>{`The versions could not be read from the browser's store (${error}).`}</ErrorText>
      )}
      <p className="hint">
        {entries?.length === 0
          ? 'This project has no versions yet. Keep one before an update, and you can see later what changed and why the results moved.'
          : 'Restoring a version first keeps the present state as another. Save writes all versions into the project file.'}
      </p>
      <ul aria-label="Versions">
        {entries?.toReversed().map((entry) => (
          <VersionRow key={entry.id} entry={entry} />
        ))}
      </ul>
    </div>
  );
}
