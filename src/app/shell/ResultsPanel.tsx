import { Tabs } from '@base-ui/react/tabs';
import { useEffect, type ReactNode } from 'react';
import { describeInputs, describeSettings } from '../../formats/labels/results';
import { isError } from '../../model/checks/diagnostic';
import { plural } from '../../model/base/names';
import { CriteriaPanel, ImportancePanel, PlotsPanel, RiskPanel, UncertaintyPanel } from '../kit/lazy';
import { useResults, useRun } from '../state/results';
import { useView, type ResultsTab } from '../state/view';
import { ErrorBoundary } from '../kit/ErrorBoundary';
import { CutsetTable } from '../features/results/CutsetTable';
import { findResult } from '../state/chosen-result';
import { ProblemList, useProblems } from '../features/problems/feature';
import { SequenceTable } from '../features/results/SequenceTable';
import { TotalsTable } from '../features/results/TotalsTable';

function RunStatus(): ReactNode {
  const { run, fresh } = useRun();
  if (!run) return <output className="status">Not quantified yet</output>;
  const unsolved = run.rows.filter((row) => row.unsolved !== undefined).length;
  const about = [run.caseName && `case ${run.caseName}`, describeSettings(run.settings)].filter(Boolean).join(', ');
  const reuse = describeInputs(run.project, run.storedInputs);
  const kept =
    run.reusedResults > 0
      ? `${run.reusedResults.toLocaleString('en')} of the results were unchanged, and were not solved again.`
      : '';
  const took = run.seconds < 1 ? `${Math.ceil(run.seconds * 1000)} ms` : `${run.seconds.toFixed(1)} s`;
  return (
    <output className="status" title={[reuse, kept, about].filter(Boolean).join('\n')}>
      <b className={fresh.all ? 'badge current' : 'badge stale'}>{fresh.all ? 'Current' : 'Stale'}</b>
      {unsolved > 0 && <b className="badge error">{plural(unsolved, 'result')} not solved</b>}
      <span>{[reuse, about, took].filter(Boolean).join(' · ')}</span>
    </output>
  );
}

export function ResultsPanel(): ReactNode {
  const tab = useView((view) => view.resultsTab);
  const selected = useView((view) => view.selection?.id);
  const problems = useProblems();
  // The list of cutsets follows the selection, whenever that has a result.
  useEffect(() => {
    const { run } = useResults.getState();
    if (run && findResult(run, selected, undefined)) useView.setState({ chosenTarget: selected });
  }, [selected]);
  const panels: Record<ResultsTab, [title: ReactNode, content: ReactNode]> = {
    sequences: ['Sequences', <SequenceTable key="table" />],
    consequences: ['Consequences', <TotalsTable key="table" kind="consequence" />],
    gates: ['Gates', <TotalsTable key="table" kind="gate" />],
    cutsets: ['Cutsets', <CutsetTable key="table" />],
    importance: ['Importance', <ImportancePanel key="panel" />],
    uncertainty: ['Uncertainty', <UncertaintyPanel key="panel" />],
    risk: ['Risk', <RiskPanel key="panel" />],
    criteria: ['Criteria', <CriteriaPanel key="panel" />],
    plots: ['Plots', <PlotsPanel key="panel" />],
    problems: [
      <>
        Problems{' '}
        {problems.length > 0 && (
          <b className={problems.some(isError) ? 'badge error' : 'badge stale'}>{problems.length}</b>
        )}
      </>,
      <ProblemList key="list" problems={problems} />,
    ],
  };
  return (
    <Tabs.Root
      render={<section aria-label="Results" />}
      className="results"
      value={tab}
      onValueChange={(resultsTab: ResultsTab) => useView.setState({ resultsTab })}
    >
      <div className="results-bar">
        <Tabs.List className="result-tabs" activateOnFocus>
          {Object.entries(panels).map(([value, [title]]) => (
            <Tabs.Tab key={value} value={value}>
              {title}
            </Tabs.Tab>
          ))}
        </Tabs.List>
      </div>
      <Tabs.Panel key={tab} value={tab} className="results-content" tabIndex={-1}>
        <ErrorBoundary name="table">{panels[tab][1]}</ErrorBoundary>
      </Tabs.Panel>
      <RunStatus />
    </Tabs.Root>
  );
}
