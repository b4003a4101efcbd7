// The commands that change what is shown and selected, in any tab. A command's `action` returns the function to run, or
// nothing where the command does not apply. A scene is all that the shown drawing is laid out from.
import type { Direction } from '../../drawing/drawing';
import { commandGroup, currentContext, whenFound, type Command } from '../kit/command';
import { closeTab, currentTab, liveTabs, openTab } from '../kit/navigation';
import { currentScene, drawingOf, type Scene } from '../kit/scene';
import { isDark, usePreferences } from '../state/preferences';
import { select, setCollapsed, useView } from '../state/view';
import { focusCanvas, shownCanvas } from '../ui/shown-canvas';
import { showHelp } from './HelpSheet';
import { openSearch } from './search';

function arrowCommand(direction: Direction, key: string): Command {
  const move = (scene: Scene): void => {
    const { selection } = currentContext();
    select(drawingOf(scene).neighbour(selection, direction) ?? selection);
  };
  return { menu: 'Keys', label: `Select ${direction}`, keys: [key], action: whenFound(currentScene, move) };
}

/** Shows or hides a column of the event tree. */
function columnCommand(id: 'showConditional' | 'showHours', what: string): Command {
  return {
    label: `Show ${what}`,
    labelIn: () => (useView.getState()[id] ? `Hide ${what}` : undefined),
    action: ({ tree }) => tree && (() => useView.setState((view) => ({ [id]: !view[id] }))),
  };
}

function tabCommand(step: number, label: string, key: string): Command {
  return {
    menu: 'Keys',
    label,
    keys: [key],
    action: ({ project }) => {
      const { tabs, tab } = liveTabs(project, useView.getState().tabs, currentTab());
      return tabs.length > 1 && (() => openTab(tabs[(tabs.indexOf(tab!) + step + tabs.length) % tabs.length]));
    },
  };
}

function zoomCommand(label: string, keys: string[], zoom: () => void): Command {
  return { label, keys, action: whenFound(currentScene, zoom) };
}

export const VIEW_COMMANDS = commandGroup(
  { menu: 'View' },
  {
    search: { label: 'Search…', keys: ['Mod+K'], action: (context) => () => openSearch(context) },
    inspector: {
      label: 'Switch between the inspector and the drawing',
      keys: ['Mod+I'],
      action: () => () =>
        document.activeElement?.closest('.inspector')
          ? focusCanvas()
          : document.querySelector<HTMLElement>('.inspector :is(input, select, textarea)')?.focus(),
    },
    'select-up': arrowCommand('up', 'ArrowUp'),
    'select-down': arrowCommand('down', 'ArrowDown'),
    'select-left': arrowCommand('left', 'ArrowLeft'),
    'select-right': arrowCommand('right', 'ArrowRight'),
    deselect: {
      menu: 'Keys',
      label: 'Select nothing',
      keys: ['Escape'],
      action: () => () => useView.setState({ selection: undefined, cutset: undefined }),
    },
    'previous-tab': tabCommand(-1, 'Previous tab', '['),
    'next-tab': tabCommand(1, 'Next tab', ']'),
    'zoom-in': zoomCommand('Zoom in', ['+', '='], () => shownCanvas.current?.zoomBy(1.2)),
    'zoom-out': zoomCommand('Zoom out', ['-'], () => shownCanvas.current?.zoomBy(1 / 1.2)),
    fit: zoomCommand('Fit the tree in view', ['0'], () => shownCanvas.current?.fit()),
    'expand-all': {
      label: 'Expand all',
      action: () => {
        const scene = currentScene();
        return scene && scene.collapsed.size > 0 && (() => setCollapsed(scene.tab, []));
      },
    },
    'show-conditional': columnCommand('showConditional', 'conditional probabilities'),
    'show-hours': columnCommand('showHours', 'the mean time between events'),
    'whole-results': {
      label: 'Maximise or restore the results',
      keys: ['W'],
      action: () => () => useView.setState(({ wholeResults }) => ({ wholeResults: !wholeResults })),
    },
    'close-tab': { label: 'Close the tab', action: whenFound(currentTab, closeTab) },
    theme: {
      label: 'Switch the theme',
      labelIn: () => `Use the ${isDark() ? 'light' : 'dark'} theme`,
      action: () => () => usePreferences.setState({ theme: isDark() ? 'light' : 'dark' }),
    },
    help: { menu: 'Help', label: 'List the keys', keys: ['?'], action: () => showHelp },
  },
);
