import type { ReactNode } from 'react';
import { Manual } from '../features/help/Manual';
import { FileInput } from '../features/projects/FileInput';
import { StartPage } from '../features/projects/StartPage';
import { UpdateNotice } from '../features/projects/UpdateNotice';
import { ErrorBoundary } from '../kit/ErrorBoundary';
import { workspaceCode } from '../kit/workspace-code';
import { useStorage } from '../state/stored-project';
import { NoticeList } from '../ui/NoticeList';
import { OverlayHost } from '../ui/OverlayHost';

/** The whole page. Until it is `ready` it shows only notices, such as that a large project is being opened. */
export function App({ ready }: { ready: boolean }): ReactNode {
  const visitId = useStorage((state) => state.open?.visitId);
  const { Workspace } = workspaceCode;
  return (
    <>
      <ErrorBoundary name="editor">
        {visitId && Workspace ? <Workspace key={visitId} /> : ready && <StartPage />}
      </ErrorBoundary>
      <ErrorBoundary name="manual">
        <Manual />
      </ErrorBoundary>
      <FileInput />
      <OverlayHost />
      <NoticeList />
      <UpdateNotice />
    </>
  );
}
