import { LoaderCircle } from 'lucide-react';
import { useEffect, useEffectEvent, useMemo, useRef, useState, type ReactNode } from 'react';
import { applyEventData, planEventData, type DataPlan } from '../../formats/tables/event-data';
import type { ReadTable } from '../../formats/tables/table';
import { attempt, ModelError } from '../../model/model-error';
import { plural } from '../../model/names';
import { engine } from '../engine';
import { edit, useProject } from '../store/document';
import { Check } from '../ui/controls';
import { Modal } from '../ui/Modal';
import { guard, messageOf, notify } from '../ui/notices';
import { closeOverlay, showDialog } from '../ui/overlay';
import { ImportPreview } from './ImportPreview';

interface Source {
  name: string;
  /** Both are absent while it is being read. */
  tables?: ReadTable[];
  failure?: string;
}

/** The last file that was chosen, dropped or pasted. */
function useSource(): [Source | undefined, (file: File) => void] {
  const [source, setSource] = useState<Source>();
  const read = (file: File): void => {
    const reading = { name: file.name };
    const settle = (outcome: Partial<Source>): void =>
      setSource((now) => (now === reading ? { ...reading, ...outcome } : now));
    setSource(reading);
    file
      .arrayBuffer()
      .then((buffer) => engine.call((remote) => remote.readTables({ name: file.name, bytes: new Uint8Array(buffer) })))
      .then(
        (tables) => settle({ tables }),
        (error) => settle({ failure: messageOf(error) }),
      );
  };
  const onTransfer = useEffectEvent((event: ClipboardEvent | DragEvent) => {
    if (event.type === 'paste' && (event.target as Element).matches('[type=search]')) return;
    // A dropped file would otherwise be opened as a project.
    event.preventDefault();
    event.stopPropagation();
    const transfer = ('clipboardData' in event ? event.clipboardData : event.dataTransfer)!;
    const text = transfer.getData('text/plain');
    // Excel also puts a picture of the cells on the clipboard.
    const file = [...transfer.files].find(({ type }) => !type.startsWith('image/'));
    if (file || text !== '') read(file ?? new File([text], 'The clipboard'));
  });
  useEffect(() => {
    const stop = new AbortController();
    for (const type of ['paste', 'drop'] as const)
      document.addEventListener(type, (event) => onTransfer(event), { capture: true, signal: stop.signal });
    return () => stop.abort();
  }, []);
  return [source, read];
}

function apply(plan: DataPlan): void {
  edit('Import event data', (draft) => applyEventData(draft, plan));
  closeOverlay();
  notify(`Imported the data of ${plural(plan.changes.length, 'event')}.`);
}

function ImportDialog(): ReactNode {
  const project = useProject();
  const input = useRef<HTMLInputElement>(null);
  const [source, read] = useSource();
  const [adding, setAdding] = useState(false);
  const outcome = useMemo(
    () => source?.tables && attempt(() => planEventData(project, source.name, source.tables!, adding)),
    [project, source, adding],
  );
  const [plan, failure] = outcome instanceof ModelError ? [undefined, outcome.message] : [outcome, source?.failure];
  const ready = plan && plan.changes.length > 0 && plan.problems.every(({ severity }) => severity !== 'error');
  return (
    <Modal title="Import event data" className="import" onOutsideClick={() => source ?? closeOverlay()}>
      <h2>Import event data</h2>
      <p className="row">
        <button type="button" data-first onClick={() => input.current!.click()}>
          Choose a file…
        </button>
        <span className="hint">CSV, TSV or XLSX. Or drop one here, or paste cells with their header row.</span>
      </p>
      <input
        ref={input}
        type="file"
        hidden
        accept=".csv,.tsv,.txt,.xlsx,.xlsm"
        onChange={({ target }) => {
          if (target.files?.length) read(target.files[0]);
          // So that the same file can be chosen again, once it is mended.
          target.value = '';
        }}
      />
      {!source && (
        <p>
          The table needs a column <b>Name</b>, and any of <b>Probability</b>, <b>Failure rate</b>, <b>Test interval</b>
          , <b>Repair rate</b>, <b>Error factor</b>, <b>Description</b>, <b>Source</b> and <b>Note</b>. An export of the
          events has every column. You will see what changes before anything does.
        </p>
      )}
      {source && !plan && failure === undefined && (
        <p className="row">
          <LoaderCircle className="spin" /> Reading {source.name}…
        </p>
      )}
      {failure !== undefined && (
        <p className="fault" role="alert">
          {failure}
        </p>
      )}
      {plan && <ImportPreview name={source!.name} plan={plan} />}
      {plan && plan.unknown > 0 && (
        <Check
          label={`Add an event for each name that the model lacks (${plan.unknown})`}
          checked={adding}
          onChange={setAdding}
        />
      )}
      <footer>
        <button type="button" onClick={closeOverlay}>
          Cancel
        </button>
        <button type="button" className="primary" disabled={!ready} onClick={() => guard(() => apply(plan!))}>
          Import
        </button>
      </footer>
    </Modal>
  );
}

export function showImport(): void {
  showDialog(<ImportDialog />);
}
