// What one row of a table does to an event or a common cause group.
import { assign } from '../../model/edits/apply';
import { ModelError } from '../../model/base/model-error';
import { listNames } from '../../model/base/names';
import { isBlank, mainNumber, type FailureData } from '../../model/kinds/failure-data';
import { RELIABILITY_NAMES } from '../../model/numbers/reliability';
import type { ModelEvent, Quantity, Reliability, Uncertainty } from '../../model/kinds/types';
import { knownUnit } from '../../model/numbers/units';
import { tidy } from '../../model/numbers/values';
import type { DataRow } from './data-row';
import {
  DATA_FIELDS,
  FIELDS,
  fieldsOf,
  LONG_RUN,
  MODEL_FIELDS,
  modelName,
  TEST_DETAILS,
  type EventSubject,
  type Field,
  type ModelName,
} from './event-fields';
import { nounOf } from './fields';
import { quote, textOf } from '../tables/table';
import { uncertaintyFrom } from './uncertainty-cells';

type Numbers = Partial<Record<Field, Quantity>>;

/** The fields of each reliability model. */
const MODELS: Record<ModelName, { needed: Field[]; optional: Field[] }> = {
  fixed: { needed: ['probability'], optional: [] },
  mission: { needed: ['rate'], optional: ['time', 'onDemand'] },
  tested: { needed: ['rate', 'interval'], optional: TEST_DETAILS },
  repairable: { needed: ['rate', 'repairRate'], optional: ['time'] },
  [LONG_RUN]: { needed: ['rate', 'repairRate'], optional: ['time'] },
  frequency: { needed: ['frequency'], optional: [] },
};
const MODEL_NAMES = Object.keys(MODELS) as ModelName[];
const TYPES: ModelEvent['type'][] = ['basic', 'undeveloped', 'house'];
/** Excel writes truth values in the user's language. */
const TRUE = /^(?:1(?:[.,]0+)?|true|yes|wahr|vrai|verdadero|vero|waar|sant)$/i;
const FALSE = /^(?:0(?:[.,]0+)?|false|no|falsch|faux|falso|onwaar|falskt)$/i;

const nounOfField = (field: Field): string => nounOf(FIELDS[field]);

function reliabilityFrom(before: EventSubject, row: DataRow): Reliability {
  const stored = before.type === 'house' ? {} : fieldsOf(row.context.project, before);
  const given = MODEL_FIELDS.filter((field) => row.cells.has(field));
  const numbers: Numbers = Object.fromEntries(given.map((field) => [field, row.number(field, stored[field])]));
  // Unless the row names a model, the event keeps its own if that takes all the row's numbers, or else gets the first
  // that does.
  const fits = (model: ModelName): boolean =>
    given.every((field) => MODELS[model].needed.includes(field) || MODELS[model].optional.includes(field));
  const stated = row.choice('model', MODEL_NAMES);
  const current = before.type === 'house' ? 'fixed' : modelName(before.reliability);
  const model = stated ?? [current, ...MODEL_NAMES].find(fits);
  if (!model || !fits(model)) {
    const nouns = listNames(given.map(nounOfField));
    const advice = given.includes('probability') ? ', or use the column "Probability on demand"' : '';
    const cause = model ? `the ${model} model does not take its ${nouns}` : `no reliability model takes its ${nouns}`;
    throw new ModelError(`${cause}${given.length > 1 ? ' together' : ''}. Empty one cell${advice}`);
  }
  if (!stated && model !== current) {
    const missing = MODELS[model].needed.find((field) => (numbers[field] ?? stored[field]) === undefined);
    if (missing)
      throw new ModelError(`with its ${listNames(given.map(nounOfField))}, it needs a ${nounOfField(missing)} too`);
    const wasBlank = stored[MODELS[current].needed[0]] === null;
    if (!wasBlank)
      row.warn('data-model-changed', `its reliability model changes from ${current} to ${model}, to fit the row`);
  }
  const fields: Partial<Record<string, Quantity | boolean>> = {};
  for (const field of MODELS[model].needed) fields[field] = (field in numbers ? numbers : stored)[field] ?? null;
  for (const field of MODELS[model].optional) {
    // A row that names the model gives all its fields, so an empty cell clears an optional one.
    const kept = stated && row.columns.has(field) ? undefined : stored[field];
    assign(fields, { [field === 'onDemand' ? 'probability' : field]: numbers[field] ?? kept });
  }
  return (
    model === LONG_RUN ? { type: 'repairable', ...fields, longRun: true } : { type: model, ...fields }
  ) as Reliability;
}

