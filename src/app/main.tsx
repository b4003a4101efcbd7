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
import { followAddress } from './features/projects/open-project';
import { App } from './shell/App';
import { registerFeatures } from './shell/features';
import { watchKeys } from './shell/keyboard';
import { watchTheme } from './state/preferences';
import { watchDoubleClicks } from './ui/double-clicks';

watchTheme();
watchKeys();
watchDoubleClicks();
registerFeatures();

const root = createRoot(document.querySelector('#root')!);
const render = (ready: boolean): void =>
  root.render(
    <StrictMode>
      <App ready={ready} />
    </StrictMode>,
  );

// The start page is held back until the address has been followed, so that it does not flash by on a reload.
render(false);
await followAddress();
render(true);
