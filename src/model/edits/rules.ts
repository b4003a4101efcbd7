// Edits of cutset rules and exclusive groups.
import { ModelError } from '../base/model-error';
import { freeName } from '../base/names';
import { elementOf, namespaceOf, type Project } from '../core/project';
import { usedBy } from '../core/usage';
import type { Named, RuleCondition } from '../kinds/cutset-rule';
import type { CutsetRule, Id, ModelEvent } from '../kinds/types';
import { groupOf } from '../numbers/common-cause';
import { nextOrder, rulesInOrder } from '../rules/order';
import { snapshot } from './apply';
import { addElement } from './elements';

/**
 * For each of THERP's levels of dependence between human errors, the n that turns an error's own probability p into the
 * conditional probability (1 + (n − 1)·p) / n.
 */
export const DEPENDENCE = { low: 20, moderate: 7, high: 2, complete: 1 };
export type DependenceLevel = keyof typeof DEPENDENCE;

export function addRule(draft: Project, fields: Partial<CutsetRule> = {}): Id {
  return addElement(draft, 'cutsetRules', { order: nextOrder(snapshot(draft)), ...fields });
}

/** Moves a rule one place earlier or later. */
export function moveRule(draft: Project, id: Id, step: -1 | 1): void {
  const ids = rulesInOrder(snapshot(draft).cutsetRules).map((rule) => rule.id);
  const [from, to] = [ids.indexOf(id), ids.indexOf(id) + step];
  if (to < 0 || to === ids.length) return;
  const swapped = ids.with(from, ids[to]).with(to, id);
  for (const [index, each] of swapped.entries()) draft.cutsetRules[each].order = index + 1;
}

/** Whether an event can be the later of two dependent human errors. */
export function canDepend(project: Project, event: ModelEvent): boolean {
  return event.type !== 'house' && event.reliability.type === 'fixed' && !groupOf(project, event.id);
}

/**
 * Makes the human error `second` depend on `first`. It adds a likelier event, and a rule that puts it in place of
 * `second` in the cutsets that hold both errors. The new event and `second` share one parameter, so they stay in step.
 */
export function addDependence(draft: Project, first: Id, second: Id, level: DependenceLevel): Id {
  const project = snapshot(draft);
  const event = draft.events[second];
  if (first === second) throw new ModelError('An error cannot depend on itself.');
  if (event.type === 'house' || event.reliability.type !== 'fixed' || !canDepend(project, event))
    throw new ModelError(`${event.name} needs a fixed probability of its own to depend on another error.`);
  const { reliability, uncertainty } = event;
  const n = DEPENDENCE[level];
  // A plain number or a distribution moves into a new parameter. Complete dependence (n = 1) does not use p at all.
  if (n > 1 && (typeof reliability.probability !== 'string' || uncertainty)) {
    const name = freeName(`p_${event.name.replaceAll(/\W/g, '_')}`, namespaceOf(project, 'parameters'));
    const fields = { name, label: `The probability of ${event.name}`, value: reliability.probability };
    reliability.probability = `{${addElement(draft, 'parameters', { ...fields, uncertainty: snapshot(uncertainty) })}}`;
    delete event.uncertainty;
  }
  const isOneParameter = /^\{[^{}]+\}$/.test(String(reliability.probability));
  const p = isOneParameter ? reliability.probability : `(${reliability.probability})`;
  const earlier = project.events[first].name;
  const id = addElement(draft, 'events', {
    name: freeName(`${event.name}-DEP`, namespaceOf(project, 'events')),
    label: `${event.label ?? event.name}, given ${earlier} (${level} dependence)`,
    reliability: { type: 'fixed', probability: n === 1 ? 1 : `(1 + ${n > 2 ? `${n - 1} * ` : ''}${p}) / ${n}` },
  });
  const when: RuleCondition = { type: 'and', of: [first, second].map((each) => ({ type: 'event', id: each })) };
  return addRule(draft, {
    label: `${event.name} has ${level} dependence on ${earlier}`,
    arms: [
      {
        when,
        actions: [
          { type: 'remove-event', id: second },
          { type: 'add-event', id },
        ],
      },
    ],
  });
}

/**
 * Prepares an event or an initiating event for deletion. It leaves its exclusive group, and rules that test or remove
 * it keep only its name, which the checks then report as unknown. A rule that adds the event still blocks the deletion.
 */
export function releaseFromRules(draft: Project, id: Id): void {
  const project = snapshot(draft);
  const released = <T extends Named & { type: string }>(named: T): T =>
    'id' in named && named.id === id ? ({ type: named.type, pattern: elementOf(project, id)!.name } as T) : named;
  const inCondition = (condition: RuleCondition): RuleCondition => {
    if (condition.type === 'not') return { ...condition, of: inCondition(condition.of) };
    return 'of' in condition ? { ...condition, of: condition.of.map(inCondition) } : released(condition);
  };
  for (const user of new Set(usedBy(project, id))) {
    if (user in project.exclusiveGroups)
      draft.exclusiveGroups[user].members = project.exclusiveGroups[user].members.filter((member) => member !== id);
    if (!(user in project.cutsetRules)) continue;
    draft.cutsetRules[user].arms = project.cutsetRules[user].arms.map(({ when, actions }) => ({
      when: inCondition(when),
      actions: actions.map((action) => (action.type === 'remove-event' ? released(action) : action)),
    }));
  }
}
