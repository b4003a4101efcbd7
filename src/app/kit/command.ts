// A command is data, so that menus, handles, keys, Search and the help sheet can all offer the same ones.
import type { LucideIcon } from 'lucide-react';
import type { Spot } from '../../drawing/drawing';
import type { BranchPlace } from '../../model/core/event-tree';
import { locate, type Place } from '../../model/core/places';
import type { Project } from '../../model/core/project';
import type { Edit } from '../../model/edits/apply';
import type { Slot } from '../../model/edits/fault-trees';
import type { EventTree, Gate, Heading, ModelEvent } from '../../model/kinds/types';
import { confirmedEdit } from '../state/confirmed-edit';
import { currentProject } from '../state/document';
import { useView } from '../state/view';
import { showKeys } from '../ui/keys';
import { guard } from '../ui/notices';
import { useOverlay } from '../ui/overlay';
import { commitTypedText } from '../ui/typed-text';
import { currentTab } from './navigation';

/** What a command can act on: the project, the tree that is shown, and the selection. */
export interface CommandContext {
  project: Project;
  /** The event tree that is shown, if any. */
  tree?: EventTree;
  /** The top gate of the fault tree that is shown, if any. */
  top?: Gate;
  selection?: Spot;
  /** What the selection is in the model: an element, a heading or a branch. */
  selected?: Place;
  /** The selected branch, with its position in its tree. Like the next three, it is absent for any other selection. */
  place?: BranchPlace;
  heading?: Heading;
  gate?: Gate;
  event?: ModelEvent;
  /** Which input of which gate the selected gate or event is drawn as. */
  slot?: Slot;
}

export const MENUS = ['File', 'Edit', 'Add', 'Event tree', 'Fault tree', 'View', 'Help'] as const;

export interface Command {
  /** A command under "Keys" is listed only in the help sheet. One with no menu is run only by its button. */
  menu?: (typeof MENUS)[number] | 'Keys';
  label: string;
  /** A more specific label for the present selection. */
  labelIn?: (context: CommandContext) => string | undefined;
  /** Shortcuts such as "Mod+Shift+Z". Menus show the first. */
  keys?: string[];
  /** Puts the command in the canvas's context menu. Its keys then work only while the canvas has the focus. */
  onCanvas?: boolean;
  /** A small button on the hovered or selected part of a drawing, wherever `shown` holds or is absent. */
  handle?: { icon: LucideIcon; shown?: (context: CommandContext) => unknown };
  /** Makes the command the inspector's delete button, wherever it applies. */
  deletes?: boolean;
  /** Returns the function that carries the command out, or nothing where the command does not apply. */
  action: (context: CommandContext) => (() => unknown) | undefined | false;
}

/** The shell adds the id of each registered command to this interface, so that a wrong id is a type error. */
export interface CommandIds {}
export type CommandId = keyof CommandIds;

/** Gives several commands the same defaults, such as their menu. */
export function commandGroup<K extends string>(
  defaults: Partial<Command>,
  commands: Record<K, Command>,
): Record<K, Command> {
  const entries = Object.entries<Command>(commands).map(([id, command]) => [id, { ...defaults, ...command }]);
  return Object.fromEntries(entries) as Record<K, Command>;
}

export function currentContext(selection = useView.getState().selection, project = currentProject()): CommandContext {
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

export function labelOf(command: Command, context: CommandContext): string {
  return command.labelIn?.(context) ?? command.label;
}

/** The label with the shortcut, for a tooltip. */
export function titleOf(command: Command, context: CommandContext): string {
  return labelOf(command, context) + (command.keys ? ` (${showKeys(command.keys[0])})` : '');
}

/** Runs a command, and returns whether it applied. It also returns true if a question holds the command back. */
export function runCommand(command: Command): boolean {
  // Typed text must reach the model before the model is saved, solved or exported.
  const { overlay } = useOverlay.getState();
  commitTypedText();
  // Committing the text raised a question. The command must not run before that is answered.
  if (useOverlay.getState().overlay !== overlay) return true;
  const action = command.action(currentContext());
  if (action) guard(action);
  return Boolean(action);
}

/** The action of a command that applies wherever `read` finds something to act on, such as a drawing or a run. */
export function whenFound<T>(
  read: (context: CommandContext) => T | undefined,
  act: (found: T) => unknown,
): Command['action'] {
  return (context) => {
    const found = read(context);
    return found === undefined ? undefined : () => act(found);
  };
}

/** The function that a command returns to make an edit. It takes the arguments of `confirmedEdit`. */
export function editAction<T>(label: string, change: Edit<T>, after?: (made: T) => void): () => void {
  return () => confirmedEdit(label, change, after);
}
