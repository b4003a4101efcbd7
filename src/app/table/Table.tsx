import { useVirtualizer } from '@tanstack/react-virtual';
import { Download } from 'lucide-react';
import { useEffect, useEffectEvent, useId, useMemo, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { Sheet } from '../../formats/tables/sheet';
import { formatCount } from '../../model/format-number';
import { plural } from '../../model/names';
import type { Project } from '../../model/project';
import type { Id } from '../../model/schema';
import { exportSheet } from '../spreadsheets/export';
import { IconButton } from '../ui/IconButton';
import { guard } from '../ui/notices';
import { arrange, nextSorting, type Sorting } from './arrange';
import { CellEditor } from './CellEditor';
import { readBlock, writeBlock, writeBlockTo, type PasteTarget } from './clipboard';
import type { Column } from './column';
import { tableSheet } from './export';
import { cellAfterKey, useCursor, type Cell } from './useCursor';

interface Props<R> {
  label: string;
  rows: readonly R[];
  columns: Column<R>[];
  /** What a column's `write` is given for a row. */
  keyOf?: (row: R) => Id;
  isSelected?: (row: R) => boolean;
  onSelect?: (row: R) => void;
  /** For Enter or a double click on a cell that cannot be edited. */
  onActivate?: (row: R) => void;
  /** Lets a pasted block of names find or add its rows. */
  findOrAdd?: (draft: Project) => (name: string) => Id;
  /** The rows are this page of a longer list, which sorting and filtering would misrepresent. */
  page?: number;
  /** What is said around the table, such as a unit, a method or settings. An export has it in every row, by title. */
  about?: Record<string, string>;
  /** What is exported, where that is more than the columns. */
  sheet?: (shown: readonly R[]) => Sheet;
  /** Exports the whole list, of which the rows are a page. */
  exportAll?: () => unknown;
  /** False inside a dialog, which the question of the format would close. */
  exportable?: boolean;
  empty: ReactNode;
  tools?: ReactNode;
  summary?: (shown: readonly R[]) => ReactNode;
}

const ROW_HEIGHT = 28;

/** A grid that sorts, filters, edits in place, and trades blocks with a spreadsheet. Only rows in view are rendered. */
export function Table<R>(props: Props<R>): ReactNode {
  const { label, columns, keyOf, isSelected, onSelect, onActivate, findOrAdd, page } = props;
  const paged = page !== undefined;
  const id = useId();
  const grid = useRef<HTMLDivElement>(null);
  const [filter, setFilter] = useState('');
  const [sorting, setSorting] = useState<Sorting>();
  const [editing, setEditing] = useState<{ text: string; row: R; column: number }>();
  const rows = useMemo(() => arrange(props.rows, columns, filter, sorting), [props.rows, columns, filter, sorting]);
  const cursor = useCursor(rows.length, columns.length);
  const { at, from, to } = cursor;
  const virtual = useVirtualizer({
    count: rows.length,
    getScrollElement: () => grid.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 6,
    paddingStart: ROW_HEIGHT,
    scrollPaddingStart: ROW_HEIGHT,
  });

  useEffect(() => {
    grid.current!.scrollTo({ top: 0 });
  }, [page, filter, sorting]);

  const selected = isSelected ? rows.findIndex(isSelected) : -1;
  const follow = useEffectEvent(() => {
    if (selected < 0 || (rows[at.row] && isSelected!(rows[at.row]))) return;
    cursor.moveTo({ ...at, row: selected });
    virtual.scrollToIndex(selected);
  });
  useEffect(() => follow(), [selected]);

  const go = (cell: Cell, extend = false): void => {
    const { row } = cursor.moveTo(cell, extend);
    if (rows.length === 0) return;
    virtual.scrollToIndex(row);
    onSelect?.(rows[row]);
  };
  const targetAt = (column: number, targets: readonly R[]): PasteTarget<R> => ({
    columns: columns.slice(column),
    rows: targets.map((row) => ({ id: keyOf!(row), row })),
  });
  const activate = (): void => {
    const [row, { write, typed, text }] = [rows[at.row], columns[at.column]];
    if (write) setEditing({ text: (typed ?? text)(row), row, column: at.column });
    else onActivate?.(row);
  };
  const commit = (): void => {
    setEditing(undefined);
    if (editing) guard(() => writeBlockTo([[editing.text]], targetAt(editing.column, [editing.row])));
  };

  const onClipboard = useEffectEvent((event: ClipboardEvent) => {
    if (document.activeElement !== grid.current) return;
    event.preventDefault();
    if (event.type === 'copy') {
      const marked = columns.slice(from.column, to.column + 1);
      const cells = rows.slice(from.row, to.row + 1).map((row) => marked.map(({ copy, text }) => (copy ?? text)(row)));
      const whole = marked.length === columns.length && cells.length === rows.length;
      return event.clipboardData!.setData(
        'text/plain',
        writeBlock(whole ? [marked.map(({ title }) => title), ...cells] : cells),
      );
    }
    const text = event.clipboardData!.getData('text/plain');
    if (!keyOf || text === '') return;
    const byName =
      findOrAdd && from.column === 0
        ? { findOrAdd, all: new Map(props.rows.map((row) => [keyOf(row), row])) }
        : undefined;
    guard(() => writeBlockTo(readBlock(text), { ...targetAt(from.column, rows.slice(from.row)), byName }));
  });
  // With no text selected, the browser sends these to the page and not to the grid.
  useEffect(() => {
    const stop = new AbortController();
    for (const type of ['copy', 'paste'] as const) document.addEventListener(type, (event) => onClipboard(event), stop);
    return () => stop.abort();
  }, []);

  const onKeyDown = (event: KeyboardEvent): void => {
    const { key, shiftKey, altKey } = event;
    const far = event.ctrlKey || event.metaKey;
    if (editing) {
      if (key !== 'Enter' && key !== 'Tab' && key !== 'Escape') return;
      if (key === 'Escape') setEditing(undefined);
      else {
        commit();
        go(cellAfterKey(at, key === 'Enter' ? 'ArrowDown' : shiftKey ? 'ArrowLeft' : 'ArrowRight', false)!);
      }
      grid.current!.focus();
    } else if (event.target !== grid.current || rows.length === 0) return;
    else if (cellAfterKey(at, key, far)) go(cellAfterKey(at, key, far)!, shiftKey);
    else if (far && key === 'a') cursor.markAll();
    else if (far || altKey) return;
    else if (key === 'Enter' || key === 'F2') activate();
    else if (columns[at.column].write && (key.length === 1 || key === 'Delete' || key === 'Backspace')) {
      setEditing({ text: key.length === 1 ? key : '', row: rows[at.row], column: at.column });
    } else return;
    event.preventDefault();
  };

  const exportShown = (): Promise<void> =>
    exportSheet(
      props.sheet?.(rows) ?? tableSheet(label, rows, columns, props.about),
      rows.length < props.rows.length
        ? `${formatCount(rows.length)} of ${plural(props.rows.length, 'row')}: those that match the filter.`
        : `${plural(rows.length, 'row')}, with every digit.`,
    );
  const onExport = props.exportable !== false && (paged ? props.exportAll : exportShown);

  const layout = {
    gridTemplateColumns: columns
      .map(({ width, grows }) => (grows ? `minmax(${width}px, ${width}fr)` : `${width}px`))
      .join(' '),
    minWidth: columns.reduce((sum, { width }) => sum + width, 0),
  };
  const items = virtual.getVirtualItems();
  return (
    <div className="table">
      <div className="table-tools">
        {!paged && (
          <input
            type="search"
            aria-label={`Filter the ${label.toLowerCase()}`}
            placeholder="Filter"
            value={filter}
            onChange={(event) => setFilter(event.target.value)}
          />
        )}
        {props.tools}
        <span className="summary">{props.summary?.(rows)}</span>
        {onExport && (
          <IconButton
            label="Export this table"
            title="Export this table as XLSX or CSV"
            icon={Download}
            disabled={rows.length === 0}
            onClick={onExport}
          />
        )}
      </div>
      <div
        ref={grid}
        className="grid"
        role="grid"
        tabIndex={0}
        aria-label={label}
        aria-rowcount={rows.length + 1}
        aria-activedescendant={items.some(({ index }) => index === at.row) ? `${id}-cursor` : undefined}
        onKeyDown={onKeyDown}
      >
        <div role="rowgroup" style={{ height: virtual.getTotalSize(), minWidth: layout.minWidth }}>
          <div role="row" className="head" aria-rowindex={1} style={layout}>
            {columns.map((column) => (
              <div
                key={column.title}
                role="columnheader"
                className={column.numeric ? 'numeric' : undefined}
                aria-sort={
                  sorting?.title === column.title ? (sorting.descending ? 'descending' : 'ascending') : undefined
                }
              >
                {paged ? (
                  column.title
                ) : (
                  <button type="button" onClick={() => setSorting(nextSorting(sorting, column))}>
                    {column.title}
                  </button>
                )}
              </div>
            ))}
          </div>
          {items.map(({ index: row, start }) => (
            <div
              key={row}
              role="row"
              aria-rowindex={row + 2}
              aria-selected={isSelected?.(rows[row])}
              style={{ ...layout, transform: `translateY(${start}px)` }}
            >
              {columns.map(({ title, numeric, show, text }, column) => {
                const current = row === at.row && column === at.column;
                const marked = row >= from.row && row <= to.row && column >= from.column && column <= to.column;
                return (
                  // oxlint-disable-next-line jsx-a11y/interactive-supports-focus -- the grid holds the focus
                  <div
                    key={title}
                    id={current ? `${id}-cursor` : undefined}
                    role="gridcell"
                    className={[numeric && 'numeric', current && 'cursor', marked && 'marked']
                      .filter(Boolean)
                      .join(' ')}
                    onMouseDown={(event) => {
                      if (current && editing) return;
                      commit();
                      go({ row, column }, event.shiftKey);
                    }}
                    onMouseEnter={(event) =>
                      event.buttons === 1 &&
                      document.activeElement === grid.current &&
                      cursor.moveTo({ row, column }, true)
                    }
                    onDoubleClick={() => !editing && activate()}
                  >
                    {current && editing ? (
                      <CellEditor
                        label={title}
                        text={editing.text}
                        onChange={(next) => setEditing({ ...editing, text: next })}
                        onLeave={commit}
                      />
                    ) : (
                      (show?.(rows[row]) ?? <span title={text(rows[row])}>{text(rows[row])}</span>)
                    )}
                  </div>
                );
              })}
            </div>
          ))}
        </div>
      </div>
      {rows.length === 0 && (
        <p className="table-empty">{props.rows.length > 0 ? 'No row matches the filter.' : props.empty}</p>
      )}
    </div>
  );
}
