import type { ReactNode } from 'react';
import { Button } from '../../ui/Button';
import { Modal } from '../../ui/Modal';
import { notify } from '../../ui/notices';
import { closeOverlay, showDialog } from '../../ui/overlay';
import './export-notes.css';

function Notes({ title, introduction, notes }: { title: string; introduction: string; notes: string[] }): ReactNode {
  return (
    <Modal title={title} className="export-notes">
      <h2>{title}</h2>
      <p>{introduction}</p>
      {/* oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- a long list is scrolled with the keys */}
      <ul tabIndex={0} aria-label="What other tools will see differently">
        {notes.map((note) => (
          <li key={note}>{note}</li>
        ))}
      </ul>
      <footer>
        <Button label="Close" className="primary" data-first onClick={closeOverlay} />
      </footer>
    </Modal>
  );
}

/** Says what an exported file could not hold. */
export function showExportNotes(format: string, introduction: string, notes: string[]): void {
  const title = `Exported as ${format}`;
  if (notes.length > 0) showDialog(<Notes title={title} introduction={introduction} notes={notes} />);
  else notify(`${title}, with nothing left out.`);
}
