// Connects a grid to the code that reads typed and pasted cells. That code is large, so it is loaded only once a grid
// is shown.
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

/** Once the reader is loaded, this runs synchronously, so that a cell reaches the model before the next key press. */
function withReader(act: (loaded: Reader) => void): void {
  const project = currentProject();
  guard(async () => {
    const loaded = reader ?? (await loadReader());
    if (currentProject() !== project)
      throw new ModelError('The project changed while the grid was still loading. Enter those cells again.');
    act(loaded);
  });
}

/**
 * The `entry` of a table, which makes its cells editable. `idOf` gives what a row edits in the model, and `keyOf` tells
 * rows apart where several edit the same thing.
 */
export function gridEntry<R>(kind: KindName, idOf: (row: R) => Id, keyOf: (row: R) => string = idOf): Entry<R> {
  return {
    keyOf,
    // If loading fails, entering a cell tries again and reports the error.
    prepare: () => void loadReader().catch(() => undefined),
    type: (text, row, column) =>
      withReader(({ enterTyped }) =>
        enterTyped(text, { kind, columns: [column], rows: [idOf(row)], marked: { rows: 1, columns: 1 } }),
      ),
    paste: (text, rows, columns, marked) =>
      withReader(({ enterPasted }) => enterPasted(text, { kind, columns, rows: rows.map(idOf), marked })),
  };
}
