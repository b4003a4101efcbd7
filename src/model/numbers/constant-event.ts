import type { Described, ModelEvent } from '../kinds/types';

/**
 * What stands for an event that is set true or false. A false frequency event stays one, since a house event would turn
 * the frequencies of the gates above it into probabilities.
 */
export function constantEvent(named: Described, value: boolean, isFrequency: boolean): ModelEvent {
  return isFrequency && !value
    ? { ...named, type: 'basic', reliability: { type: 'frequency', frequency: 0 } }
    : { ...named, type: 'house', value };
}
