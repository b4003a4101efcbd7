// The word beside the project's name that says whether it is saved.
import { HardDrive, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Project } from '../../../model/core/project';
import { askForPersistence, storeRisk, usePersistence } from '../../services/storage/persistence';
import { saveToFile } from '../../services/storage/save-file';
import { useProject } from '../../state/document';
import { useStorage, type OpenProject } from '../../state/stored-project';
import { guard, notify } from '../../ui/notices';
import { choose } from '../../ui/overlay';

/** `saved` is the version that this tab last stored, and `elsewhere` is what another tab has done to it since. */
function stateOf({ saved, saveError, elsewhere }: OpenProject, project: Project): string {
  if (elsewhere === 'deleted') return 'not saved';
  if (saved === project) return elsewhere === 'changed' ? 'outdated' : 'saved';
  return saveError === undefined ? 'saving' : 'not saved';
}

async function explain(persistent: boolean | undefined): Promise<void> {
  const answer = await choose({
    title: 'Your latest work is only in this browser',
    body: `${storeRisk(persistent)} Save the project to a file to be sure of keeping it.`,
    actions: ['Save to a file', ...(persistent ? [] : ['Ask the browser to keep it'])],
  });
  if (answer === 0) await saveToFile();
  if (answer !== 1) return;
  await askForPersistence({ again: true });
  if (usePersistence.getState().persistent) notify('The browser has agreed to keep its store.');
  else notify('The browser has not agreed to keep its store. Save the project to a file.', 'error');
}

/** Says whether the browser's store holds the project as it is now, and warns if no file does. */
export function SavedState(): ReactNode {
  const project = useProject();
  const stored = useStorage((state) => state.open);
  const persistent = usePersistence((state) => state.persistent);
  if (!stored) return null;
  const state = stateOf(stored, project);
  // `persistent` says whether the browser has promised to keep its store, and is undefined until that is known.
  const atRisk = persistent === false;
  return (
    <div className="saved-state">
      <span title="In this browser. Save also keeps it as a file.">{state}</span>
      {stored.inFile !== project && state !== 'not saved' && (
        <button
          type="button"
          className={atRisk ? 'quiet only-here at-risk' : 'quiet only-here'}
          title={`No file holds your latest work. ${storeRisk(persistent)}`}
          onClick={() => guard(() => explain(persistent))}
        >
          {atRisk ? <TriangleAlert /> : <HardDrive />}
          <span className="if-wide">only in this browser</span>
        </button>
      )}
    </div>
  );
}
