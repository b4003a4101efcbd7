// A command is data. Menus, handles, keys, the palette and the help sheet all read the same list.
import type { LucideIcon } from 'lucide-react';
import type { Spot } from '../../drawing/drawing';
import type { Slot } from '../../model/edits/fault-trees';
import type { BranchPlace } from '../../model/core/event-tree';
import { locate, type Place } from '../../model/core/places';
import type { Project } from '../../model/core/project';
import type { EventTree, Gate, Heading, ModelEvent } from '../../model/kinds/types';
import { currentProject } from '../state/document';
import { currentTab } from './navigation';
import { useView } from '../state/view';
import { showKeys } from '../ui/keys';

export interface Context {
  project: Project;
  /** The tree that is shown: one or the other, or neither. */
  tree?: EventTree;
  top?: Gate;
  /** What is selected. The rest say what it is. */
  selection?: Spot;
  selected?: Place;
  place?: BranchPlace;
  heading?: Heading;
  gate?: Gate;
  event?: ModelEvent;
  slot?: Slot;
}

export const MENUS = ['File', 'Edit', 'Add', 'Event tree', 'Fault tree', 'View'] as const;

export interface Command {
  id: string;
  menu: (typeof MENUS)[number] | 'Keys';
  label: string;
  /** A label that says more, once it is known what is selected. */
  labelIn?: (context: Context) => string | undefined;
  /** Such as "Mod+Shift+Z". The first is the one that menus show. */
  keys?: string[];
  /** It acts on the selection: it is in the context menu, and its keys work only while the canvas has the focus. */
  onCanvas?: boolean;
  handle?: { icon: LucideIcon; shown: (context: Context) => unknown };
  /** What it would do, or nothing where it does not apply. */
  plan: (context: Context) => (() => unknown) | undefined | false;
}

export function currentContext(selection = useView.getState().selection, project = currentProject()): Context {
  const tab = currentTab() ?? '';
  const shown = { project, tree: project.eventTrees[tab], top: project.gates[tab] };
  const selected = selection && locate(project, selection.id);
  if (!selection || !selected) return shown;
  const { id, slot } = selection;
  return {
    ...shown,
    selection,
    selected,
    place: selected.kind === 'branch' ? selected.place : undefined,
    heading: selected.kind === 'heading' ? selected.heading : undefined,
    gate: project.gates[id],
    event: project.events[id],
    slot: slot && project.gates[slot.gate]?.inputs[slot.index]?.id === id ? slot : undefined,
  };
}

export function labelOf(command: Command, context: Context): string {
  return command.labelIn?.(context) ?? command.label;
}

export function titleOf(command: Command, context: Context): string {
  return labelOf(command, context) + (command.keys ? ` (${showKeys(command.keys[0])})` : '');
}
