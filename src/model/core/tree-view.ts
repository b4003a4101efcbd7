// How an event tree is drawn. The choice is kept as an attribute, which no fingerprint covers.
import type { EventTree } from '../kinds/types';

export const HUMAN_RELIABILITY = { name: 'view', value: 'human-reliability' };

export function inHumanReliabilityView({ attributes = [] }: EventTree): boolean {
  return attributes.some(({ name, value }) => name === HUMAN_RELIABILITY.name && value === HUMAN_RELIABILITY.value);
}
