import { useEffect, useRef, type ReactNode, type RefObject } from 'react';
import { Group, Panel, Separator, usePanelRef, type PanelImperativeHandle } from 'react-resizable-panels';
import { StorageBanner } from '../features/projects/StorageBanner';
import { ErrorBoundary } from '../kit/ErrorBoundary';
import { registry } from '../kit/registry';
import { useView } from '../state/view';
import { Inspector } from './Inspector';
import { Progress } from './Progress';
import { ProjectList } from './ProjectList';
import { ResultsPanel } from './ResultsPanel';
import { Sheets } from './Sheets';
import { TopBar } from './TopBar';

const TALL_PERCENT = 60;

/** Enlarges the results panel while it shows plots, and restores its size afterwards. */
function useRoomForPlots(): RefObject<PanelImperativeHandle | null> {
  const panel = usePanelRef();
  /** The panel's height before it showed plots. It is infinite until then, so that nothing is resized. */
  const percentBefore = useRef(Infinity);
  const tall = useView((view) => registry.resultPanels[view.resultsTab].tall);
  useEffect(() => {
    if (tall) percentBefore.current = panel.current!.getSize().asPercentage;
    if (percentBefore.current < TALL_PERCENT) panel.current!.resize(`${tall ? TALL_PERCENT : percentBefore.current}%`);
  }, [tall, panel]);
  return panel;
}

/** The layout of the page while a project is open. */
export function Workspace(): ReactNode {
  const results = useRoomForPlots();
  return (
    <div className="workspace">
      <TopBar />
      <StorageBanner />
      {registry.features.map(({ Banner }, index) => Banner && <Banner key={index} />)}
      <Progress />
      <Group className="panels">
        <Panel defaultSize={184} minSize={140} collapsible groupResizeBehavior="preserve-pixel-size">
          <ErrorBoundary name="project list">
            <ProjectList />
          </ErrorBoundary>
        </Panel>
        <Separator className="separator" aria-label="Resize the project list" />
        <Panel minSize={360}>
          <Group orientation="vertical">
            <Panel minSize={160}>
              <Sheets />
            </Panel>
            <Separator className="separator" aria-label="Resize the results" />
            <Panel panelRef={results} defaultSize="34%" minSize={36}>
              <ErrorBoundary name="results">
                <ResultsPanel />
              </ErrorBoundary>
            </Panel>
          </Group>
        </Panel>
        <Separator className="separator" aria-label="Resize the inspector" />
        <Panel defaultSize={284} minSize={240} collapsible groupResizeBehavior="preserve-pixel-size">
          <Inspector />
        </Panel>
      </Group>
    </div>
  );
}
