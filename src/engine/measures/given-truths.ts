// Decides whether a what-if question, which sets some events true or false, can be answered from what is already
// solved.
import type { Truths } from '../../model/analysis/truths';
import type { Project } from '../../model/core/project';
import type { Id } from '../../model/kinds/types';
import { groupOf, withCommonCauses } from '../../model/numbers/common-cause';
import { orUnknown, type Values } from '../../model/numbers/values';
import { activeRules } from '../../model/rules/order';

/**
 * The probabilities, 0 or 1, under which an exact function that is already solved gives the value with some events set
 * true or false. It is undefined if the model has to be solved again for that. `project` is the model as drawn.
 */
export function probabilitiesFor(project: Project, values: Values, truths: Truths): Map<Id, number> | undefined {
  // A true event is in no cutset, so the rules then act on other cutsets.
  if (activeRules(project).length > 0) return undefined;
  const severalTrue = ({ members }: { members: Id[] }): boolean => members.filter((id) => truths.get(id)).length > 1;
  return Object.values(project.exclusiveGroups).some(severalTrue)
    ? undefined
    : inCutsets(project, values, truths, 1, 0);
}

/**
 * Translates `truths` to the events that cutsets and diagrams hold, in which common cause groups are expanded, and maps
 * each to `whenTrue` or `whenFalse`. It is undefined if that cannot be done, as when an event was solved as a constant
 * of the other value.
 */
export function inCutsets<T>(
  project: Project,
  values: Values,
  truths: Truths,
  whenTrue: T,
  whenFalse: T,
): Map<Id, T> | undefined {
  const { events } = withCommonCauses(project);
  const given = new Map<Id, T>();
  for (const [id, truth] of truths) {
    const group = groupOf(project, id);
    // A member of a common cause group is true if it fails alone, which is the event with the id `GROUP+MEMBER`. To be
    // false, it would have to be taken out of the common events.
    const event = events[group ? `${group.id}+${id}` : id];
    if (!event || (group && !truth)) return undefined;
    const isZero = event.type !== 'house' && orUnknown(() => values.probability(event)) === 0;
    // This is the value that the event was compiled to, or undefined if it is a variable.
    const constant = event.type === 'house' ? event.value : isZero ? false : undefined;
    if (constant === undefined) given.set(event.id, truth ? whenTrue : whenFalse);
    else if (constant !== truth) return undefined;
  }
  return given;
}
