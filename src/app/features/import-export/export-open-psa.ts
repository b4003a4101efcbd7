// Downloads the project in the Open-PSA Model Exchange Format.
import { needsSolving, writeOpenPsa } from '../../../formats/open-psa/write/write';
import { ModelError } from '../../../model/base/model-error';
import type { Project } from '../../../model/core/project';
import { download } from '../../services/download';
import { freshnessOf } from '../../state/freshness';
import { useResults } from '../../state/results';
import { showExportNotes } from './export-notes';

export function exportOpenPsa(project: Project): void {
  const { run } = useResults.getState();
  // Open-PSA has no P(), so a split fraction that uses it is written as its value in a current run with no case.
  const solved = freshnessOf(run, project, undefined).all && run?.settings.time === 'mean' ? run : undefined;
  if (!solved && needsSolving(project))
    throw new ModelError(
      'Open-PSA needs a number for each P(). Quantify the whole model, with no case and with mean probabilities, and export again.',
    );
  const { text, notes } = writeOpenPsa(project, solved?.branchProbabilities);
  download(new Blob([text], { type: 'application/xml' }), project.name, '.xml');
  const introduction = 'Branchpoint reads the whole project back from this file. Other tools will see it differently:';
  showExportNotes('Open-PSA', introduction, notes);
}
