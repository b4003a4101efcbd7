// Plans one change to many events: a field is set or multiplied, or an attribute is set.
import { attributeOf } from '../../model/analysis/event-groups';
import { ModelError } from '../../model/base/model-error';
import { listNames, plural } from '../../model/base/names';
import type { Project } from '../../model/core/project';
import { setAttribute } from '../../model/edits/attributes';
import type { Id, ModelEvent } from '../../model/kinds/types';
import { groupOf } from '../../model/numbers/common-cause';
import { readExpression } from '../../model/numbers/typed-numbers';
import { tidy } from '../../model/numbers/values';
import { DATA_FIELDS, FIELDS, fieldsOf, MODEL_FIELDS, type Field } from './event-fields';
import { nounOf, showQuantity, TEXT_KEYS } from './fields';
import type { DataChange, DataPlan, DataProblem, PlanOptions } from './plan';
import { planColumn } from './plan-block';

export const BULK_NUMBERS: Field[] = [...MODEL_FIELDS, 'errorFactor'];
export const BULK_FIELDS: Field[] = [...BULK_NUMBERS, ...TEXT_KEYS];

export type BulkChange =
  { type: 'set' | 'multiply'; field: Field; text: string } | { type: 'attribute'; name: string; text: string };

const POSITION = { file: 'The change' };

/** Events that cannot take the change are left as they are, and a warning names them. */
export function planBulk(project: Project, ids: readonly Id[], change: BulkChange, options?: PlanOptions): DataPlan {
  const events = ids.map((id) => project.events[id]);
  if (change.type === 'attribute') return planAttribute(events, change.name.trim(), change.text.trim());
  const { type, field, text } = change;
  const problems: DataProblem[] = [];
  /** The events that have not been left out so far. */
  let taking = events;
  const leaveOut = (reason: string, isLeft: (event: ModelEvent) => boolean): void => {
    const names = taking.filter(isLeft).map(({ name }) => name);
    taking = taking.filter((event) => !isLeft(event));
    const cause = `Not changed, since ${reason}: ${listNames(names, 6)}`;
    if (names.length > 0) problems.push({ severity: 'warning', code: 'data-left-out', position: POSITION, cause });
  };
  const stored = (event: ModelEvent): ReturnType<typeof fieldsOf>[Field] => fieldsOf(project, event)[field];
  if (DATA_FIELDS.includes(field)) {
    leaveOut('a house event has no such number', (event) => event.type === 'house');
    leaveOut('a member of a common cause group takes its data from the group', ({ id }) => !!groupOf(project, id));
  }
  if (type === 'multiply')
    leaveOut(`there is no ${nounOf(FIELDS[field])} to multiply`, (event) => (stored(event) ?? null) === null);
  if (taking.length === 0) return { kind: 'events', changes: [], problems, unchanged: 0, unknown: 0 };
  const factor = type === 'multiply' ? readFactor(project, text) : NaN;
  const cellOf = (event: ModelEvent): string | number => {
    if (type === 'set') return text;
    const before = stored(event)!;
    return typeof before === 'number'
      ? tidy(before * factor)
      : `(${showQuantity(project, before).replace(/^=/, '')}) * ${factor}`;
  };
  const cells = taking.map((event) => ({ target: event.id, cell: cellOf(event) }));
  const plan = planColumn(project, 'events', { title: FIELDS[field].title, field }, cells, options);
  return { ...plan, problems: [...problems, ...plan.problems] };
}

function readFactor(project: Project, text: string): number {
  const factor = readExpression(project, text);
  if (typeof factor !== 'number') throw new ModelError('The factor must be a plain number, such as 10 or 0.5.');
  return factor;
}

function planAttribute(events: readonly ModelEvent[], name: string, value: string): DataPlan {
  if (name === '') throw new ModelError(`Name the attribute to set on the ${plural(events.length, 'event')}.`);
  const changes = events.flatMap((event): DataChange | [] => {
    const before = attributeOf(event, name) ?? '';
    if (before === value) return [];
    const write = (draft: Project): void => setAttribute(draft.events[event.id], name, value);
    const fields = [{ title: name, before, after: value }];
    return { position: POSITION, id: event.id, noun: 'event', name: event.name, added: false, fields, write };
  });
  return { kind: 'events', changes, problems: [], unchanged: events.length - changes.length, unknown: 0 };
}
