import type { ReactNode } from 'react';
import { FILE_INPUT_ID } from '../features/import-export/feature';
import { useStorage } from '../services/storage/autosave';
import { openFiles } from '../features/projects/open-project';
import { ErrorBoundary } from '../kit/ErrorBoundary';
import { NoticeList } from '../ui/NoticeList';
import { OverlayHost } from '../ui/OverlayHost';
import { StartPage } from '../features/projects/StartPage';
import { Workspace } from './Workspace';

export function watchDroppedFiles(): void {
  window.addEventListener('dragover', (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault());
  window.addEventListener('drop', (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    void openFiles([...event.dataTransfer.files]);
  });
}

/** Until it is `ready`, it shows only notices, such as that a large project is being opened. */
export function App({ ready }: { ready: boolean }): ReactNode {
  const opening = useStorage((state) => state.open?.opening);
  return (
    <>
      <ErrorBoundary name="editor">{opening ? <Workspace key={opening} /> : ready && <StartPage />}</ErrorBoundary>
      <input
        id={FILE_INPUT_ID}
        type="file"
        hidden
        multiple
        onChange={({ target }) => {
          const files = [...(target.files ?? [])];
          // So that choosing the same file again, once it is mended, counts as a change.
          target.value = '';
          if (files.length > 0) void openFiles(files);
        }}
      />
      <OverlayHost />
      <NoticeList />
    </>
  );
}
