// Asks before any edit that would drop, or change the meaning of, something other than what it is aimed at.
import { applyEdit, type Edit } from '../../model/edits/apply';
import { losesAnything, lossesOf, type Losses } from '../../model/edits/losses';
import { plural } from '../../model/base/names';
import { guard } from '../ui/notices';
import { confirmed } from '../ui/overlay';
import { asGesture, currentProject, record } from './document';

/**
 * Like `edit`, but if the edit would lose something, it first lists the losses and asks. With no losses, the edit is
 * made and `after` is called before this returns. A refused edit always throws at once. Later edits that are made with
 * the same `gesture` join its undo step.
 */
export function confirmedEdit<T>(label: string, change: Edit<T>, after?: (made: T) => void, gesture?: object): void {
  const before = currentProject();
  const applied = applyEdit(before, change);
  const losses = lossesOf(before, applied.project);
  const make = (): void => {
    if (gesture) asGesture(gesture, () => record(label, applied));
    else record(label, applied);
    after?.(applied.made);
  };
  if (!losesAnything(losses)) return make();
  guard(async () => {
    if (!(await agreesTo(label, losses))) return;
    // Another tab may have changed or replaced the project.
    if (currentProject() === before) make();
    else throw new Error('The project changed while the question was open, so the edit was not made.');
  });
}

function agreesTo(label: string, { sequences, sentences }: Losses): Promise<boolean> {
  const count = plural(sequences, 'sequence');
  return confirmed({
    title: `${label}?`,
    body: `${sequences > 0 ? `${count} will go.` : 'This affects what you have entered.'} Undo brings everything back.`,
    items: sentences,
    action: sequences > 0 ? `Remove ${count}` : 'Go ahead',
  });
}
