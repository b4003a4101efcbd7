// The grid that every table of the page is shown in, from results to editable events.
import { defaultRangeExtractor, useVirtualizer, type Range } from '@tanstack/react-virtual';
import { Download } from 'lucide-react';
import { useEffect, useEffectEvent, useId, useCallback, useRef, type KeyboardEvent, type ReactNode } from 'react';
import type { Sheet } from '../../../formats/tables/sheet';
import { writeBlock } from '../../../formats/tables/write-block';
import { formatCount } from '../../../model/base/format-number';
import { plural } from '../../../model/base/names';
import { useTypedText } from '../typed-text';
import { IconButton } from '../IconButton';
import { isComposing } from '../keys';
import { nextSorting } from './arrange';
import { CellEditor } from './CellEditor';
import { CellText } from './CellText';
import type { Column, Entry } from './column';
import { cellOf, tableSheet } from './export';
import { useArrangement } from './useArrangement';
import { cellAfterKey, useCursor, type CellPosition } from './useCursor';
import { useEdgeMarks } from './useEdgeMarks';
import { useFittedWidths } from './useFittedWidths';
import { useGridClipboard } from './useGridClipboard';
import { HelpLink } from '../help';

interface Props<R> {
  label: string;
  rows: readonly R[];
  columns: Column<R>[];
  /** Takes what is typed or pasted. Without it, the grid is read-only. */
  entry?: Entry<R>;
  isSelected?: (row: R) => boolean;
  onSelect?: (row: R) => void;
  /** Called for Enter or a double click on a read-only cell. */
  onActivate?: (row: R) => void;
  /** Set if the rows are one page of a longer list. They cannot then be sorted or filtered, which would mislead. */
  page?: number;
  /** Facts about the whole table by title, such as its unit or settings. An export repeats them in every row. */
  about?: Record<string, string>;
  /** The sheet for an export or a copy of whole rows, if it has more than the columns on the screen. */
  sheet?: (shown: readonly R[]) => Sheet;
  /** Exports the whole list, of which the rows are a page. */
  exportAll?: () => unknown;
  /** Saves the shown rows as a file. `summary` says which rows they are. */
  exportSheet?: (sheet: Sheet, summary: string) => unknown;
  /** What is shown while there are no rows. */
  empty: ReactNode;
  /** Controls for the bar above the grid. */
  tools?: ReactNode | ((shown: readonly R[]) => ReactNode);
  summary?: (shown: readonly R[]) => ReactNode;
}

interface TypedCell<R> {
  text: string;
  /** The cell's own text, if the edit started from that. Leaving it unchanged then makes no edit. */
  initial?: string;
  row: R;
  column: Column<R>;
}

const ROW_HEIGHT = 28;

/**
 * A grid that sorts, filters, edits in place, and copies and pastes blocks of cells. Only rows in view are rendered.
 */
