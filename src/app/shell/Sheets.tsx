import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Project } from '../../model/core/project';
import { focusCanvas } from '../ui/shown-canvas';
import { CommandButton } from '../kit/CommandMenu';
import { EventGrid, ParameterGrid } from '../kit/grids/ElementGrid';
import { ComparisonView, SweepView } from '../kit/lazy';
import { EventTreeView } from '../features/event-tree/EventTreeView';
import { FaultTreeView } from '../features/fault-tree/FaultTreeView';
import { MapView } from '../features/linking/MapView';
import { useProject } from '../state/document';
import { closeTab, liveTabs, openTab, tabTitle } from '../kit/navigation';
import { useView } from '../state/view';
import { ErrorBoundary } from '../kit/ErrorBoundary';
import { IconButton } from '../ui/IconButton';

function contentOf(project: Project, tab: string | undefined): ReactNode {
  if (tab === undefined) {
    return (
      <div className="empty">
        <p>Choose a tree in the list on the left, or start one.</p>
        <div className="row">
          <CommandButton id="add-eventTrees">Start an event tree</CommandButton>
          <CommandButton id="add-faultTrees">Start a fault tree</CommandButton>
        </div>
      </div>
    );
  }
  if (tab === ':map') return <MapView />;
  if (tab === ':events') return <EventGrid />;
  if (tab === ':parameters') return <ParameterGrid />;
  if (tab in project.comparisons) return <ComparisonView comparison={project.comparisons[tab]} />;
  if (tab in project.sweeps) return <SweepView sweep={project.sweeps[tab]} />;
  return tab in project.gates ? (
    <FaultTreeView top={project.gates[tab]} />
  ) : (
    <EventTreeView tree={project.eventTrees[tab]} />
  );
}

function bringIntoView(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
}

/** The tabs, and the tree or grid of the one that is shown. */
export function Sheets(): ReactNode {
  const project = useProject();
  const { tabs, tab } = liveTabs(
    project,
    useView((view) => view.tabs),
    useView((view) => view.tab),
  );
  return (
    <main className="sheets">
      <nav className="sheet-tabs" aria-label="Tabs">
        {tabs.map((each) => (
          <div key={each} ref={each === tab ? bringIntoView : undefined}>
            <button
              type="button"
              aria-current={each === tab}
              onClick={(event) => {
                openTab(each);
                if (event.detail > 0) setTimeout(focusCanvas);
              }}
            >
              {tabTitle(project, each)}
            </button>
            <IconButton label={`Close ${tabTitle(project, each)}`} icon={X} onClick={() => closeTab(each)} />
          </div>
        ))}
      </nav>
      <ErrorBoundary key={tab} name="drawing">
        {contentOf(project, tab)}
      </ErrorBoundary>
    </main>
  );
}
