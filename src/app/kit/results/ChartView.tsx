import { Download } from 'lucide-react';
import { useEffect, useLayoutEffect, useRef, useState, type ReactNode } from 'react';
import type { Chart, Inks } from '../../../report/plots/chart';
import { chartSheet, drawChart } from '../../../report/plots/draw';
import { download } from '../../services/download';
import { pngOf } from '../../services/png';
import { currentProject } from '../../state/document';
import { Segments } from '../../ui/controls';
import { guard } from '../../ui/notices';
import { DataGrid, selectRow, useIsSelected } from './DataGrid';

const INKS: Inks = {
  text: 'var(--text)',
  muted: 'var(--muted)',
  paper: 'var(--surface)',
  value: 'var(--accent)',
  near: 'var(--warning)',
  fail: 'var(--error)',
};
const LEAST_HEIGHT = 170;
/** How far from a point a click still takes it, in pixels. */
const REACH = 14;

/** The mark under the pointer, or else the nearest small one. */
function rowAt(frame: Element, { target, clientX, clientY }: MouseEvent): number | undefined {
  const distance = (mark: Element): number => {
    const { x, y, width, height } = mark.getBoundingClientRect();
    return Math.hypot(x + width / 2 - clientX, y + height / 2 - clientY);
  };
  const near = [...frame.querySelectorAll('[data-row]')].filter((mark) => distance(mark) < REACH);
  const mark = near.toSorted((a, b) => distance(a) - distance(b)).at(0) ?? (target as Element).closest('[data-row]');
  return mark ? Number(mark.getAttribute('data-row')) : undefined;
}

function Drawn({ chart }: { chart: Chart }): ReactNode {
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
    const canvas = size && {
      inks: INKS,
      isSelected,
      width: Math.floor(size.width),
      height: Math.max(Math.floor(size.height), LEAST_HEIGHT),
    };
    if (canvas) element.replaceChildren(drawChart(chart, canvas, document));
    // The keyboard reaches the same rows in the table.
    const onClick = (event: MouseEvent): void => {
      const row = rowAt(element, event);
      if (row !== undefined) selectRow(chart.table.rows[row]);
    };
    element.addEventListener('click', onClick);
    return () => element.removeEventListener('click', onClick);
  }, [chart, size, isSelected]);
  return <div ref={frame} className="chart" />;
}

interface Props {
  chart: Chart;
  stale: boolean;
  /** The case and the settings, for an export. */
  solvedAs: string;
  tools?: ReactNode;
  tableFirst?: boolean;
}

/** A plot or its table, either of which can be exported. */
export function ChartView({ chart, stale, solvedAs, tools, tableFirst }: Props): ReactNode {
  const [form, setForm] = useState<'Plot' | 'Table'>(tableFirst ? 'Table' : 'Plot');
  const all = (
    <>
      {tools}
      <Segments label="Show as" options={['Plot', 'Table']} value={form} onChange={setForm} />
    </>
  );
  if (form === 'Table')
    return (
      <DataGrid
        table={{ ...chart.table, about: { ...chart.table.about, Settings: solvedAs } }}
        stale={stale}
        tools={all}
      />
    );
  const save = async (ending: '.svg' | '.png'): Promise<void> => {
    const { name } = currentProject();
    const sheet = chartSheet(
      stale ? { ...chart, title: `${chart.title} (stale: the model has changed since)` } : chart,
      `${name}; ${solvedAs}.`,
      document,
    );
    download(
      ending === '.svg' ? new Blob([sheet.svg], { type: 'image/svg+xml' }) : await pngOf(sheet),
      `${name} ${chart.title}`,
      ending,
    );
  };
  return (
    <figure className={stale ? 'chart-view stale' : 'chart-view'}>
      <div className="table-tools">
        {all}
        <span className="summary">{stale && <b className="badge stale">Stale</b>}</span>
        {(['.svg', '.png'] as const).map((ending) => (
          <button
            key={ending}
            type="button"
            className="quiet"
            aria-label={`Export the plot as ${ending.slice(1).toUpperCase()}`}
            onClick={() => guard(() => save(ending))}
          >
            <Download /> {ending.slice(1).toUpperCase()}
          </button>
        ))}
      </div>
      <Drawn chart={chart} />
      <figcaption className="hint">{chart.caption}</figcaption>
    </figure>
  );
}
