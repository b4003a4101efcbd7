// Adds elements, and asks for their names.
import type { Spot } from '../../drawing/drawing';
import { describe, locate } from '../../model/core/places';
import { elementOf, type Collection, type ElementOf } from '../../model/core/project';
import type { Edit } from '../../model/edits/apply';
import { addElement, rename } from '../../model/edits/elements';
import { KINDS } from '../../model/kinds/registry';
import type { Id } from '../../model/kinds/types';
import { asGesture, currentProject, edit } from '../state/document';
import { ask } from '../ui/overlay';
import { reveal } from './navigation';

/**
 * Asks for the name of an element or a heading. With `inPlace`, the prompt opens at the selected part of the drawing.
 * The renaming joins the last undo step if that was made with the same `gesture`.
 */
export function askForName(id: Id, { inPlace = true, gesture = {} } = {}): void {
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
export function addAndName(label: string, add: Edit<Spot>, { inPlace = true } = {}): void {
  const gesture = {};
  const spot = asGesture(gesture, () => edit(label, add));
  reveal(spot);
  askForName(spot.id, { inPlace, gesture });
}

/** Adds an element as a "New …" command does. `add` is the edit itself, or the fields that differ from a blank element. */
export function addNew<C extends Collection>(collection: C, add?: Partial<ElementOf<C>> | Edit<Id>): void {
  const change: Edit<Id> = typeof add === 'function' ? add : (draft) => addElement(draft, collection, add);
  addAndName(`New ${KINDS[collection].noun}`, (draft) => ({ id: change(draft) }), { inPlace: false });
}
