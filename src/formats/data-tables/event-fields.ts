// The columns of a table of events, for both import and export.
import type { FailureData } from '../../model/kinds/failure-data';
import { dataInUse } from '../../model/numbers/common-cause';
import { assign } from '../../model/edits/apply';
import type { Project } from '../../model/core/project';
import type { CommonCauseGroup, ModelEvent, Quantity, Reliability } from '../../model/kinds/types';
import { TEXT_FIELDS, type FieldDefinition, type Titles } from './fields';
import { UNCERTAINTY_FIELDS, uncertaintyFields } from './uncertainty-cells';

/** What a row can name. A common cause group holds the failure data of its members. */
export type EventSubject = ModelEvent | CommonCauseGroup;

/** A `vague` title counts only where the table has no better one. `onlyIf` leaves an empty column out of an export. */
const DEFINITIONS = {
  name: {
    title: 'Name',
    aliases: ['event name', 'basic event name'],
    vague: ['event', 'basic event', 'id', 'event id', 'identifier'],
  },
  type: { title: 'Event type' },
  model: { title: 'Reliability model', vague: ['model'] },
  probability: {
    title: 'Probability',
    aliases: ['prob', 'failure probability'],
    vague: ['p', 'q', 'unavailability', 'value'],
    unit: 'probability',
  },
  rate: { title: 'Failure rate, per hour', aliases: ['rate', 'lambda', 'λ'], unit: 'per hour' },
  time: { title: 'Time, hours', aliases: ['mission time'], unit: 'hours' },
  onDemand: { title: 'Probability on demand', unit: 'probability' },
  interval: { title: 'Test interval, hours', aliases: ['interval'], unit: 'hours' },
  repairRate: { title: 'Repair rate, per hour', aliases: ['mu', 'μ'], unit: 'per hour' },
  firstTest: { title: 'First test, hours', unit: 'hours', onlyIf: 'filled' },
  coverage: { title: 'Test coverage', aliases: ['proof test coverage'], unit: 'probability', onlyIf: 'filled' },
  repairTime: { title: 'Repair time, hours', unit: 'hours', onlyIf: 'filled' },
  detectedRate: { title: 'Detected failure rate, per hour', unit: 'per hour', onlyIf: 'filled' },
  frequency: { title: 'Event frequency, per year', unit: 'per year', onlyIf: 'filled' },
  enabler: { title: 'Enabler', onlyIf: 'filled' },
  ...UNCERTAINTY_FIELDS,
  ...TEXT_FIELDS,
  group: { title: 'Common cause group', onlyIf: 'filled' },
} satisfies Record<string, FieldDefinition>;

export type Field = keyof typeof DEFINITIONS;
export const FIELDS: Record<Field, FieldDefinition> = DEFINITIONS;

export const TEST_DETAILS: Field[] = ['firstTest', 'coverage', 'repairTime', 'detectedRate'];
/** The numbers that a reliability model can have. */
export const MODEL_FIELDS: Field[] = [
  'probability',
  'rate',
  'time',
  'onDemand',
  'interval',
  'repairRate',
  ...TEST_DETAILS,
  'frequency',
];
/** The fields that a member of a common cause group takes from the group. */
export const DATA_FIELDS: Field[] = ['model', ...MODEL_FIELDS, 'errorFactor', 'level', 'distribution'];

/** The calculated columns, which are exported and never read. */
export const DERIVED_TITLES = { value: 'Calculated probability', basis: 'Calculated from' };

export const EVENT_TITLES: Titles = {
  fields: FIELDS,
  derived: Object.values(DERIVED_TITLES),
  // These titles tell a table of events from the other kinds.
  signature: [FIELDS.type.title, FIELDS.model.title, DERIVED_TITLES.value],
};

export const LONG_RUN = 'repairable long run';
export type ModelName = Reliability['type'] | typeof LONG_RUN;

export function modelName(reliability: Reliability): ModelName {
  return reliability.type === 'repairable' && reliability.longRun ? LONG_RUN : reliability.type;
}

/** An event with the number and the distribution that the analysis uses, which for a member are its group's. */
export function eventInUse(project: Project, event: ModelEvent): ModelEvent {
  return event.type === 'house' ? event : withFailureData(event, dataInUse(project, event));
}

export function withFailureData<S extends FailureData>(subject: S, { reliability, uncertainty }: FailureData): S {
  const changed: FailureData = { ...subject };
  assign(changed, { reliability, uncertainty });
  return changed as S;
}

/** The stored value of each field of an event or a group, by the field's key. */
export function fieldsOf(project: Project, subject: EventSubject): Partial<Record<Field, Quantity>> {
  const { name, label, source, note } = subject;
  const common = { name, label, source, note, type: 'members' in subject ? undefined : subject.type };
  if (subject.type === 'house') return { ...common, probability: String(subject.value) };
  const { type, probability, ...numbers } = subject.reliability as { type: string; probability?: Quantity };
  return {
    ...numbers,
    ...common,
    enabler: 'enabler' in subject && subject.enabler ? 'yes' : undefined,
    ...uncertaintyFields(project, subject.uncertainty),
    model: modelName(subject.reliability),
    // A model that is not fixed stores its probability on demand as `probability`.
    [type === 'fixed' ? 'probability' : 'onDemand']: probability,
  };
}
