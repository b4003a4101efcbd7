// Downloads the project as a CAFTA .ftp file with its table of events, and says what those could not hold.
import { writeCafta } from '../../../formats/cafta/write';
import type { Project } from '../../../model/core/project';
import { download } from '../../services/download';
import { showExportNotes } from './export-notes';

export function exportCafta(project: Project): void {
  const { text, companions = [], notes } = writeCafta(project);
  for (const file of [{ ending: '.ftp', text }, ...companions])
    download(new Blob([file.text], { type: 'application/octet-stream' }), project.name, file.ending);
  showExportNotes('CAFTA', 'The .ftp file and its table of events differ from the project:', notes);
}
