// The tab of a comparison. It solves each case, and shows their costs and results as tables and plots.
import { useMemo, useState, type ReactNode } from 'react';
import { designCharts } from '../../../report/plots/design-charts';
import {
  alternativesTable,
  matrixTable,
  measuresTable,
  sideBySideTable,
} from '../../../report/tables/comparison-tables';
import type { ComparedCases } from '../../../risk/comparison';
import type { ElementProps } from '../../kit/feature';
import { ChartView } from '../../kit/results/ChartView';
import { DataGrid } from '../../kit/results/DataGrid';
import { StartButton, StudyPlaceholder } from '../../kit/results/StudyState';
import { useStudy } from '../../kit/results/useStudy';
import { useProject } from '../../state/document';
import { Segments, Select } from '../../ui/controls';
import { Remarks } from '../../ui/Remarks';

/** The heights, in pixels, of a table's tools, header and scroll bar together, and of one row. */
const [FRAME_HEIGHT, ROW_HEIGHT] = [80, 28];
const VIEWS = ['Costs and results', 'Measures', 'Matrix', 'Plots'] as const;

interface ViewProps {
  compared: ComparedCases;
  stale: boolean;
  tools: ReactNode;
}

function Tables({ compared, stale, tools, currency }: ViewProps & { currency?: string }): ReactNode {
  const [alternatives, sideBySide] = useMemo(
    () => [alternativesTable(compared, currency), sideBySideTable(compared)],
    [compared, currency],
  );
  return (
    <>
      <div className="alternatives" style={{ height: FRAME_HEIGHT + ROW_HEIGHT * alternatives.rows.length }}>
        <DataGrid table={alternatives} stale={stale} tools={tools} selectsOnActivate />
      </div>
      <DataGrid table={sideBySide} stale={stale} selectsOnActivate />
    </>
  );
}

function Plots({ compared, stale, tools }: ViewProps): ReactNode {
  const charts = useMemo(() => designCharts(compared), [compared]);
  const [title, setTitle] = useState('');
  const chart = charts.find((each) => each.title === title) ?? charts.at(0);
  if (!chart) return <p className="empty">The plots need a measure, and sequences that have a value of it.</p>;
  const choice = (
    <Select
      bare
      label="Plot"
      value={chart.title}
      options={charts.map((each) => [each.title, each.title])}
      onChange={setTitle}
    />
  );
  return (
    <ChartView
      chart={chart}
      stale={stale}
      solvedAs="each case with its own settings"
      tools={
        <>
          {choice}
          {tools}
        </>
      }
    />
  );
}

export function ComparisonSheet({ element: comparison }: ElementProps<'comparisons'>): ReactNode {
  const { id, cases, result, currency, conditions, life, discountRate } = comparison;
  const project = useProject();
  const [view, setView] = useState<(typeof VIEWS)[number]>(VIEWS[0]);
  const costs = cases.map((each) => [project.cases[each].cost, project.cases[each].firstCost]);
  // A study is a calculation apart from Quantify, and its lane is the worker that runs it. It becomes stale when the
  // model's results or any of `inputs` change.
  const study = useStudy({
    lane: 'alternatives',
    key: id,
    inputs: [cases, result, project.criteria, costs, conditions, life, discountRate],
    automatic: true,
    work: (projectAtStart) => (remote, onProgress) => remote.compare(projectAtStart, id, onProgress),
  });
  const { value: compared, stale } = study;
  // Only the Matrix and Measures views show this table. The others make their own.
  const table = useMemo(
    () => compared && (view === 'Matrix' ? matrixTable(compared) : measuresTable(compared)),
    [compared, view],
  );
  const startButton = <StartButton study={study}>Compare</StartButton>;
  if (!compared || !table) return <StudyPlaceholder study={study} tools={startButton} />;
  const props = { compared, stale, tools: startButton };
  const empty =
    view === 'Matrix'
      ? 'Add operating conditions in the inspector, and choose a result, to solve each case under each of them.'
      : 'The model has no measure, consequence or criterion.';
  return (
    <>
      <div className="table-tools">
        <Segments label="Show" options={VIEWS} value={view} onChange={setView} />
      </div>
      {view === 'Costs and results' && <Tables {...props} currency={currency} />}
      {view === 'Plots' && <Plots {...props} />}
      {(view === 'Measures' || view === 'Matrix') && (
        <DataGrid key={view} table={table} stale={stale} tools={startButton} empty={empty} selectsOnActivate />
      )}
      <Remarks texts={compared.warnings} />
    </>
  );
}
