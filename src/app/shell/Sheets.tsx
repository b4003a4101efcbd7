// The middle of the workspace. A sheet is the content of one tab, such as a tree or the grid of events.
import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { elementOf, type Project } from '../../model/core/project';
import { CommandButton } from '../kit/CommandMenu';
import { ErrorBoundary } from '../kit/ErrorBoundary';
import { closeTab, liveTabs, openTab, tabTitle } from '../kit/navigation';
import { tabPageOf } from '../kit/registry';
import { useProject } from '../state/document';
import { useView } from '../state/view';
import { IconButton } from '../ui/IconButton';
import { isPointerClick } from '../ui/keys';
import { focusCanvas } from '../ui/shown-canvas';

function contentOf(project: Project, tab: string | undefined): ReactNode {
  if (tab === undefined) {
    return (
      <div className="empty">
        <p>Choose a tree in the list on the left, or start a new one.</p>
        <div className="row">
          <CommandButton id="add-eventTrees">Start an event tree</CommandButton>
          <CommandButton id="add-faultTrees">Start a fault tree</CommandButton>
        </div>
      </div>
    );
  }
  const Sheet = tabPageOf(project, tab).Sheet!;
  return <Sheet element={elementOf(project, tab)!} />;
}

function bringIntoView(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
}

/** The row of tabs, and the sheet of the tab that is shown. */
export function Sheets(): ReactNode {
  const project = useProject();
  const [opened, chosen] = [useView((view) => view.tabs), useView((view) => view.tab)];
  const { tabs, tab } = liveTabs(project, opened, chosen);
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
                if (isPointerClick(event)) setTimeout(focusCanvas);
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
