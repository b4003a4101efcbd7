import { useEffect, useState } from 'react';
import { onStoreChange } from '../services/storage/store-changes';
import { useStorage } from '../state/stored-project';
import { messageOf } from '../ui/notices';

/**
 * What `read` finds in the browser's store, or why it failed, kept up to date with the changes that any tab makes.
 * `read` is given the id of the open project, and must be the same function in every render.
 */
export function useStored<T>(read: (project: string) => Promise<T>): { value?: T; error?: string } {
  const project = useStorage((state) => state.open?.id ?? '');
  const [found, setFound] = useState<{ value?: T; error?: string }>({});
  useEffect(() => {
    const refresh = (): void =>
      void read(project).then(
        // Every save changes the store, so an answer that is the same must not cause a render.
        (value) => setFound((before) => (before.value === value ? before : { value })),
        (error) => setFound({ error: messageOf(error) }),
      );
    refresh();
    return onStoreChange(refresh);
  }, [read, project]);
  return found;
}
