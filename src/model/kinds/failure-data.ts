import type { Contents } from './kind';
import type { Quantity, Reliability, Uncertainty } from './types';

/** The data of a basic event or a common cause group. The distribution is of the probability, or else the failure rate. */
export interface FailureData {
  reliability: Reliability;
  uncertainty?: Uncertainty;
}

export function blankReliability(): Reliability {
  return { type: 'fixed', probability: null };
}

export function isBlank(reliability: Reliability): boolean {
  return reliability.type === 'fixed' && reliability.probability === null;
}

const FIELDS = [
  { key: 'probability', name: 'probability', unit: 'probability' },
  { key: 'rate', name: 'failure rate', unit: 'per hour' },
  { key: 'repairRate', name: 'repair rate', unit: 'per hour' },
  { key: 'interval', name: 'test interval', unit: 'hours' },
  { key: 'time', name: 'time', unit: 'hours' },
] as const;

/** The numbers that a reliability model holds, each with its name and its unit. */
export function reliabilityFields(model: Reliability): ((typeof FIELDS)[number] & { quantity: Quantity })[] {
  const numbers = model as Partial<Record<string, Quantity>>;
  const present = FIELDS.filter(({ key }) => numbers[key] !== undefined);
  return present.map((field) => ({ ...field, quantity: numbers[field.key]! }));
}

/** What the analyst has entered as failure data, in the form of a kind's `contents`. */
export function failureContents({ reliability, uncertainty }: FailureData): Contents {
  const numbers = reliabilityFields(reliability).map(({ name, quantity }) => [name, quantity] as const);
  return { ...Object.fromEntries(numbers), distribution: uncertainty };
}
