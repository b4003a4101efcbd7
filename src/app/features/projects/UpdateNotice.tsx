import { useState, type ReactNode } from 'react';
import { useLanes } from '../../services/lanes';
import { hasUnsavedWork } from '../../services/storage/autosave';
import { hasOtherTabs, reloadWithUpdate, useUpdate } from '../../services/updates';
import { useResults } from '../../state/results';
import { useStorage } from '../../state/stored-project';
import { Button } from '../../ui/Button';
import { hasTypedText } from '../../ui/typed-text';
import { commitAndSave } from './open-project';
import './update-notice.css';

/** Stores the open project, and says what a reload would still lose, if anything. */
async function obstacle(registration: ServiceWorkerRegistration): Promise<string | undefined> {
  if (await hasOtherTabs(registration)) return 'Close the other tabs of Branchpoint first.';
  if (!(await commitAndSave()) || hasTypedText()) return 'Finish or cancel what you are typing first.';
  if (hasUnsavedWork()) return 'This browser does not hold your project. Save it to a file first.';
  if (useResults.getState().running || Object.values(useLanes.getState()).some(Boolean))
    return 'A run is under way. Let it finish, or cancel it, first.';
  return undefined;
}

/** Offers a newer version. It never takes the focus or moves anything, so typing goes on undisturbed. */
export function UpdateNotice(): ReactNode {
  const { ready } = useUpdate();
  const hasProject = useStorage(({ open }) => open !== undefined);
  const [refusal, setRefusal] = useState<string>();
  const update = async (): Promise<void> => {
    const reason = await obstacle(ready!);
    setRefusal(reason);
    if (reason === undefined) reloadWithUpdate(ready!);
  };
  const putOff = (): void => {
    setRefusal(undefined);
    useUpdate.setState({ ready: undefined });
  };
  return (
    // A screen reader announces only what is added to a live region that was there before.
    <div aria-live="polite">
      {ready && (
        <section className="notice update-notice" aria-label="Update">
          <strong>A newer version of Branchpoint is ready.</strong>
          {hasProject && (
            <p>Updating reloads the page. Your project is kept, but earlier edits can no longer be undone.</p>
          )}
          {refusal && <p role="alert">Not updated. {refusal}</p>}
          <div className="row">
            <Button label="Update now" onClick={update} />
            <Button label="Later" onClick={putOff} />
          </div>
        </section>
      )}
    </div>
  );
}
