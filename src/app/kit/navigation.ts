// Opens and closes tabs, and takes the analyst to wherever something is shown.
import type { Spot } from '../../drawing/drawing';
import { locate } from '../../model/core/places';
import { elementOf, type Project } from '../../model/core/project';
import type { Id } from '../../model/kinds/types';
import { currentProject } from '../state/document';
import { restoreFocus, select, setCollapsed, useView } from '../state/view';
import { pageOf, registry, tabPageOf } from './registry';

/** The open tabs whose elements still exist, and which of them is shown. */
export function liveTabs(project: Project, tabs: readonly string[], tab?: string): { tabs: string[]; tab?: string } {
  const live = tabs.filter((each) => tabPageOf(project, each).Sheet);
  return { tabs: live, tab: tab !== undefined && live.includes(tab) ? tab : live.at(-1) };
}

export function currentTab(): string | undefined {
  const { tabs, tab } = useView.getState();
  return liveTabs(currentProject(), tabs, tab).tab;
}

export function closeTab(closed: string): void {
  useView.setState(({ tabs, tab, selection }) => {
    const rest = tabs.filter((each) => each !== closed);
    if (tab !== closed) return { tabs: rest, selection };
    return { tabs: rest, tab: rest[Math.max(tabs.indexOf(closed) - 1, 0)], selection: undefined };
  });
}

export function openTab(tab: string, selection?: Spot): void {
  const project = currentProject();
  const collapse = tabPageOf(project, tab).drawing?.initiallyCollapsed;
  if (collapse && !useView.getState().collapsed[tab]) setCollapsed(tab, collapse(project, tab));
  restoreFocus({ tab, selection });
}

/** A top gate stands for its fault tree in tabs and selections. Any other id stands for itself. */
export function standsFor(project: Project, id: Id): Id {
  return Object.values(project.faultTrees).find(({ top }) => top === id)?.id ?? id;
}

export function tabTitle(project: Project, tab: string): string | undefined {
  return registry.tabs[tab]?.title ?? elementOf(project, standsFor(project, tab))?.name;
}

/** Selects an element, a heading or a branch, and opens the drawing, sheet or grid that shows it, if there is one. */
export function reveal(spot: Spot): void {
  const project = currentProject();
  const place = locate(project, spot.id);
  if (!place || registry.features.some((feature) => feature.reveal?.(project, spot, place))) return;
  const page = pageOf(project, spot.id);
  const tab = page?.Sheet ? spot.id : page?.gridTab;
  if (tab === undefined) select(spot);
  else openTab(tab, spot);
}
