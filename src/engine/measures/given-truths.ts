// Decides whether a what-if question, which sets some events true or false, can be answered from what is already
// solved.
import type { Truths } from '../../model/analysis/truths';
import type { Project } from '../../model/core/project';
import type { Id } from '../../model/kinds/types';
import { groupOf, withCommonCauses } from '../../model/numbers/common-cause';
import { orUnknown, type Values } from '../../model/numbers/values';
import { activeRules } from '../../model/rules/order';

/**
 * The probability, 0 or 1, to give each event of `truths`, so that evaluating a solved BDD again answers the question.
 * It is undefined if the model has to be solved again instead. `project` is the model as drawn, with its common cause
 * groups not yet expanded.
 */
export function probabilitiesFor(project: Project, values: Values, truths: Truths): Map<Id, number> | undefined {
  // An event that is set true drops out of the cutsets. Cutset rules would then match other cutsets than they did when
  // the model was solved.
  if (activeRules(project).length > 0) return undefined;
  // The solved logic lets at most one member of an exclusive group be true, so it cannot answer for two.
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
    // A member of a common cause group is the OR of its own failure, which has the id `GROUP+MEMBER`, and the common
    // failures that include it. Setting the first true makes the member true. To make it false, the common failures
    // would have to stop failing it but still fail the others, which no value of theirs can say.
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
