// The columns of a table of events, for both directions.
import { showExpression } from '../../model/expression/typed';
import type { Project } from '../../model/project';
import type { CommonCauseGroup, ModelEvent, Quantity, Reliability } from '../../model/schema';
import type { FieldUnit } from '../../model/units';

/** What a row can name. A group holds the number of its members. */
export type Subject = ModelEvent | CommonCauseGroup;

export interface FieldDefinition {
  title: string;
  /** Other titles, in lower case. */
  aliases: string[];
  /** Titles that mean this only where the table has none of the others. */
  vague?: string[];
  /** Of a column of numbers. */
  unit?: FieldUnit | 'factor';
}

const DEFINITIONS = {
  name: {
    title: 'Name',
    aliases: ['event name', 'basic event name'],
    vague: ['event', 'basic event', 'id', 'event id', 'identifier'],
  },
  type: { title: 'Event type', aliases: [] },
  model: { title: 'Reliability model', aliases: [], vague: ['model'] },
  probability: {
    title: 'Probability',
    aliases: ['prob', 'failure probability'],
    vague: ['p', 'q', 'unavailability', 'value'],
    unit: 'probability',
  },
  rate: { title: 'Failure rate, per hour', aliases: ['rate', 'lambda', 'λ'], unit: 'per hour' },
  time: { title: 'Time, hours', aliases: ['mission time'], unit: 'hours' },
  onDemand: { title: 'Probability on demand', aliases: [], unit: 'probability' },
  interval: { title: 'Test interval, hours', aliases: ['interval'], unit: 'hours' },
  repairRate: { title: 'Repair rate, per hour', aliases: ['mu', 'μ'], unit: 'per hour' },
  errorFactor: { title: 'Error factor', aliases: ['ef', 'lognormal error factor'], unit: 'factor' },
  level: { title: 'Error factor level', aliases: [], unit: 'probability' },
  label: { title: 'Description', aliases: ['label'] },
  source: { title: 'Source', aliases: [], vague: ['reference'] },
  note: { title: 'Note', aliases: ['notes'], vague: ['comment', 'comments'] },
} satisfies Record<string, FieldDefinition>;

export type Field = keyof typeof DEFINITIONS;
export const FIELDS: Record<Field, FieldDefinition> = DEFINITIONS;
export const FIELD_KEYS = Object.keys(FIELDS) as Field[];

/** They are written for the reader, and passed over on the way back in. */
export const DERIVED_TITLES = { value: 'Calculated probability', basis: 'Calculated from' };

export const LONG_RUN = 'repairable long run';
export type ModelName = Reliability['type'] | typeof LONG_RUN;

export function modelName(reliability: Reliability): ModelName {
  return reliability.type === 'repairable' && reliability.longRun ? LONG_RUN : reliability.type;
}

/** What each field holds, as it is stored. */
export function fieldsOf(subject: Subject): Partial<Record<Field, Quantity>> {
  const { name, label, source, note } = subject;
  const common = { name, label, source, note, type: 'members' in subject ? undefined : subject.type };
  if (subject.type === 'house') return { ...common, probability: String(subject.value) };
  const { type, probability, ...numbers } = subject.reliability as { type: string; probability?: Quantity };
  const spread =
    'uncertainty' in subject && subject.uncertainty?.type === 'lognormal' ? subject.uncertainty : undefined;
  return {
    ...numbers,
    ...common,
    model: modelName(subject.reliability),
    [type === 'fixed' ? 'probability' : 'onDemand']: probability,
    errorFactor: spread?.errorFactor,
    level: spread?.level,
  };
}

/** As it is typed: with the names of parameters, and every digit. */
export function showField(project: Project, field: Field, value: Quantity | undefined): string {
  return FIELDS[field].unit ? showExpression(project, value) : String(value ?? '');
}
