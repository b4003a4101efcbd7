// Asks for the name and the note of a version.
import { useId, useState, type ReactNode } from 'react';
import { numberedName } from '../../../model/base/names';
import { listVersions, type VersionEntry } from '../../services/storage/versions';
import { useStorage } from '../../state/stored-project';
import { Button } from '../../ui/Button';
import { ErrorText } from '../../ui/ErrorText';
import { Modal } from '../../ui/Modal';
import { notify, sentenceOf } from '../../ui/notices';
import { closeOverlay, showDialog } from '../../ui/overlay';
import { changeVersion, keepVersion } from './actions';

function VersionDialog({ entry, suggested }: { entry?: VersionEntry; suggested: string }): ReactNode {
  const id = useId();
  const [name, setName] = useState(suggested);
  const [note, setNote] = useState(entry?.note ?? '');
  const [state, setState] = useState<{ busy?: boolean; error?: string }>({});
  const title = entry ? 'Name and note of the version' : 'Keep this version';
  const submit = async (): Promise<void> => {
    const [cleanName, cleanNote] = [name.replaceAll(/\s+/g, ' ').trim(), note.trim() || undefined];
    setState({ busy: true });
    try {
      await (entry ? changeVersion(entry, cleanName, cleanNote) : keepVersion(cleanName, cleanNote));
      closeOverlay();
      if (!entry) notify(`The version "${cleanName}" is kept.`);
    } catch (error) {
      setState({ error: sentenceOf(error) });
    }
  };
  return (
    // A stray click must not lose a note that is being written.
    <Modal title={title} onOutsideClick={() => undefined}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          if (!state.busy) void submit();
        }}
      >
        <h2>{title}</h2>
        <div className="field">
          <label htmlFor={`${id}-name`}>Name</label>
          <input
            id={`${id}-name`}
            data-first
            value={name}
            onFocus={({ target }) => target.select()}
            onChange={({ target }) => setName(target.value)}
          />
        </div>
        <div className="field">
          <label htmlFor={`${id}-note`}>Note</label>
          <textarea
            id={`${id}-note`}
            placeholder="What this version is, or why it was made"
            value={note}
            onChange={({ target }) => setNote(target.value)}
          />
        </div>
        {state.error !== undefined && <ErrorText>{state.error}</ErrorText>}
        <footer>
          <Button label="Cancel" onClick={closeOverlay} />
          <button type="submit" className="primary">
            {entry ? 'Change it' : 'Keep it'}
          </button>
        </footer>
      </form>
    </Modal>
  );
}

/** Without an entry, it keeps the project as a new version. */
export async function askForVersion(entry?: VersionEntry): Promise<void> {
  const others = await listVersions(useStorage.getState().open!.id).catch(() => []);
  showDialog(<VersionDialog entry={entry} suggested={entry?.name ?? numberedName('Version ', others)} />);
}
