// Takes the analyst to a tab, or to wherever something is drawn.
import type { Spot } from '../../drawing/drawing';
import { collapseToFit, occurrencesOf, pageTops, type Occurrence } from '../../drawing/fault-tree/occurrences';
import { pathTo } from '../../model/core/event-tree';
import { reachable } from '../../model/base/graph';
import { locate } from '../../model/core/places';
import type { Project } from '../../model/core/project';
import type { Id, InitiatingEvent } from '../../model/kinds/types';
import { usedBy } from '../../model/core/usage';
import { currentProject } from '../state/document';
import { caseModelOf } from '../state/case-model';
import { expand, FIXED_TABS, NO_IDS, restoreFocus, select, setCollapsed, useView, type FixedTab } from '../state/view';

/** A tree with more boxes side by side than this opens collapsed, to the smaller size. */
const WHOLE_UP_TO = 24;
const READABLE = 9;

/** Undefined once what the tab shows has been deleted. */
export function tabTitle(project: Project, tab: string): string | undefined {
  if (tab in FIXED_TABS) return FIXED_TABS[tab as FixedTab];
  const page = Object.values(project.faultTrees).find(({ top }) => top === tab);
  return (project.eventTrees[tab] ?? page ?? project.gates[tab] ?? project.comparisons[tab] ?? project.sweeps[tab])
    ?.name;
}

/** The tabs that still exist, and the one that is shown. */
export function liveTabs(project: Project, tabs: readonly string[], tab?: string): { tabs: string[]; tab?: string } {
  const live = tabs.filter((each) => tabTitle(project, each) !== undefined);
  return { tabs: live, tab: tab !== undefined && live.includes(tab) ? tab : live.at(-1) };
}

export function currentTab(): string | undefined {
  const { tabs, tab } = useView.getState();
  return liveTabs(currentProject(), tabs, tab).tab;
}

export function openTab(tab: string, selection?: Spot): void {
  const project = currentProject();
  if (tab in project.gates && !useView.getState().collapsed[tab]) {
    const page = { top: tab, elsewhere: pageTops(project.faultTrees) };
    const large = collapseToFit(project, page, WHOLE_UP_TO, WHOLE_UP_TO).size > 0;
    setCollapsed(tab, large ? collapseToFit(project, page, READABLE, 4) : []);
  }
  restoreFocus({ tab, selection });
}

export function closeTab(closed: string): void {
  useView.setState(({ tabs, tab, selection }) => {
    const rest = tabs.filter((each) => each !== closed);
    if (tab !== closed) return { tabs: rest, selection };
    return { tabs: rest, tab: rest[Math.max(tabs.indexOf(closed) - 1, 0)], selection: undefined };
  });
}

/** The tops of the pages on which a gate's inputs are drawn. */
function pagesOf(project: Project, gate: Id): Id[] {
  const tops = pageTops(project.faultTrees);
  const parentsOf = (id: Id): Id[] => (tops.has(id) ? [] : usedBy(project, id).filter((user) => user in project.gates));
  return [...reachable([gate], parentsOf)].filter((id) => parentsOf(id).length === 0);
}

function revealInFaultTree(project: Project, { id, slot }: Spot): boolean {
  const parents = slot ? [slot.gate] : usedBy(project, id).filter((user) => user in project.gates);
  const pages = (!slot && id in project.gates ? [id] : [...new Set(parents)]).flatMap((gate) => pagesOf(project, gate));
  const top = pages.find((page) => page === currentTab()) ?? pages.at(0);
  if (top === undefined) return false;
  const found = occurrencesOf(project, { top, collapsed: NO_IDS, elsewhere: pageTops(project.faultTrees) }).find(
    ({ spot }) => spot.id === id && (!slot || (spot.slot?.gate === slot.gate && spot.slot.index === slot.index)),
  );
  const above: Id[] = [];
  for (let each: Occurrence | undefined = found?.parent; each; each = each.parent) above.push(each.spot.id);
  openTab(top, found?.spot ?? { id });
  expand(top, above);
  return true;
}

/** Draws the results of the initiating event that the analyst has gone to, or of one that leads to it by a link. */
function chooseOrigin(project: Project, { id, eventTree, links }: InitiatingEvent): void {
  const { caseId, initiatorId } = useView.getState();
  const leading = caseModelOf(project, caseId).initiatorsByTree.get(eventTree ?? '') ?? [];
  const linked = leading.filter((each) => each.eventTree !== eventTree || each.frozen);
  const entering = links?.length ? linked : [];
  const chosen =
    leading.find((each) => each.id === id) ?? entering.find((each) => each.id === initiatorId) ?? entering.at(0);
  if (chosen) useView.setState({ initiatorId: chosen.id });
}

export function reveal(spot: Spot): void {
  const project = currentProject();
  const { id } = spot;
  const found = locate(project, id);
  if (!found) return;
  if (found.kind === 'heading') return openTab(found.tree.id, spot);
  if (found.kind === 'branch') {
    const { tree } = found.place;
    openTab(tree.id, spot);
    return expand(
      tree.id,
      pathTo(found.place).map(({ parent }) => parent.branch.id),
    );
  }
  if (id in project.initiatingEvents) chooseOrigin(project, project.initiatingEvents[id]);
  const tree = id in project.eventTrees ? id : project.initiatingEvents[id]?.eventTree;
  if (tree !== undefined) openTab(tree, spot);
  else if (id in project.faultTrees) reveal({ id: project.faultTrees[id].top });
  else if (id in project.comparisons || id in project.sweeps) openTab(id, spot);
  else if (id in project.parameters) openTab(':parameters', spot);
  else if (!(id in project.gates || id in project.events)) select(spot);
  else if (!revealInFaultTree(project, spot)) openTab(':events', spot);
}

/** Shows the tree that an analyst would look for first. */
export function openFirstTree(project: Project): void {
  const continuing = new Set(
    Object.values(project.initiatingEvents).flatMap(({ eventTree, links }) => (links?.length ? [eventTree] : [])),
  );
  const trees = Object.keys(project.eventTrees);
  const tops = [...pageTops(project.faultTrees), ...Object.keys(project.gates)];
  const first =
    trees.find((id) => !continuing.has(id)) ??
    trees.at(0) ??
    tops.find((id) => !usedBy(project, id).some((user) => user in project.gates));
  if (first === undefined) return;
  openTab(first);
  useView.setState({ resultsTab: trees.length > 0 ? 'sequences' : 'gates' });
}
