// Reads the selection in an event tree, for the commands that act on it.
import { keyOf } from '../../../drawing/drawing';
import type { InitiatingEvent } from '../../../model/kinds/types';
import type { Command, CommandContext } from '../../kit/command';
import { currentScene } from '../../kit/scene';
import { eventTreeContext } from './drawing';

export const IN_EVENT_TREE: Partial<Command> = { menu: 'Event tree', onCanvas: true };

export const isHeading = ({ heading }: CommandContext): unknown => heading;

export const isEnd = ({ selection }: CommandContext): unknown => selection?.end;

/** The selected branch, if it is selected at its own state and not further along its line. */
export function selectedBranch({ place, selection }: CommandContext): CommandContext['place'] {
  return place?.parent && keyOf(selection!) === place.branch.id ? place : undefined;
}

/** The selected initiating event. The start of a tree stands for the initiating event that is drawn there. */
export function selectedInitiator({ project, place, selection }: CommandContext): InitiatingEvent | undefined {
  const atStart = place && !place.parent && keyOf(selection!) === place.branch.id;
  const scene = atStart ? currentScene() : undefined;
  const meant = scene && scene.tab in project.eventTrees ? eventTreeContext(scene).initiatingEvent : selection;
  return project.initiatingEvents[meant?.id ?? ''];
}
