import type { Described, ModelEvent } from '../kinds/types';

/**
 * What stands for an event that is set true or false, which is usually a house event. An event that is given as a
 * frequency and set false gets the frequency 0 instead, since a house event would turn the frequencies of the gates
 * above it into probabilities.
 */
export function constantEvent(named: Described, value: boolean, isFrequency: boolean): ModelEvent {
  return isFrequency && !value
    ? { ...named, type: 'basic', reliability: { type: 'frequency', frequency: 0 } }
    : { ...named, type: 'house', value };
}