/** A column of units is not read. So refuse a row whose unit differs from the unit in its number's column title. */
function checkUnit(row: DataRow): void {
  const written = row.otherCell(/^units?$/i);
  const given = written === '%' ? { kind: 'probability', hours: 1 } : knownUnit(written);
  const field = row.cells.has('rate') ? 'rate' : 'probability';
  const column = row.columns.get(field);
  // Only the unit of a rate or a probability is checked.
  if (!given || given.kind === 'time' || !column) return;
  // A parameter has its own unit, and a number with a percent sign says what it is.
  const isBareNumber = /^[\d.,][^%]*$/.test(row.text(field) ?? '');
  if (!isBareNumber) return;
  // A probability on demand may stand beside the rate.
  if (given.kind === 'probability' && row.cells.has('onDemand')) return;
  // `given.hours` is the period of a rate, so this is the factor that gives a rate per hour.
  const scale = written === '%' ? 0.01 : 1 / given.hours;
  if (given.kind === knownUnit(column.definition.unit)!.kind && tidy(scale) === tidy(column.scale)) return;
  const title = given.kind === 'rate' ? `Failure rate (${written})` : `Probability${written === '%' ? ' (%)' : ''}`;
  throw new ModelError(
    `its unit is ${quote(written)}, which the column ${quote(column.title)} is not in. Put its number in a column titled "${title}"`,
  );
}

/**
 * Where an event has no fixed probability, the grid shows the name of its reliability model in that column. Such a cell
 * is ignored when it is pasted on an event with that model, and refused on any other.
 */
function ignoreModelName(before: EventSubject, row: DataRow): void {
  const cell = row.cells.get('probability');
  if (!Object.values<unknown>(RELIABILITY_NAMES).includes(cell)) return;
  if (before.type === 'house' || RELIABILITY_NAMES[before.reliability.type] !== cell)
    throw new ModelError(
      `${quote(textOf(cell))} names a reliability model without its numbers. Copy whole rows, which hold them`,
    );
  row.cells.delete('probability');
}

function houseValue(before: EventSubject, row: DataRow): boolean {
  const stray = DATA_FIELDS.find((field) => field !== 'probability' && row.cells.has(field));
  if (stray) throw new ModelError(`it is a house event, which has no ${nounOfField(stray)}`);
  const text = row.text('probability') ?? String(before.type === 'house' && before.value);
  if (TRUE.test(text) || FALSE.test(text)) return TRUE.test(text);
  throw new ModelError(`it is a house event, and ${quote(text)} is not true, false, 1 or 0`);
}

/** A distribution is of a probability, a failure rate or a frequency, so it cannot follow a change between those. */
function keptDistribution(
  { reliability, uncertainty }: FailureData,
  changed: Reliability,
  row: DataRow,
): Uncertainty | undefined {
  const givesOne = row.cells.has('errorFactor') || row.cells.has('distribution');
  const [was, now] = [reliability, changed].map((model) => mainNumber(model).name);
  if (!uncertainty || givesOne || isBlank(reliability) || was === now) return uncertainty;
  row.warn(
    'data-distribution',
    `its ${uncertainty.type} distribution is removed, since that was of a ${was}, not a ${now}`,
  );
  return undefined;
}

/** An empty cell leaves its field as it is. Throws a model error that says what is wrong with the row. */
export function applyEventRow(before: EventSubject, row: DataRow): EventSubject {
  const isNumberGiven = MODEL_FIELDS.some((field) => row.cells.has(field));
  ignoreModelName(before, row);
  checkUnit(row);
  const after: Record<string, unknown> = { ...before };
  assign(after, row.described(before));
  // Only a common cause group has members. A row cannot change its type.
  const type = 'members' in before ? before.type : (row.choice('type', TYPES) ?? before.type);
  if (type === 'house') {
    assign(after, {
      type,
      value: houseValue(before, row),
      reliability: undefined,
      uncertainty: undefined,
      enabler: undefined,
    });
    return after as EventSubject;
  }
  const { project } = row.context;
  assign(after, { type, value: undefined, reliability: reliabilityFrom(before, row) });
  const enabler = 'members' in before ? undefined : row.choice('enabler', ['yes', 'no']);
  if (enabler) assign(after, { enabler: enabler === 'yes' || undefined });
  const [old, now] = [fieldsOf(project, before), fieldsOf(project, after as EventSubject)];
  const changed = old.model !== now.model || MODEL_FIELDS.some((field) => old[field] !== now[field]);
  const kept = before.type === 'house' ? undefined : keptDistribution(before, after.reliability as Reliability, row);
  assign(after, { uncertainty: uncertaintyFrom(kept, row, changed) });
  const hasNumber = MODEL_FIELDS.some((field) => row.columns.has(field) && (now[field] ?? null) !== null);
  if (hasNumber && !isNumberGiven) row.warnOfMissingNumber();
  return after as EventSubject;
}