export function Table<R>(props: Props<R>): ReactNode {
  const { label, columns, entry, isSelected, onSelect, onActivate, page } = props;
  const paged = page !== undefined;
  const id = useId();
  const grid = useRef<HTMLDivElement>(null);
  const arrangement = useArrangement(props.rows, columns, entry?.keyOf);
  const { rows, filter, sorting } = arrangement;
  const typing = useTypedText<TypedCell<R>>(({ text, initial, row, column }) => {
    if (text !== initial) entry!.type(text, row, column);
  });
  const { value: editing, commit } = typing;
  const cursor = useCursor(rows.length, columns.length);
  // `at` is the cell of the cursor, and `from` and `to` are the corners of the marked block.
  const { at, from, to } = cursor;
  const editedRow = editing && rows.length > 0 ? at.row : undefined;
  const virtual = useVirtualizer({
    count: rows.length,
    getScrollElement: () => grid.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 6,
    // The cell that is being edited stays on the page when it is scrolled out of view, and so keeps the focus.
    rangeExtractor: useCallback(
      (range: Range) => {
        const inView = defaultRangeExtractor(range);
        return editedRow === undefined ? inView : [...new Set([...inView, editedRow])].toSorted((a, b) => a - b);
      },
      [editedRow],
    ),
    // The row of titles takes the room of one row.
    paddingStart: ROW_HEIGHT,
    scrollPaddingStart: ROW_HEIGHT,
  });

  useEffect(() => {
    grid.current!.scrollTo({ top: 0 });
  }, [page, filter, sorting]);

  useEffect(() => entry?.prepare(), [entry]);

  const selected = isSelected ? rows.findIndex(isSelected) : -1;
  // When something is selected elsewhere, the cursor goes to its row, unless it is on a selected row already.
  const followSelection = useEffectEvent(() => {
    if (selected < 0 || (rows[at.row] && isSelected!(rows[at.row]))) return;
    cursor.moveTo({ ...at, row: selected });
    virtual.scrollToIndex(selected);
  });
  useEffect(() => followSelection(), [selected]);

  const select = (cell: CellPosition, extend = false): void => {
    const { row } = cursor.moveTo(cell, { extend });
    if (rows.length === 0) return;
    virtual.scrollToIndex(row);
    onSelect?.(rows[row]);
  };
  /** Also scrolls sideways to the cell. A click must not, since the cell has to stay under the pointer. */
  const selectByKey = (cell: CellPosition, extend = false): void => {
    select(cell, extend);
    const titles = grid.current!.querySelectorAll('[role=columnheader]');
    const title = titles[Math.max(0, Math.min(cell.column, titles.length - 1))];
    if (cell.column !== at.column) title.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  };
  /**
   * Keeps the rows in place through an edit. Unless the grid is sorted or filtered, only a new name would move a row.
   */
  const holdRows = (column: Column<R>): void => {
    if (sorting || filter !== '' || column.field === 'name') arrangement.hold();
  };
  const startTyping = (text: string, initial?: string): void => {
    holdRows(columns[at.column]);
    typing.set({ text, initial, row: rows[at.row], column: columns[at.column] });
  };
  /** Edits the cell of the cursor, or calls `onActivate` if its column sets no `field` and so is read-only. */
  const activate = (): void => {
    const [row, { field, typed, text }] = [rows[at.row], columns[at.column]];
    const initial = (typed ?? text)(row);
    if (field) startTyping(initial, initial);
    else onActivate?.(row);
  };

  const copy = (): string => {
    const [lines, marked] = [rows.slice(from.row, to.row + 1), columns.slice(from.column, to.column + 1)];
    const wholeRows = marked.length === columns.length;
    const sheet = wholeRows && props.sheet?.(lines);
    if (sheet) return writeBlock([sheet.header, ...sheet.rows]);
    const cells = lines.map((row) => marked.map((column) => cellOf(column, row)));
    // With their titles, an editable grid's rows can be pasted back by column name. A read-only grid adds the titles
    // only if all its rows are copied.
    const titled = wholeRows && (entry !== undefined || lines.length === rows.length);
    return writeBlock(titled ? [marked.map(({ title }) => title), ...cells] : cells);
  };
  useGridClipboard(grid, copy, (text) => {
    if (!entry) return;
    holdRows(columns[from.column]);
    const marked = { rows: to.row - from.row + 1, columns: to.column - from.column + 1 };
    entry.paste(text, rows.slice(from.row), columns.slice(from.column), marked);
  });

  const onKeyDown = (event: KeyboardEvent): void => {
    const { key, shiftKey, altKey } = event;
    const withMod = event.ctrlKey || event.metaKey;
    if (editing) {
      if (isComposing(event.nativeEvent)) return;
      if (key !== 'Enter' && key !== 'Tab' && key !== 'Escape') return;
      if (key === 'Escape') typing.discard();
      else {
        commit();
        const sideways = shiftKey ? 'ArrowLeft' : 'ArrowRight';
        selectByKey(cellAfterKey(at, key === 'Enter' ? 'ArrowDown' : sideways)!);
      }
      grid.current!.focus();
    } else if (event.target !== grid.current || rows.length === 0) return;
    else if (cellAfterKey(at, key, withMod)) selectByKey(cellAfterKey(at, key, withMod)!, shiftKey);
    else if (withMod && key === 'a') cursor.markAll();
    else if (withMod || altKey) return;
    else if (key === 'Enter' || key === 'F2') activate();
    else if (columns[at.column].field && (key.length === 1 || key === 'Delete' || key === 'Backspace')) {
      startTyping(key.length === 1 ? key : '');
    } else return;
    event.preventDefault();
  };

  const exportShown = (): unknown =>
    props.exportSheet?.(
      props.sheet?.(rows) ?? tableSheet(label, rows, columns, props.about),
      rows.length < props.rows.length
        ? `${formatCount(rows.length)} of ${plural(props.rows.length, 'row')}: those that match the filter.`
        : `${plural(rows.length, 'row')}, with every digit.`,
    );
  const onExport = props.exportSheet ? exportShown : props.exportAll;

  const items = virtual.getVirtualItems();
  const renderedRange = `${virtual.range?.startIndex} ${items.length}`;
  const widths = useFittedWidths(grid, columns, rows, renderedRange);
  useEdgeMarks(grid);
  const direction = sorting?.descending ? 'descending' : 'ascending';
  const layout = {
    gridTemplateColumns: columns
      .map(({ width, grows }, index) => (grows ? `minmax(${widths[index]}px, ${width}fr)` : `${widths[index]}px`))
      .join(' '),
    minWidth: widths.reduce((sum, width) => sum + width, 0),
  };
  return (
    <div className="table">
      <div className="table-tools">
        {!paged && (
          <input
            type="search"
            aria-label={`Filter the ${label.toLowerCase()}`}
            placeholder="Filter"
            value={filter}
            onChange={(event) => arrangement.setFilter(event.target.value)}
          />
        )}
        {typeof props.tools === 'function' ? props.tools(rows) : props.tools}
        {arrangement.outdated && (
          <button type="button" title="Rows stay in place while you edit them" onClick={arrangement.release}>
            {filter === '' ? 'Sort again' : 'Sort and filter again'}
          </button>
        )}
        <span className="summary">{props.summary?.(rows)}</span>
        <HelpLink topic="columns.md" columns={columns.map(({ title }) => title)} about="these columns" />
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
                aria-sort={sorting?.title === column.title ? direction : undefined}
              >
                {paged ? (
                  <span>{column.title}</span>
                ) : (
                  <button type="button" onClick={() => arrangement.setSorting(nextSorting(sorting, column))}>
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
              // ARIA counts from 1, and the titles are the first row.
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
                      select({ row, column }, event.shiftKey);
                    }}
                    onMouseEnter={(event) =>
                      event.buttons === 1 &&
                      document.activeElement === grid.current &&
                      cursor.moveTo({ row, column }, { extend: true })
                    }
                    onDoubleClick={() => !editing && activate()}
                  >
                    {current && editing ? (
                      <CellEditor
                        label={title}
                        text={editing.text}
                        onChange={(next) => typing.set({ ...editing, text: next })}
                        onLeave={commit}
                      />
                    ) : (
                      (show?.(rows[row]) ?? <CellText text={text(rows[row])} />)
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
