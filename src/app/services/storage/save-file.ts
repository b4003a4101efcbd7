// The Save command, which downloads the open project as a file.
import type { NamedVersion } from '../../../formats/files/format';
import { writeProjectFile } from '../../../formats/project/write';
import { currentProject } from '../../state/document';
import { isStillOpen, useStorage, type OpenProject } from '../../state/stored-project';
import { messageOf, notify } from '../../ui/notices';
import { commitTypedText } from '../../ui/typed-text';
import { download } from '../download';
import { noteSavedToFile } from './autosave';

/** Saving is the last resort when the store fails, so it goes ahead even if the versions cannot be read. */
async function versionsOf({ id, revision }: OpenProject): Promise<NamedVersion[]> {
  try {
    return await (await import('./versions')).readVersions(id);
  } catch (error) {
    // A project that was never stored has no versions to lose.
    if (revision > 0)
      notify(
        `The file has the project, but no named versions, since those could not be read (${messageOf(error)}).`,
        'error',
      );
    return [];
  }
}

/** The file holds the project's named versions too, unless `withoutVersions` is set. */
export async function saveToFile({ withoutVersions = false } = {}): Promise<void> {
  commitTypedText();
  const [project, { open }] = [currentProject(), useStorage.getState()];
  const versions = open && !withoutVersions ? await versionsOf(open) : [];
  download(new Blob([writeProjectFile(project, versions)], { type: 'application/json' }), project.name, '.json');
  if (open && !withoutVersions && isStillOpen(open)) await noteSavedToFile(project);
}
