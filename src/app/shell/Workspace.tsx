import type { ReactNode } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { CommandButton } from '../commands/CommandMenu';
import { ResultsPanel } from '../results/ResultsPanel';
import { saveNow, useStorage } from '../storage/autosave';
import { Contained } from '../ui/Contained';
import { Inspector } from './Inspector';
import { ProjectList } from './ProjectList';
import { Sheets } from './Sheets';
import { RunProgress, TopBar } from './TopBar';

function SaveFailure(): ReactNode {
  const failure = useStorage((state) => state.open?.failure);
  if (failure === undefined) return null;
  return (
    <div className="save-failure" role="alert">
      <p>
        Your latest work is not stored, because {failure}. It is safe in this tab: keep it as a file before you close
        it.
      </p>
      <CommandButton id="save">Download the project</CommandButton>
      <button type="button" onClick={() => void saveNow()}>
        Try again
      </button>
    </div>
  );
}

export function Workspace(): ReactNode {
  return (
    <div className="workspace">
      <TopBar />
      <SaveFailure />
      <RunProgress />
      <Group className="panels">
        <Panel defaultSize={184} minSize={140} collapsible groupResizeBehavior="preserve-pixel-size">
          <Contained name="project list">
            <ProjectList />
          </Contained>
        </Panel>
        <Separator className="separator" aria-label="Resize the project list" />
        <Panel minSize={360}>
          <Group orientation="vertical">
            <Panel minSize={160}>
              <Sheets />
            </Panel>
            <Separator className="separator" aria-label="Resize the results" />
            <Panel defaultSize="32%" minSize={36}>
              <Contained name="results">
                <ResultsPanel />
              </Contained>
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
