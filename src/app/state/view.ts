// What the analyst is looking at. An id here may have been deleted since, so whoever reads one checks it against the
// project.
import { create } from 'zustand';
import type { Decoration, Spot } from '../../drawing/drawing';
import type { CutsetFilter } from '../../formats/results/cutset-filter';
import type { Id } from '../../model/kinds/types';

/** The part of the view that undo and redo bring back. */
export interface Focus {
  /** The id of the element whose sheet is shown, or the key of a fixed tab. A fault tree goes by its top gate. */
  tab?: string;
  selection?: Spot;
}

export interface ViewState extends Focus {
  tabs: readonly string[];
  /** The collapsed gates or branches of each tab. */
  collapsed: Record<string, ReadonlySet<Id> | undefined>;
  caseId?: Id;
  /** The initiating event whose results are drawn, where several lead to one tree. */
  initiatorId?: Id;
  resultsTab: string;
  /** The result panels that keep their tabs because they were asked for, although the project does not need them. */
  askedFor?: readonly string[];
  /** The gate, sequence or consequence whose cutsets, importance and uncertainty are shown. */
  chosenTarget?: Id;
  /** The key of the plot that the Plots panel shows. */
  plot?: string;
  /** The cutset that is highlighted in the fault trees. */
  cutset?: { key: string; events: ReadonlySet<Id> };
  /** The filter on the cutsets of the result whose `resultKey` is `of`, and the rank of the one that is shown in detail. */
  cutsetReview?: { of: string; filter: CutsetFilter; rank?: number };
  /** What the Importance panel ranks. */
  ranked?: 'Events' | 'Branches' | 'Groups';
  /**
   * The sequence under whose boundary conditions the fault trees are shown. `step` is the branch at which it asks the
   * fault tree that was picked, since the conditions can change along the sequence.
   */
  seenBy?: { sequence: Id; initiator?: Id; step: Id };
  /** The probabilities of the gates of one fault tree under those conditions. */
  seenNumbers?: { tab: Id; seenBy: ViewState['seenBy']; probabilities: ReadonlyMap<Id, number>; stale: boolean };
  /** Whether the results take the whole window. */
  wholeResults?: boolean;
  /** Whether the offer to give the sequences a consequence has been turned down. */
  declinedTotal?: boolean;
  /** The marks on the drawings, while the project is compared with a version or a file. */
  decoration?: Decoration;
  /** Whether an event tree has a column of conditional probabilities, and one of mean times between events. */
  showConditional: boolean;
  showHours: boolean;
}

export const useView = create<ViewState>(() => ({
  tabs: [],
  collapsed: {},
  resultsTab: 'sequences',
  showConditional: false,
  showHours: false,
}));

export function resetView(): void {
  useView.setState(useView.getInitialState(), true);
}

export function focusOf(): Focus {
  const { tab, selection } = useView.getState();
  return { tab, selection };
}

export function restoreFocus({ tab, selection }: Focus): void {
  useView.setState(({ tabs }) => ({ tab, selection, tabs: tab && !tabs.includes(tab) ? [...tabs, tab] : tabs }));
}

export function select(selection: Spot | undefined): void {
  useView.setState({ selection });
}

export const NO_IDS: ReadonlySet<Id> = new Set();

export function setCollapsed(tab: string, ids: Iterable<Id>): void {
  useView.setState(({ collapsed }) => ({ collapsed: { ...collapsed, [tab]: new Set(ids) } }));
}

export function collapsedIn(tab: string): ReadonlySet<Id> {
  return useView.getState().collapsed[tab] ?? NO_IDS;
}

export function expand(tab: string, ids: readonly Id[]): void {
  const before = collapsedIn(tab);
  if (!ids.some((id) => before.has(id))) return;
  const opened = new Set(ids);
  const rest = [...before].filter((id) => !opened.has(id));
  setCollapsed(tab, rest);
}

export function toggleCollapsed(tab: string, id: Id): void {
  if (collapsedIn(tab).has(id)) expand(tab, [id]);
  else setCollapsed(tab, [...collapsedIn(tab), id]);
}
