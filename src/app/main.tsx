import '@xyflow/react/dist/base.css';
import './styles/base.css';
import './styles/shell.css';
import './styles/canvas.css';
import './styles/tables.css';
import './styles/decisions.css';
import './styles/overlays.css';
import './styles/start.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { watchKeys } from './kit/run-command';
import { watchPrinting } from './features/import-export/drawings';
import { App, watchDroppedFiles } from './shell/App';
import { watchForSaving } from './services/storage/autosave';
import { watchLastVisit } from './services/storage/last-visit';
import { followAddress } from './features/projects/open-project';
import { watchTheme } from './state/preferences';
import { watchResults } from './state/results';
import { watchDoubleClicks } from './ui/double-clicks';

watchTheme();
watchKeys();
watchDoubleClicks();
watchResults();
watchForSaving();
watchLastVisit();
watchPrinting();
watchDroppedFiles();
window.addEventListener('hashchange', () => void followAddress());

const root = createRoot(document.querySelector('#root')!);
const render = (ready: boolean): void =>
  root.render(
    <StrictMode>
      <App ready={ready} />
    </StrictMode>,
  );

// So that a reload goes straight back to the project, without a flash of the start page.
render(false);
await followAddress();
render(true);
