// Edits of an event's type and of its failure data.
import { ModelError } from '../base/model-error';
import type { Project } from '../core/project';
import { blankReliability, mainNumber } from '../kinds/failure-data';
import type { Id, ModelEvent, Quantity, Reliability } from '../kinds/types';
import { assign } from './apply';

export function setEventType(draft: Project, id: Id, type: ModelEvent['type']): void {
  const event: Record<string, unknown> = draft.events[id];
  if (event.type === type) return;
  if (type === 'house')
    assign(event, { value: false, reliability: undefined, uncertainty: undefined, enabler: undefined });
  else if (event.type === 'house') assign(event, { value: undefined, reliability: blankReliability() });
  event.type = type;
}

/** Sets an event's fixed probability, its frequency, or else its failure rate. */
export function setEventNumber(draft: Project, id: Id, number: Quantity): void {
  const event = draft.events[id];
  if (event.type === 'house') throw new ModelError(`${event.name} is a house event, which is true or false.`);
  const group = Object.values(draft.commonCauseGroups).find(({ members }) => members.includes(id));
  if (group)
    throw new ModelError(`${event.name} takes its number from the common cause group ${group.name}. Change it there.`);
  Object.assign(event.reliability, { [mainNumber(event.reliability).key]: number });
}

/**
 * Changes the reliability model of an event or a common cause group. The failure rate is kept, but a probability is
 * never read as a rate, nor a rate as a probability.
 */
export function setReliabilityType(draft: Project, id: Id, type: Reliability['type']): void {
  const event = draft.events[id] ?? draft.commonCauseGroups[id];
  if (event.type === 'house' || event.reliability.type === type) return;
  const rate = 'rate' in event.reliability ? event.reliability.rate : null;
  const models: { [T in Reliability['type']]: Extract<Reliability, { type: T }> } = {
    fixed: { type: 'fixed', probability: null },
    mission: { type: 'mission', rate },
    tested: { type: 'tested', rate, interval: null },
    repairable: { type: 'repairable', rate, repairRate: null },
    frequency: { type: 'frequency', frequency: null },
  };
  // A distribution of a probability cannot become that of a failure rate, nor the other way round.
  if ('uncertainty' in event && mainNumber(event.reliability).key !== mainNumber(models[type]).key)
    delete event.uncertainty;
  // Only an event with a failure rate has a choice between initiating a gate's failure and merely enabling it.
  if ('enabler' in event && (type === 'fixed' || type === 'frequency')) delete event.enabler;
  event.reliability = models[type];
}
