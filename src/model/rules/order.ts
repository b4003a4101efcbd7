// Which cutset rules run, and in what order.
import { perObject } from '../base/maps';
import { byName } from '../base/names';
import type { Project } from '../core/project';
import type { CutsetRule, Id } from '../kinds/types';

/** All rules, in the order in which they run. It must not be given an edit's draft. */
export const rulesInOrder = perObject((rules: Project['cutsetRules']): readonly CutsetRule[] =>
  Object.values(rules).toSorted((a, b) => a.order - b.order || byName(a, b)),
);

/** The rules that can do something. An arm is one "if … then …" clause of a rule. */
export function activeRules(project: Project): CutsetRule[] {
  return rulesInOrder(project.cutsetRules).filter(({ disabled, arms }) => !disabled && arms.length > 0);
}

/** The `order` of a rule that is to run after all others. */
export function nextOrder(project: Project): number {
  return Object.values(project.cutsetRules).reduce((last, { order }) => Math.max(last, order), 0) + 1;
}

export function addedEvents({ arms }: CutsetRule): Id[] {
  return arms.flatMap(({ actions }) => actions.flatMap((action) => (action.type === 'add-event' ? action.id : [])));
}
