// The entry point of the page. It installs the global listeners, and renders the start page or the stored project that
// the address names.
import '@xyflow/react/dist/base.css';
import './styles/base.css';
import './styles/shell.css';
import './styles/canvas.css';
import './styles/tables.css';
import './styles/results.css';
import './styles/overlays.css';
import './styles/summary.css';
import './styles/start.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { followHelpAddress } from './features/help/Manual';
import { projects } from './features/projects/feature';
import { followAddress } from './features/projects/open-project';
import { register } from './kit/registry';
import { provideWorkspace } from './kit/workspace-code';
import { watchForUpdates } from './services/updates';
import { App } from './shell/App';
import { watchKeys } from './shell/keyboard';
import { watchTheme } from './state/preferences';
import { watchDoubleClicks } from './ui/double-clicks';

watchTheme();
watchKeys();
followHelpAddress();
watchDoubleClicks();
void watchForUpdates();
// The start page needs no other feature. The others are registered with the workspace.
register(projects);
provideWorkspace(async () => (await import('./shell/start-workspace')).Workspace);

const root = createRoot(document.querySelector('#root')!);
const render = (ready: boolean): void =>
  root.render(
    <StrictMode>
      <App ready={ready} />
    </StrictMode>,
  );

// The start page is held back until the address has been followed, so that it does not flash by on a reload.
render(false);
// An `await` here would never end: the workspace imports this script's modules, and so waits for it to finish.
void followAddress().then(() => render(true));
