// The classes of a measure, and the shares that sequences and consequences give them.
import { ModelError } from '../base/model-error';
import { newId, numberedName } from '../base/names';
import { branchesBelow } from '../core/event-tree';
import type { Project } from '../core/project';
import type { Id, Quantity, Sequence } from '../kinds/types';
import { assign } from './apply';
import { cleanName, withNumber } from './elements';

export function addClass(draft: Project, measure: Id): void {
  const classes = (draft.measures[measure].classes ??= []);
  classes.push({ id: newId(), name: numberedName('class ', classes) });
}

export function renameClass(draft: Project, measure: Id, id: Id, text: string): void {
  const [classes, name] = [draft.measures[measure].classes!, cleanName(text)];
  if (classes.some((each) => each.id !== id && each.name === name))
    throw new ModelError(`There is a class named ${name} already.`);
  classes.find((each) => each.id === id)!.name = name;
}

/** Its shares go with it. */
export function removeClass(draft: Project, measure: Id, id: Id): void {
  const rest = draft.measures[measure].classes!.filter((each) => each.id !== id);
  assign(draft.measures[measure], { classes: rest.length > 0 ? rest : undefined });
  const sequences = Object.values(draft.eventTrees).flatMap(({ root }) =>
    branchesBelow(root).map(({ sequence }) => sequence),
  );
  for (const holder of [...Object.values(draft.consequences), ...sequences]) {
    if (holder?.distributions?.[measure]?.[id] !== undefined)
      assign<Sequence>(holder, { distributions: withShare(holder.distributions, measure, id, null) });
  }
}

/** Sets or, with `null`, removes the share of one class. */
export function withShare(
  distributions: Sequence['distributions'],
  measure: Id,
  id: Id,
  share: Quantity,
): Sequence['distributions'] {
  const changed = { ...distributions };
  assign(changed, { [measure]: withNumber(distributions?.[measure], id, share) });
  return Object.keys(changed).length > 0 ? changed : undefined;
}
