// The failure data that basic events and common cause groups share, and the names and units of its numbers.
import type { EnteredByNoun } from './kind';
import type { Quantity, Reliability, Uncertainty } from './types';

/** The distribution describes one number of the reliability model, which `mainNumber` picks. */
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

const PROBABILITY = { key: 'probability', name: 'probability', unit: 'probability' } as const;
const RATE = { key: 'rate', name: 'failure rate', unit: 'per hour' } as const;
const FREQUENCY = { key: 'frequency', name: 'frequency', unit: 'per year' } as const;
const FIELDS = [
  PROBABILITY,
  RATE,
  { key: 'repairRate', name: 'repair rate', unit: 'per hour' },
  { key: 'interval', name: 'test interval', unit: 'hours' },
  { key: 'time', name: 'time', unit: 'hours' },
  { key: 'firstTest', name: 'first test', unit: 'hours' },
  { key: 'coverage', name: 'test coverage', unit: 'probability' },
  { key: 'repairTime', name: 'repair time', unit: 'hours' },
  { key: 'detectedRate', name: 'detected failure rate', unit: 'per hour' },
  FREQUENCY,
] as const;

type ReliabilityField = (typeof FIELDS)[number] & { quantity: Quantity };

/** The numbers that a reliability model holds, each with its name and its unit. */
export function reliabilityFields(model: Reliability): ReliabilityField[] {
  const numbers = model as Partial<Record<string, Quantity>>;
  if (model.type === 'fixed') return [{ quantity: model.probability, ...PROBABILITY }];
  const present = FIELDS.filter(({ key }) => numbers[key] !== undefined);
  // `quantity` comes before the spread. Otherwise V8 gives each object its own hidden class, which is slow.
  return present.map((field) => ({ quantity: numbers[field.key]!, ...field }));
}

/** The number that a distribution describes: a fixed probability, a frequency, or else the failure rate. */
export function mainNumber(model: Reliability): ReliabilityField {
  if (model.type === 'fixed') return { ...PROBABILITY, quantity: model.probability };
  return model.type === 'frequency' ? { ...FREQUENCY, quantity: model.frequency } : { ...RATE, quantity: model.rate };
}

/** Whether a tested model has more than a failure rate and a test interval. */
export function hasTestDetails(model: Reliability): boolean {
  return (
    model.type === 'tested' &&
    (model.firstTest ?? model.coverage ?? model.repairTime ?? model.detectedRate) !== undefined
  );
}

/** The version of the project file that a reliability model needs. */
export function reliabilityFileVersion(model: Reliability): number {
  return model.type === 'frequency' || hasTestDetails(model) ? 2 : 1;
}

/** What the analyst has entered as failure data, in the form of a kind's `askBeforeLosing`. */
export function enteredFailureData({ reliability, uncertainty }: FailureData): EnteredByNoun {
  const numbers = reliabilityFields(reliability).map(({ name, quantity }) => [name, quantity] as const);
  return { ...Object.fromEntries(numbers), distribution: uncertainty };
}
