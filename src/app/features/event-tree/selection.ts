// Reads the selection in an event tree, for the commands that act on it.
import { keyOf, type Spot } from '../../../drawing/drawing';
import type { Id, InitiatingEvent } from '../../../model/kinds/types';
import type { Command, CommandContext } from '../../kit/command';
import { currentScene } from '../../kit/scene';
import { eventTreeContext } from './drawing';

export const IN_EVENT_TREE: Partial<Command> = { menu: 'Event tree', onCanvas: true };

// These two say where a command shows its button on the drawing, and only the truthiness of their answers counts.
export const isHeading = ({ heading }: CommandContext): unknown => heading;

export const isEnd = ({ selection }: CommandContext): unknown => selection?.end;

/** The key of a pass-through or of a sequence's end has more after the id of its branch. */
const isAtOwnState = (selection: Spot, branch: Id): boolean => keyOf(selection) === branch;

/** The selected branch, if it is not the root, and is selected at its own state and not further along its line. */
export function selectedBranch({ place, selection }: CommandContext): CommandContext['place'] {
  return place?.parent && isAtOwnState(selection!, place.branch.id) ? place : undefined;
}

/** The selected initiating event. The start of a tree stands for the initiating event that is drawn there. */
export function selectedInitiator({ project, place, selection }: CommandContext): InitiatingEvent | undefined {
  const atStart = place && !place.parent && isAtOwnState(selection!, place.branch.id);
  const scene = atStart ? currentScene() : undefined;
  // The scene is what the open tab is drawn from. Away from a tree's start, the selection itself is looked up.
  const meant = scene && scene.tab in project.eventTrees ? eventTreeContext(scene).initiatingEvent : selection;
  return project.initiatingEvents[meant?.id ?? ''];
}
