import { ModelError } from '../base/model-error';
import type { Project } from '../core/project';
import { blankReliability } from '../kinds/failure-data';
import type { Id, ModelEvent, Quantity, Reliability } from '../kinds/types';
import { assign } from './apply';

export function setEventType(draft: Project, id: Id, type: ModelEvent['type']): void {
  const event: Record<string, unknown> = draft.events[id];
  if (event.type === type) return;
  if (type === 'house') assign(event, { value: false, reliability: undefined, uncertainty: undefined });
  else if (event.type === 'house') assign(event, { value: undefined, reliability: blankReliability() });
  event.type = type;
}

/** Sets an event's probability if that is fixed, and otherwise its failure rate. */
export function setEventNumber(draft: Project, id: Id, number: Quantity): void {
  const event = draft.events[id];
  if (event.type === 'house') throw new ModelError(`${event.name} is a house event, which is true or false.`);
  const group = Object.values(draft.commonCauseGroups).find(({ members }) => members.includes(id));
  if (group)
    throw new ModelError(`${event.name} takes its number from the common cause group ${group.name}. Change it there.`);
  if (event.reliability.type === 'fixed') event.reliability.probability = number;
  else event.reliability.rate = number;
}

/**
 * Changes the reliability model of an event or a common cause group. The failure rate is kept, but a probability is
 * never read as a rate, nor a rate as a probability.
 */
export function setReliabilityType(draft: Project, id: Id, type: Reliability['type']): void {
  const event = draft.events[id] ?? draft.commonCauseGroups[id];
  if (event.type === 'house' || event.reliability.type === type) return;
  const rate = event.reliability.type === 'fixed' ? null : event.reliability.rate;
  const models: { [T in Reliability['type']]: Extract<Reliability, { type: T }> } = {
    fixed: { type: 'fixed', probability: null },
    mission: { type: 'mission', rate },
    tested: { type: 'tested', rate, interval: null },
    repairable: { type: 'repairable', rate, repairRate: null },
  };
  // A distribution of a probability cannot become that of a failure rate, nor the other way round.
  if ('uncertainty' in event && [event.reliability.type, type].includes('fixed')) delete event.uncertainty;
  event.reliability = models[type];
}
