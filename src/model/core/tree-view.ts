// Whether an event tree is drawn as a human reliability tree. The choice is kept in an attribute, so that it makes no
// result stale.
import type { EventTree } from '../kinds/types';

export const HUMAN_RELIABILITY = { name: 'view', value: 'human-reliability' };

export function inHumanReliabilityView({ attributes = [] }: EventTree): boolean {
  return attributes.some(({ name, value }) => name === HUMAN_RELIABILITY.name && value === HUMAN_RELIABILITY.value);
}
