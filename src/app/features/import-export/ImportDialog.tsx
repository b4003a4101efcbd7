// The dialog that imports a table of events or parameters.
import { LoaderCircle } from 'lucide-react';
import { useEffect, useEffectEvent, useMemo, useRef, useState, type ReactNode } from 'react';
import type { DataPlan, PlanOptions } from '../../../formats/data-tables/plan';
import { planTables } from '../../../formats/data-tables/plan-tables';
import type { ReadTable } from '../../../formats/tables/table';
import type { Project } from '../../../model/core/project';
import { PlanReview } from '../../kit/grids/PlanReview';
import { engine } from '../../services/engine';
import { useView } from '../../state/view';
import { Button } from '../../ui/Button';
import { ErrorText } from '../../ui/ErrorText';
import { Modal } from '../../ui/Modal';
import { messageOf } from '../../ui/notices';
import { closeOverlay, showDialog } from '../../ui/overlay';

interface Source {
  /** Counts the files read, so that answers given about one file do not carry over to the next. */
  serial: number;
  name: string;
  /** `tables` and `error` are both absent while the file is being read. */
  tables?: ReadTable[];
  error?: string;
}

/** The last file that was chosen, dropped or pasted, and the function that reads another. */
function useSource(): [Source | undefined, (file: File) => void] {
  const [source, setSource] = useState<Source>();
  const read = (file: File): void => {
    const reading = { name: file.name, serial: (source?.serial ?? 0) + 1 };
    // The outcome is dropped if another file has been chosen meanwhile.
    const settle = (outcome: Partial<Source>): void =>
      setSource((now) => (now === reading ? { ...reading, ...outcome } : now));
    setSource(reading);
    file
      .arrayBuffer()
      .then((buffer) => engine.call((remote) => remote.readTables({ name: file.name, bytes: new Uint8Array(buffer) })))
      .then(
        (tables) => settle({ tables }),
        (error) => settle({ error: messageOf(error) }),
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

function ImportDialog({ kind }: { kind?: 'parameters' }): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const [source, read] = useSource();
  // A plan is the list of changes that the dialog previews, and then makes.
  const makePlan = useMemo(
    () =>
      source?.tables &&
      ((project: Project, options: PlanOptions): DataPlan => planTables(project, source.name, source.tables!, options)),
    [source],
  );
  const title = kind ? 'Import parameters' : 'Import event data';
  const error = source?.error;
  // Once a file has been chosen, a stray click must not lose it.
  const closeIfUnused = (): void => {
    if (!source) closeOverlay();
  };
  return (
    <Modal title={title} className="import" onOutsideClick={closeIfUnused}>
      <h2>{title}</h2>
      <p className="row">
        <Button label="Choose a file…" data-first onClick={() => input.current!.click()} />
        <span className="hint">CSV, TSV or XLSX. Or drop one here, or paste cells with their header row.</span>
      </p>
      <input
        ref={input}
        type="file"
        hidden
        accept=".csv,.tsv,.txt,.xlsx,.xlsm"
        onChange={({ target }) => {
          if (target.files?.length) read(target.files[0]);
          // Otherwise choosing the same file again, once it has been corrected, would not count as a change.
          target.value = '';
        }}
      />
      {!source && kind && (
        <p>
          The table needs a column <b>Name</b>, and any of <b>Number or formula</b>, <b>Unit</b>, <b>Error factor</b>,{' '}
          <b>Description</b>, <b>Source</b> and <b>Note</b>. You will see what changes before anything does.
        </p>
      )}
      {!source && !kind && (
        <p>
          The table needs a column <b>Name</b>, and any of <b>Probability</b>, <b>Failure rate</b>, <b>Test interval</b>
          , <b>Repair rate</b>, <b>Error factor</b>, <b>Description</b>, <b>Source</b> and <b>Note</b>. An export of the
          events has every column. You will see what changes before anything does.
        </p>
      )}
      {source && !makePlan && error === undefined && (
        <p className="row">
          <LoaderCircle className="spin" /> Reading {source.name}…
        </p>
      )}
      <ErrorText>{error}</ErrorText>
      <PlanReview
        key={source?.serial}
        source={source?.name}
        makePlan={makePlan}
        initial={{ kind, case: useView.getState().caseId }}
        action="Import"
        label={title}
      />
    </Modal>
  );
}

/** Without a `kind`, the table is read as events, unless its header or its names show that it holds something else. */
export function showImport(kind?: 'parameters'): void {
  showDialog(<ImportDialog kind={kind} />);
}
