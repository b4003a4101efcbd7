import type { ReactNode } from 'react';
import { CommandButton } from '../../kit/CommandMenu';
import { keepDeleted, saveNow } from '../../services/storage/autosave';
import { useStorage } from '../../state/stored-project';
import { Button } from '../../ui/Button';
import { reopenProject } from './open-project';

/** Says when the browser's store does not hold what is on the screen, and offers what can be done about it. */
export function StorageBanner(): ReactNode {
  const saveError = useStorage((state) => state.open?.saveError);
  const elsewhere = useStorage((state) => state.open?.elsewhere);
  if (saveError !== undefined) {
    return (
      <div className="storage-banner" role="alert">
        <p>
          Your latest work is not stored, because {saveError}. It is safe in this tab: keep it as a file before you
          close it.
        </p>
        <CommandButton id="save">Download the project</CommandButton>
        <Button label="Try again" onClick={saveNow} />
      </div>
    );
  }
  if (elsewhere === 'deleted') {
    return (
      <div className="storage-banner" role="alert">
        <p>
          This project was deleted in another tab, or by the browser. It is lost when you close it, unless you keep it.
        </p>
        <Button label="Keep it" onClick={keepDeleted} />
        <CommandButton id="save">Download the project</CommandButton>
      </div>
    );
  }
  return (
    elsewhere === 'changed' && (
      <div className="storage-banner mild" role="status">
        <p>Another tab has changed this project. You see the earlier version, and an edit here makes a copy of it.</p>
        <Button label="Show the latest version" onClick={reopenProject} />
      </div>
    )
  );
}
