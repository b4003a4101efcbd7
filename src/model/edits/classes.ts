// Edits of the severity classes of a measure, which is a scale such as fatalities. A sequence or a consequence can
// spread its outcome over the classes. Its `distributions` then holds a share for each, by measure and by class.
import { ModelError } from '../base/model-error';
import { newId, numberedName } from '../base/names';
import { allBranches } from '../core/event-tree';
import type { Project } from '../core/project';
import type { Amounts, Id, Quantity } from '../kinds/types';
import { assign } from './apply';
import { cleanName, withEntry } from './elements';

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

/** Every sequence and consequence that can hold values and class shares of measures. */
export function amountsInProject(draft: Project): Amounts[] {
  return [...Object.values(draft.consequences), ...allBranches(draft).flatMap(({ sequence }) => sequence ?? [])];
}

/** Removes a class, and its share from every sequence and consequence. */
export function removeClass(draft: Project, measure: Id, id: Id): void {
  const rest = draft.measures[measure].classes!.filter((each) => each.id !== id);
  assign(draft.measures[measure], { classes: rest.length > 0 ? rest : undefined });
  for (const holder of amountsInProject(draft)) {
    if (holder.distributions?.[measure]?.[id] !== undefined)
      assign(holder, { distributions: withShare(holder.distributions, measure, id, null) });
  }
}

type Shares = Amounts['distributions'];

/** A copy of the shares with that of one class set or, given `null`, removed. */
export function withShare(shares: Shares, measure: Id, id: Id, share: Quantity): Shares {
  return withEntry(shares, measure, withEntry(shares?.[measure], id, share));
}
