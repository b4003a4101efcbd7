import type { Direction } from '../../drawing/drawing';
import { focusCanvas, shownCanvas } from '../ui/shown-canvas';
import { currentScene, drawingOf } from '../kit/scene';
import { closeTab, currentTab, liveTabs, openTab } from '../kit/navigation';
import { isDark, usePreferences } from '../state/preferences';
import { FIXED_TABS, RESULTS_TABS, select, setCollapsed, useView } from '../state/view';
import type { Command } from '../kit/command';

function moving(direction: Direction, key: string): Command {
  return {
    id: `move-${direction}`,
    menu: 'Keys',
    label: `Select ${direction}`,
    keys: [key],
    plan: ({ selection }) => {
      const scene = currentScene();
      return scene && (() => select(drawingOf(scene).neighbour(selection, direction) ?? selection));
    },
  };
}

function toggling(id: 'showConditional' | 'showHours', what: string): Command {
  return {
    id,
    menu: 'View',
    label: `Show ${what}`,
    labelIn: () => (useView.getState()[id] ? `Hide ${what}` : undefined),
    plan: ({ tree }) => tree && (() => useView.setState((view) => ({ [id]: !view[id] }))),
  };
}

function turning(step: number, label: string, key: string): Command {
  return {
    id: `tab${step}`,
    menu: 'Keys',
    label,
    keys: [key],
    plan: ({ project }) => {
      const { tabs, tab } = liveTabs(project, useView.getState().tabs, currentTab());
      return tabs.length > 1 && (() => openTab(tabs[(tabs.indexOf(tab!) + step + tabs.length) % tabs.length]));
    },
  };
}

function zooming(id: string, label: string, keys: string[], effect: () => void): Command {
  return { id, menu: 'View', label, keys, plan: () => currentScene() && effect };
}

export const VIEW_COMMANDS: Command[] = [
  moving('up', 'ArrowUp'),
  moving('down', 'ArrowDown'),
  moving('left', 'ArrowLeft'),
  moving('right', 'ArrowRight'),
  {
    id: 'deselect',
    menu: 'Keys',
    label: 'Select nothing',
    keys: ['Escape'],
    plan: () => () => useView.setState({ selection: undefined, cutset: undefined }),
  },
  turning(-1, 'Previous tab', '['),
  turning(1, 'Next tab', ']'),
  {
    id: 'inspector',
    menu: 'View',
    label: 'Go to the inspector, and back',
    keys: ['Mod+I'],
    plan: () => () =>
      document.activeElement?.closest('.inspector')
        ? focusCanvas()
        : document.querySelector<HTMLElement>('.inspector :is(input, select, textarea)')?.focus(),
  },
  ...Object.entries(FIXED_TABS).map(([tab, title]): Command => ({
    id: `show${tab}`,
    menu: 'View',
    label: `Show the ${title.toLowerCase()}`,
    plan: () => () => openTab(tab),
  })),
  ...RESULTS_TABS.map((resultsTab): Command => ({
    id: `results-${resultsTab}`,
    menu: 'View',
    label: `Results: ${resultsTab}`,
    plan: () => () => useView.setState({ resultsTab }),
  })),
  zooming('zoom-in', 'Zoom in', ['+', '='], () => shownCanvas.current?.zoomBy(1.2)),
  zooming('zoom-out', 'Zoom out', ['-'], () => shownCanvas.current?.zoomBy(1 / 1.2)),
  zooming('fit', 'Fit the tree in view', ['0'], () => shownCanvas.current?.fit()),
  {
    id: 'expand-all',
    menu: 'View',
    label: 'Expand all',
    plan: () => {
      const scene = currentScene();
      return scene && scene.collapsed.size > 0 && (() => setCollapsed(scene.tab, []));
    },
  },
  toggling('showConditional', 'conditional probabilities'),
  toggling('showHours', 'hours between'),
  {
    id: 'close-tab',
    menu: 'View',
    label: 'Close the tab',
    plan: () => currentTab() !== undefined && (() => closeTab(currentTab()!)),
  },
  {
    id: 'theme',
    menu: 'View',
    label: 'Switch the theme',
    labelIn: () => `Use the ${isDark() ? 'light' : 'dark'} theme`,
    plan: () => () => usePreferences.setState({ theme: isDark() ? 'light' : 'dark' }),
  },
];
