// The editable grid of events or of parameters, and the columns that the two have in common.
import type { ReactNode } from 'react';
import { TEXT_FIELDS } from '../../../formats/data-tables/fields';
import type { Sheet } from '../../../formats/tables/sheet';
import type { Request } from '../../../model/analysis/request';
import type { Project } from '../../../model/core/project';
import { usedBy } from '../../../model/core/usage';
import type { Described } from '../../../model/kinds/types';
import { exportSheet } from '../../services/export-sheet';
import { currentRequest } from '../../state/case-model';
import { useProject } from '../../state/document';
import { select, useView } from '../../state/view';
import { CellText } from '../../ui/table/CellText';
import { numberColumn, type Column } from '../../ui/table/column';
import { Table } from '../../ui/table/Table';
import { CommandButton } from '../CommandMenu';
import { gridEntry } from './grid-entry';

const NAME_COLUMN: Column<Described> = { title: 'Name', width: 190, text: ({ name }) => name, field: 'name' };

function textColumn(field: keyof typeof TEXT_FIELDS): Column<Described> {
  const width = field === 'label' ? 200 : 120;
  return { title: TEXT_FIELDS[field].title, width, grows: true, text: (element) => element[field] ?? '', field };
}

const DESCRIPTION_COLUMN = textColumn('label');
const NOTE_COLUMNS = [textColumn('source'), textColumn('note')];
/** What takes the typed and pasted cells of each grid. */
const ENTRIES = {
  events: gridEntry<Described>('events', ({ id }) => id),
  parameters: gridEntry<Described>('parameters', ({ id }) => id),
};

function usesColumn(project: Project): Column<Described> {
  const count = ({ id }: Described): number => usedBy(project, id).length;
  return { title: 'Uses', width: 64, numeric: true, text: (element) => String(count(element)), order: count };
}

/** The columns that both grids have. `typed` holds the number as it was typed, and `valueOf` works it out. */
export function elementColumns<R extends Described>(
  project: Project,
  valueOf: (element: R) => number,
  typed: Column<R>,
  ...beforeNotes: Column<R>[]
): Column<R>[] {
  const number: Column<R> = { ...typed, numeric: true, order: valueOf };
  const workedOut = [numberColumn('Value', valueOf), usesColumn(project)];
  return [NAME_COLUMN, number, DESCRIPTION_COLUMN, ...beforeNotes, ...NOTE_COLUMNS, ...workedOut];
}

/** A number with a few words before it, which say where it comes from or what overrides it. */
export function NumberWithBasis({ basis, text }: { basis: string; text: string }): ReactNode {
  return (
    <>
      <span className="basis">{basis}</span> <CellText text={text} />
    </>
  );
}

export function ElementGrid<R extends Described>(props: {
  collection: 'events' | 'parameters';
  rows: R[];
  columns: Column<R>[];
  sheetOf: (project: Project, request: Request, shown: readonly R[]) => Sheet;
  /** More controls, for the rows that pass the filter. */
  tools?: (shown: readonly R[]) => ReactNode;
}): ReactNode {
  const { collection, rows, columns, sheetOf } = props;
  const project = useProject();
  const selected = useView((view) => view.selection?.id);
  return (
    <Table<R>
      exportSheet={exportSheet}
      label={collection === 'events' ? 'Events' : 'Parameters'}
      rows={rows}
      columns={columns}
      entry={ENTRIES[collection]}
      sheet={(shown) => sheetOf(project, currentRequest(), shown)}
      isSelected={({ id }) => id === selected}
      onSelect={({ id }) => select({ id })}
      empty={`No ${collection} yet. Add one, or click here and paste names and numbers from a spreadsheet.`}
      tools={(shown) => (
        <>
          <CommandButton id={`add-${collection}`}>Add {collection.slice(0, -1)}</CommandButton>
          <CommandButton id={`import-${collection}`}>Import data…</CommandButton>
          {props.tools?.(shown)}
        </>
      )}
    />
  );
}
