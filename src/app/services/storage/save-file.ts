import { writeProjectFile } from '../../../formats/project/write';
import { currentProject } from '../../state/document';
import { commitTypedText } from '../../ui/typed-text';
import { download } from '../download';
import { noteSavedToFile } from './autosave';

export function saveToFile(): void {
  commitTypedText();
  const project = currentProject();
  download(new Blob([writeProjectFile(project)], { type: 'application/json' }), project.name, '.json');
  void noteSavedToFile(project);
}
