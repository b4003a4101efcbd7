import type { ReactNode } from 'react';
import { needsSolving, writeOpenPsa } from '../../../formats/open-psa/write/write';
import { ModelError } from '../../../model/base/model-error';
import type { Project } from '../../../model/core/project';
import { download } from '../../services/download';
import { freshnessOf } from '../../state/freshness';
import { useResults } from '../../state/results';
import { Modal } from '../../ui/Modal';
import { notify } from '../../ui/notices';
import { closeOverlay, showDialog } from '../../ui/overlay';
import './export-open-psa.css';

const TITLE = 'Exported as Open-PSA';

function Notes({ notes }: { notes: string[] }): ReactNode {
  return (
    <Modal title={TITLE} className="export-notes">
      <h2>{TITLE}</h2>
      <p>Branchpoint reads the whole project back from this file. Other tools will see it differently:</p>
      {/* oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- a long list is scrolled with the keys */}
      <ul tabIndex={0} aria-label="What other tools will see differently">
        {notes.map((note) => (
          <li key={note}>{note}</li>
        ))}
      </ul>
      <footer>
        <button type="button" className="primary" data-first onClick={closeOverlay}>
          Close
        </button>
      </footer>
    </Modal>
  );
}

export function exportOpenPsa(project: Project): void {
  const { run } = useResults.getState();
  const solved = freshnessOf(run, project, undefined).all && run?.settings.time === 'mean' ? run : undefined;
  if (!solved && needsSolving(project))
    throw new ModelError(
      'Open-PSA needs a number for each P(). Quantify the whole model, with no case and with mean probabilities, and export again.',
    );
  const { text, notes } = writeOpenPsa(project, solved?.branchProbabilities);
  download(new Blob([text], { type: 'application/xml' }), project.name, '.xml');
  if (notes.length > 0) showDialog(<Notes notes={notes} />);
  else notify(`${TITLE}, with nothing left out.`);
}
