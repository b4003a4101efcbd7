// The tab that lists the named versions of the open project.
import { Download, Pencil, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { CommandButton } from '../../kit/CommandMenu';
import { useStored } from '../../kit/useStored';
import { listVersions, type VersionEntry } from '../../services/storage/versions';
import { Button } from '../../ui/Button';
import { ErrorText } from '../../ui/ErrorText';
import { IconButton } from '../../ui/IconButton';
import { compareWithVersion, deleteVersion, restoreVersion, saveVersion, DATE_AND_TIME } from './actions';
import { askForVersion } from './VersionDialog';
import './versions.css';

function VersionRow({ entry }: { entry: VersionEntry }): ReactNode {
  const { name, date, note } = entry;
  return (
    <li>
      <div className="grow">
        <b>{name}</b> <time dateTime={date}>{DATE_AND_TIME.format(new Date(date))}</time>
        {note && <p>{note}</p>}
      </div>
      <Button label="Compare" aria-label={`Compare with ${name}`} onClick={() => compareWithVersion(entry)} />
      <Button label="Restore" data-once aria-label={`Restore ${name}`} onClick={() => restoreVersion(entry)} />
      <IconButton label={`Change the name and note of ${name}`} icon={Pencil} onClick={() => askForVersion(entry)} />
      <IconButton label={`Save ${name} as a project file`} icon={Download} onClick={() => saveVersion(entry)} />
      <IconButton label={`Delete ${name}`} icon={Trash2} once onClick={() => deleteVersion(entry)} />
    </li>
  );
}

export function VersionList(): ReactNode {
  const { value: entries, error } = useStored(listVersions);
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
