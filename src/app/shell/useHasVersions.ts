import { useEffect, useState } from 'react';
import { onStoreChange } from '../services/storage/store-changes';
import { listVersions } from '../services/storage/versions';
import { useStorage } from '../state/stored-project';

/** Whether the open project has named versions. It is also true if they cannot be read, as their tab says why. */
export function useHasVersions(): boolean {
  const projectId = useStorage((state) => state.open?.id);
  const [has, setHas] = useState(false);
  useEffect(() => {
    const check = (): void =>
      void listVersions(projectId ?? '').then(
        ({ length }) => setHas(length > 0),
        () => setHas(true),
      );
    check();
    return onStoreChange(check);
  }, [projectId]);
  return has;
}
