// Reads the selection in a fault tree, for the commands that act on it.
import { FaultTreeDrawing } from '../../../drawing/fault-tree/layout';
import type { Occurrence } from '../../../drawing/fault-tree/occurrences';
import type { Gate, Reference } from '../../../model/kinds/types';
import type { CommandContext } from '../../kit/command';
import { currentScene, drawingOf } from '../../kit/scene';

/** The selected input, with its negation. The top gate is the input of no gate, and so has no `slot`. */
export function inputAt({ project, slot, selection }: CommandContext): Reference {
  return slot ? project.gates[slot.gate].inputs[slot.index] : { id: selection!.id };
}

/** The selected box. A gate or event that is used more than once has a box for each occurrence. */
export function occurrenceOf({ top, selection }: CommandContext): Occurrence | undefined {
  const scene = top && selection && currentScene();
  const drawing = scene && drawingOf(scene);
  return drawing instanceof FaultTreeDrawing ? drawing.occurrenceOf(selection!) : undefined;
}

/** The gate that takes a new input: the selected gate, or the one above the selected event or transfer. */
export function receivingGate(context: CommandContext): Gate | undefined {
  const occurrence = occurrenceOf(context);
  if (!occurrence) return context.top;
  const showsInputs = occurrence.form === 'open' || occurrence.form === 'collapsed';
  return context.project.gates[(showsInputs ? occurrence : occurrence.parent!).spot.id];
}
