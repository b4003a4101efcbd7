// Named versions of the project, and the changes since one of them or since a file.
import { commandGroup } from '../../kit/command';
import type { Feature } from '../../kit/feature';
import { lazyComponent } from '../../kit/lazy';
import { saveToFile } from '../../services/storage/save-file';
import { useView } from '../../state/view';
import { askForFiles } from '../../ui/file-chooser';

const actions = (): Promise<typeof import('./actions')> => import('./actions');
/** The drawings have a decoration, the marks of changes, only during a comparison. Asking that loads no more code. */
const isComparing = (): boolean => useView.getState().decoration !== undefined;

export const versions = {
  tabs: {
    ':versions': { title: 'Versions', Sheet: lazyComponent(async () => (await import('./VersionList')).VersionList) },
  },
  resultPanels: {
    changes: {
      title: 'Changes',
      Panel: lazyComponent(async () => (await import('./ChangesPanel')).ChangesPanel),
      tall: true,
      listed: ({ decoration }) => decoration !== undefined,
    },
  },
  commands: commandGroup(
    { menu: 'File' },
    {
      'keep-version': {
        label: 'Keep this version…',
        action: () => async () => (await import('./VersionDialog')).askForVersion(),
      },
      'compare-with-version': {
        label: 'Compare with a version…',
        action: () => async () => (await actions()).pickVersion(),
      },
      'compare-with-file': {
        label: 'Compare with a file…',
        action: () => () =>
          askForFiles(
            { multiple: true },
            async (files) => files.length > 0 && (await actions()).compareWithFiles(files),
          ),
      },
      'export-change-report': {
        label: 'Export a change report',
        action: () => isComparing() && (async () => (await import('./export-report')).exportChangeReport()),
      },
      'stop-comparing': {
        label: 'Stop comparing',
        action: () => isComparing() && (async () => (await import('./comparing')).stopComparing()),
      },
      'save-without-versions': {
        // With no menu, this command is run only by its button.
        menu: undefined,
        label: 'Save to a file without the versions',
        action: () => () => saveToFile({ withoutVersions: true }),
      },
    },
  ),
} satisfies Feature;
