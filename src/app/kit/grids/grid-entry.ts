// Connects a grid to the table reader, which is no part of the first page and is loaded once a grid is shown.
import type { KindName } from '../../../formats/data-tables/kind';
import { ModelError } from '../../../model/base/model-error';
import type { Id } from '../../../model/kinds/types';
import { currentProject } from '../../state/document';
import type { Entry } from '../../ui/table/column';
import { guard } from '../../ui/notices';

type Reader = typeof import('./enter-cells');

let reader: Reader | undefined;

async function loadReader(): Promise<Reader> {
  return (reader ??= await import('./enter-cells'));
}

/** Once the reader is loaded this is synchronous, so a cell is in the model before the next key or command. */
function withReader(act: (loaded: Reader) => void): void {
  const project = currentProject();
  guard(async () => {
    const loaded = reader ?? (await loadReader());
    if (currentProject() !== project)
      throw new ModelError('The project changed while the grid was still loading. Enter those cells again.');
    act(loaded);
  });
}

/** What makes a grid editable. */
export function gridEntry<R>(kind: KindName, idOf: (row: R) => Id, keyOf: (row: R) => string = idOf): Entry<R> {
  return {
    keyOf,
    // A failure is reported when a cell is entered, which tries again.
    prepare: () => void loadReader().catch(() => undefined),
    type: (text, row, column) =>
      withReader(({ enterTyped }) =>
        enterTyped(text, { kind, columns: [column], rows: [idOf(row)], marked: { rows: 1, columns: 1 } }),
      ),
    paste: (text, rows, columns, marked) =>
      withReader(({ enterPasted }) => enterPasted(text, { kind, columns, rows: rows.map(idOf), marked })),
  };
}
