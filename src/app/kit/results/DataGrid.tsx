// Shows one of the report's data tables as a grid.
import { useMemo, type ReactNode } from 'react';
import { showCell } from '../../../formats/columns/column';
import { drawnAs } from '../../../model/numbers/common-cause';
import { findBranch } from '../../../model/core/event-tree';
import type { DataRow, DataTable } from '../../../report/tables/data-table';
import { Stale } from '../../ui/Stale';
import { currentProject } from '../../state/document';
import { reveal } from '../navigation';
import { useView } from '../../state/view';
import { CellText } from '../../ui/table/CellText';
import { numberColumn, type Column } from '../../ui/table/column';
import { exportSheet } from '../../services/export-sheet';
import { Table } from '../../ui/table/Table';
import { markStale, withMeanTime } from './grid-column';
import { StatusMark, statusNamed } from './StatusMark';

/**
 * Selects what a row is about, which is its `subject`. The canvas, the tables and the plots share one selection. A
 * sequence has the id of its last branch, and is told from that branch by having an initiator.
 */
export function selectRow({ subject }: DataRow): void {
  if (!subject) return;
  const place = findBranch(currentProject(), subject.target);
  if (subject.initiator) useView.setState({ initiatorId: subject.initiator.id });
  const isSequence = place !== undefined && subject.initiator !== undefined;
  reveal({ id: drawnAs(subject.target), end: isSequence || undefined });
}

export function useIsSelected(): (row: DataRow) => boolean {
  const [selected, initiatorId] = [useView((view) => view.selection?.id), useView((view) => view.initiatorId)];
  return useMemo(
    () =>
      ({ subject }) =>
        selected !== undefined &&
        subject?.target === selected &&
        (!subject.initiator || !initiatorId || subject.initiator.id === initiatorId),
    [selected, initiatorId],
  );
}

/** The grid widens each column from this to show its title and its cells whole. */
const MIN_WIDTH = 64;
/** Longer names would cover too much of a grid that scrolls under them. */
const LONGEST_FIXED_NAME = 45;

function columnsOf({ columns, rows }: DataTable, stale: boolean): Column<DataRow>[] {
  // A first column of short names stays in view while the others scroll sideways.
  const namesFixed = columns.at(0)?.key && rows.every(({ cells }) => String(cells[0]).length <= LONGEST_FIXED_NAME);
  return columns.map((column, index): Column<DataRow> => {
    const { title, format } = column;
    const text = ({ cells }: DataRow): string => showCell(column, cells[index]);
    const plain: Column<DataRow> = format
      ? withMeanTime(numberColumn(title, ({ cells }) => cells[index] as number, format))
      : { title, width: 0, text };
    // Only the mean time between events is exported in another form than it is shown in.
    if (plain.exported) return markStale(plain, () => stale);
    const isStale = (row: DataRow): boolean => stale && (format !== undefined || statusNamed(text(row)) !== undefined);
    return {
      ...plain,
      width: MIN_WIDTH,
      widest: Infinity,
      show: (row) => {
        if (index === 0 && namesFixed) return <span className="row-title">{text(row)}</span>;
        const status = statusNamed(text(row));
        if (status) return <StatusMark status={status} stale={stale} />;
        return isStale(row) ? <Stale>{text(row)}</Stale> : <CellText text={text(row)} />;
      },
      copy: (row) => (plain.copy ?? text)(row) + (isStale(row) ? ' (stale)' : ''),
    };
  });
}

interface Props {
  table: DataTable;
  stale: boolean;
  tools?: ReactNode;
  empty?: ReactNode;
  /** Makes a single click leave the selection alone. Enter or a double click still selects the row. */
  selectsOnActivate?: boolean;
}

export function DataGrid({
  table,
  stale,
  tools,
  empty = 'There is nothing to list.',
  selectsOnActivate,
}: Props): ReactNode {
  const columns = useMemo(() => columnsOf(table, stale), [table, stale]);
  const isSelected = useIsSelected();
  const about = Object.entries(table.about)
    .map(([key, value]) => `${key}: ${value}`)
    .join(' · ');
  return (
    <Table
      exportSheet={exportSheet}
      label={table.title}
      rows={table.rows}
      columns={columns}
      about={table.about}
      isSelected={isSelected}
      onSelect={selectsOnActivate ? undefined : selectRow}
      onActivate={selectRow}
      tools={tools}
      empty={empty}
      summary={() => <CellText text={about} />}
    />
  );
}
