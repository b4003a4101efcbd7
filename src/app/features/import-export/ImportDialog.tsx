import { LoaderCircle } from 'lucide-react';
import { useEffect, useEffectEvent, useMemo, useRef, useState, type ReactNode } from 'react';
import type { DataPlan, PlanOptions } from '../../../formats/data-tables/plan';
import { planTables } from '../../../formats/data-tables/plan-tables';
import type { ReadTable } from '../../../formats/tables/table';
import type { Project } from '../../../model/core/project';
import { engine } from '../../services/engine';
import { useView } from '../../state/view';
import { Modal } from '../../ui/Modal';
import { messageOf } from '../../ui/notices';
import { closeOverlay, showDialog } from '../../ui/overlay';
import { PlanReview } from '../../kit/grids/PlanReview';

interface Source {
  /** Tells one reading from the next, since what was answered about one file does not hold for another. */
  serial: number;
  name: string;
  /** Both are absent while it is being read. */
  tables?: ReadTable[];
  failure?: string;
}

/** The last file that was chosen, dropped or pasted. */
function useSource(): [Source | undefined, (file: File) => void] {
  const [source, setSource] = useState<Source>();
  const read = (file: File): void => {
    const reading = { name: file.name, serial: (source?.serial ?? 0) + 1 };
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

function ImportDialog({ kind }: { kind?: 'parameters' }): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const [source, read] = useSource();
  const makePlan = useMemo(
    () =>
      source?.tables &&
      ((project: Project, options: PlanOptions): DataPlan => planTables(project, source.name, source.tables!, options)),
    [source],
  );
  const title = kind ? 'Import parameters' : 'Import event data';
  const failure = source?.failure;
  return (
    <Modal title={title} className="import" onOutsideClick={() => source ?? closeOverlay()}>
      <h2>{title}</h2>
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
      {source && !makePlan && failure === undefined && (
        <p className="row">
          <LoaderCircle className="spin" /> Reading {source.name}…
        </p>
      )}
      {failure !== undefined && (
        <p className="error-text" role="alert">
          {failure}
        </p>
      )}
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

/** Without a `kind`, a table is taken for one of events unless its header or its names say otherwise. */
export function showImport(kind?: 'parameters'): void {
  showDialog(<ImportDialog kind={kind} />);
}
