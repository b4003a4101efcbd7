// The tabs of the registered result panels, and the status of the last run.
import { Tabs } from '@base-ui/react/tabs';
import { Maximize2, Minimize2 } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { useShallow } from 'zustand/shallow';
import { describeInputs, describeSettings } from '../../formats/labels/results';
import { plural } from '../../model/base/names';
import { isEmptyTree } from '../../model/core/gates';
import { CommandButton } from '../kit/CommandMenu';
import { ErrorBoundary } from '../kit/ErrorBoundary';
import { registry } from '../kit/registry';
import { findResult } from '../state/chosen-result';
import { useProject } from '../state/document';
import { useResults, useRun } from '../state/results';
import { useView } from '../state/view';
import { HelpLink } from '../ui/help';
import { MoreMenu } from './MoreMenu';
import { isOffered } from './offered';

function RunStatus(): ReactNode {
  const { run, fresh } = useRun();
  if (!run) return <output className="status">Not quantified yet</output>;
  const withoutValue = run.rows.filter((row) => row.unsolved !== undefined);
  const empty = withoutValue.filter(({ target }) => isEmptyTree(run.project, target)).length;
  const unsolved = withoutValue.length - empty;
  const about = [run.caseName && `case ${run.caseName}`, describeSettings(run.settings)].filter(Boolean).join(', ');
  const storedInputs = describeInputs(run.project, run.storedInputs);
  const reused =
    run.reusedResults > 0
      ? `${run.reusedResults.toLocaleString('en')} of the results were unchanged, and were not solved again.`
      : '';
  const took = run.seconds < 1 ? `${Math.ceil(run.seconds * 1000)} ms` : `${run.seconds.toFixed(1)} s`;
  return (
    <output className="status" title={[storedInputs, reused, about].filter(Boolean).join('\n')}>
      <b className={fresh.all ? 'badge current' : 'badge stale'}>{fresh.all ? 'Current' : 'Stale'}</b>
      {unsolved > 0 && <b className="badge error">{plural(unsolved, 'result')} not solved</b>}
      {empty > 0 && <b className="badge plain">{plural(empty, 'empty fault tree')}</b>}
      <span>{[storedInputs, about, took].filter(Boolean).join(' · ')}</span>
    </output>
  );
}

export function ResultsPanel(): ReactNode {
  const tab = useView((view) => view.resultsTab);
  const selected = useView((view) => view.selection?.id);
  const maximised = useView((view) => view.wholeResults);
  const project = useProject();
  // A panel may say for itself when it has a tab. Any other has one once it has been shown, or if the project needs it.
  const panels = useView(
    useShallow((view) =>
      Object.entries(registry.resultPanels).flatMap(([key, { listed }]) => {
        const wanted = listed ? listed(view) : view.askedFor?.includes(key) || isOffered(project, key);
        return key === view.resultsTab || wanted ? key : [];
      }),
    ),
  );
  const others = Object.keys(registry.resultPanels).filter((key) => !panels.includes(key));
  // A panel that has once been shown keeps its tab.
  useEffect(() => {
    const { askedFor = [], resultsTab } = useView.getState();
    if (!askedFor.includes(resultsTab)) useView.setState({ askedFor: [...askedFor, resultsTab] });
  }, [tab]);
  const { Panel } = registry.resultPanels[tab];
  // The chosen result follows the selection, whenever what is selected has a result.
  useEffect(() => {
    const { run } = useResults.getState();
    if (run && findResult(run, selected, undefined)) useView.setState({ chosenTarget: selected });
  }, [selected]);

  return (
    <Tabs.Root
      render={<section aria-label="Results" />}
      className={maximised ? 'results whole-window' : 'results'}
      value={tab}
      onValueChange={(resultsTab: string) => useView.setState({ resultsTab })}
    >
      <div className="results-bar">
        <Tabs.List className="result-tabs" activateOnFocus>
          {Object.entries(registry.resultPanels)
            .filter(([key]) => panels.includes(key))
            .map(([value, { title, Badge }]) => (
              <Tabs.Tab key={value} value={value}>
                {title} {Badge && <Badge />}
              </Tabs.Tab>
            ))}
        </Tabs.List>
        <MoreMenu of="results" ids={others.map((key) => `results-${key}`)} />
        <span className="grow" />
        <HelpLink topic={`panel:${tab}`} about="this tab" />
        <CommandButton id="whole-results" icon={maximised ? Minimize2 : Maximize2} />
      </div>
      <Tabs.Panel key={tab} value={tab} className="results-content" tabIndex={-1}>
        <ErrorBoundary name="table">
          <Panel />
        </ErrorBoundary>
      </Tabs.Panel>
      <RunStatus />
    </Tabs.Root>
  );
}
