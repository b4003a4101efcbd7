import type { Spot } from '../../drawing/drawing';
import type { Edit } from '../../model/edits/apply';
import { rename } from '../../model/edits/elements';
import { describe, locate } from '../../model/core/places';
import { elementOf } from '../../model/core/project';
import type { Id } from '../../model/kinds/types';
import { asGesture, currentProject, edit } from '../state/document';
import { reveal } from './navigation';
import { ask } from '../ui/overlay';

/** Of an element or a heading. */
export function askForName(id: Id, inPlace = true, gesture: object = {}): void {
  const project = currentProject();
  const found = locate(project, id);
  ask({
    title: `Name of ${describe(project, id)}`,
    initial: (found?.kind === 'heading' ? found.heading : elementOf(project, id))!.name,
    inPlace,
    submit: (text) => asGesture(gesture, () => edit('Rename', (draft) => rename(draft, id, text))),
  });
}

/** Adds something, shows it and asks for its name, as one undo step. */
export function addAndName(label: string, add: Edit<Spot>, inPlace = true): void {
  const gesture = {};
  const spot = asGesture(gesture, () => edit(label, add));
  reveal(spot);
  askForName(spot.id, inPlace, gesture);
}
