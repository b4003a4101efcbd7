// Shows one of the report's plots on the page, with a switch to its table and buttons that export it.
import { Download } from 'lucide-react';
import { useEffect, useLayoutEffect, useRef, useState, type ReactNode } from 'react';
import type { Sheet } from '../../../drawing/sheets/frame';
import type { Chart, Inks } from '../../../report/plots/chart';
import { chartSheet, drawChart } from '../../../report/plots/draw';
import { downloadPng, downloadSvg } from '../../services/export-image';
import { currentProject } from '../../state/document';
import { Button } from '../../ui/Button';
import { Segments } from '../../ui/controls';
import { DataGrid, selectRow, useIsSelected } from './DataGrid';

const INKS: Inks = {
  text: 'var(--text)',
  muted: 'var(--muted)',
  paper: 'var(--surface)',
  value: 'var(--accent)',
  near: 'var(--warning)',
  fail: 'var(--error)',
};
const MIN_HEIGHT = 170;
/** A click selects a point that is within this many pixels. */
const CLICK_REACH = 14;

/** The row of the nearest mark within reach of a click, or else of the large mark under the pointer. */
function rowAt(frame: Element, { target, clientX, clientY }: MouseEvent): number | undefined {
  const distance = (mark: Element): number => {
    const { x, y, width, height } = mark.getBoundingClientRect();
    return Math.hypot(x + width / 2 - clientX, y + height / 2 - clientY);
  };
  const near = [...frame.querySelectorAll('[data-row]')].filter((mark) => distance(mark) < CLICK_REACH);
  const mark = near.toSorted((a, b) => distance(a) - distance(b)).at(0) ?? (target as Element).closest('[data-row]');
  return mark ? Number(mark.getAttribute('data-row')) : undefined;
}

function Plot({ chart, onPlotRow }: Pick<Props, 'chart' | 'onPlotRow'>): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState<{ width: number; height: number }>();
  const isSelected = useIsSelected();
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setSize(contentRect));
    observer.observe(frame.current!);
    return () => observer.disconnect();
  }, []);
  useLayoutEffect(() => {
    const element = frame.current!;
    const area = size && {
      inks: INKS,
      isSelected,
      width: Math.floor(size.width),
      height: Math.max(Math.floor(size.height), MIN_HEIGHT),
    };
    if (area) element.replaceChildren(drawChart(chart, area, document));
    // This needs no keyboard equivalent, since the table has the same rows.
    const onClick = (event: MouseEvent): void => {
      const row = rowAt(element, event);
      if (row === undefined) return;
      if (onPlotRow) onPlotRow(row);
      else selectRow(chart.table.rows[row]);
    };
    element.addEventListener('click', onClick);
    return () => element.removeEventListener('click', onClick);
  }, [chart, size, isSelected, onPlotRow]);
  return <div ref={frame} className="chart" />;
}

interface Props {
  chart: Chart;
  stale: boolean;
  /** Describes the case and the settings, for the caption of an export. */
  solvedAs: string;
  tools?: ReactNode;
  tableFirst?: boolean;
  /**
   * Takes a click on a mark, by the index of the mark's row. Giving it also removes the switch to the table, for a plot
   * whose table is shown beside it.
   */
  onPlotRow?: (row: number) => void;
}

/** A plot or its table, either of which can be exported. */
export function ChartView({ chart, stale, solvedAs, tools, tableFirst, onPlotRow }: Props): ReactNode {
  const [form, setForm] = useState<'Plot' | 'Table'>(tableFirst ? 'Table' : 'Plot');
  const allTools = (
    <>
      {tools}
      {!onPlotRow && <Segments label="Show as" options={['Plot', 'Table']} value={form} onChange={setForm} />}
    </>
  );
  const table = { ...chart.table, about: { ...chart.table.about, Settings: solvedAs } };
  if (form === 'Table') return <DataGrid table={table} stale={stale} tools={allTools} />;
  const exportButton = (format: string, save: (sheet: Sheet, name: string) => unknown): ReactNode => {
    const onClick = (): unknown => {
      const { name } = currentProject();
      const title = stale ? `${chart.title} (stale: the model has changed since)` : chart.title;
      return save(chartSheet({ ...chart, title }, `${name}; ${solvedAs}.`, document), `${name} ${chart.title}`);
    };
    const ariaLabel = `Export the plot as ${format}`;
    return <Button label={format} icon={Download} className="quiet" aria-label={ariaLabel} onClick={onClick} />;
  };
  return (
    <figure className={stale ? 'chart-view stale' : 'chart-view'}>
      <div className="table-tools">
        {allTools}
        <span className="summary">{stale && <b className="badge stale">Stale</b>}</span>
        {exportButton('SVG', downloadSvg)}
        {exportButton('PNG', downloadPng)}
      </div>
      <Plot chart={chart} onPlotRow={onPlotRow} />
      <figcaption className="hint">{chart.caption}</figcaption>
    </figure>
  );
}
