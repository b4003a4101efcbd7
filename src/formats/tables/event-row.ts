// What one row of a table does to an event.
import { groupOf } from '../../model/common-cause';
import { assign } from '../../model/edits/apply';
import { ModelError } from '../../model/model-error';
import { listNames } from '../../model/names';
import type { Project } from '../../model/project';
import type { BasicEvent, Expression, ModelEvent, Quantity, Reliability } from '../../model/schema';
import { readCellNumber, type NumberColumn } from './cell-numbers';
import {
  FIELDS,
  fieldsOf,
  LONG_RUN,
  modelName,
  showField,
  type Field,
  type ModelName,
  type Subject,
} from './event-fields';
import { keyOf } from './header';
import { cleanText, quote, type ReadCell } from './table';

export interface EventRow {
  /** Those that are not empty. */
  cells: Map<Field, Exclude<ReadCell, object>>;
  columns: Map<Field, NumberColumn>;
  warn: (code: string, cause: string) => void;
}

type Numbers = Partial<Record<Field, Expression>>;

/** The fields of each model. It can do without those in `optional`. */
const MODELS: Record<ModelName, { needed: Field[]; optional: Field[] }> = {
  fixed: { needed: ['probability'], optional: [] },
  mission: { needed: ['rate'], optional: ['time', 'onDemand'] },
  tested: { needed: ['rate', 'interval'], optional: [] },
  repairable: { needed: ['rate', 'repairRate'], optional: ['time'] },
  [LONG_RUN]: { needed: ['rate', 'repairRate'], optional: ['time'] },
};
const MODEL_NAMES = Object.keys(MODELS) as ModelName[];
export const MODEL_FIELDS: Field[] = ['probability', 'rate', 'time', 'onDemand', 'interval', 'repairRate'];
const TYPES: ModelEvent['type'][] = ['basic', 'undeveloped', 'house'];
/** As Excel writes them in some of its languages. */
const TRUE = /^(?:1(?:[.,]0+)?|true|yes|wahr|vrai|verdadero|vero|waar|sant)$/i;
const FALSE = /^(?:0(?:[.,]0+)?|false|no|falsch|faux|falso|onwaar|falskt)$/i;

const nounOf = (field: Field): string => FIELDS[field].title.split(',')[0].toLowerCase();

/** The editor's own words are taken too, such as "Basic event" and "Periodically tested". */
function choiceOf<T extends string>({ cells }: EventRow, field: Field, choices: readonly T[]): T | undefined {
  if (!cells.has(field)) return undefined;
  const text = String(cells.get(field));
  const key = keyOf(text).replace(/^periodically|(?:event|probability)$/, '');
  const choice = choices.find((each) => keyOf(each) === key);
  if (choice) return choice;
  throw new ModelError(`its ${nounOf(field)}, ${quote(text)}, is none of ${listNames(choices)}`);
}

/** A cell that says what is stored keeps it, so that an exported table changes nothing. */
function numbersOf(project: Project, before: Subject, { cells, columns }: EventRow): Numbers {
  const stored = fieldsOf(before);
  const numbers: Numbers = {};
  for (const [field, cell] of cells) {
    const column = columns.get(field)!;
    if (!FIELDS[field].unit) continue;
    const same = typeof stored[field] === 'string' && cell === showField(project, field, stored[field]).trim();
    try {
      numbers[field] =
        same && column.scale === 1 && before.type !== 'house' ? stored[field]! : readCellNumber(project, cell, column);
    } catch (error) {
      throw error instanceof ModelError
        ? new ModelError(`in the column ${quote(column.title)}, ${error.message}`)
        : error;
    }
  }
  return numbers;
}

function reliabilityFrom(before: Subject, numbers: Numbers, row: EventRow): Reliability {
  const given = MODEL_FIELDS.filter((field) => field in numbers);
  const fits = (model: ModelName): boolean =>
    given.every((field) => MODELS[model].needed.includes(field) || MODELS[model].optional.includes(field));
  const stated = choiceOf(row, 'model', MODEL_NAMES);
  const current = before.type === 'house' ? 'fixed' : modelName(before.reliability);
  const model = stated ?? [current, ...MODEL_NAMES].find(fits);
  if (!model || !fits(model)) {
    const nouns = listNames(given.map(nounOf));
    const advice = given.includes('probability') ? ', or use the column "Probability on demand"' : '';
    const cause = model ? `the ${model} model does not take its ${nouns}` : `no reliability model takes its ${nouns}`;
    throw new ModelError(`${cause}${given.length > 1 ? ' together' : ''}. Empty one cell${advice}`);
  }
  const stored = before.type === 'house' ? {} : fieldsOf(before);
  if (!stated && model !== current) {
    const missing = MODELS[model].needed.find((field) => (numbers[field] ?? stored[field]) === undefined);
    if (missing) throw new ModelError(`with its ${listNames(given.map(nounOf))}, it needs a ${nounOf(missing)} too`);
    if (stored[MODELS[current].needed[0]] !== null)
      row.warn('data-model-changed', `its reliability model changes from ${current} to ${model}, to fit the row`);
  }
  const fields: Partial<Record<string, Quantity | boolean>> = {};
  for (const field of MODELS[model].needed) fields[field] = numbers[field] ?? stored[field] ?? null;
  for (const field of MODELS[model].optional) {
    // A row that names the model gives the whole of it.
    const kept = stated && row.columns.has(field) ? undefined : stored[field];
    assign(fields, { [field === 'onDemand' ? 'probability' : field]: numbers[field] ?? kept });
  }
  return (
    model === LONG_RUN ? { type: 'repairable', ...fields, longRun: true } : { type: model, ...fields }
  ) as Reliability;
}

function withUncertainty(event: BasicEvent, changed: boolean, { errorFactor, level }: Numbers, row: EventRow): void {
  const { uncertainty } = event;
  const lognormal = uncertainty?.type === 'lognormal' ? uncertainty : undefined;
  const factor = errorFactor ?? lognormal?.errorFactor;
  if (factor !== undefined) {
    const spread = { ...lognormal, type: 'lognormal' as const, errorFactor: factor };
    event.uncertainty = level === undefined ? spread : { ...spread, level };
    if (uncertainty && !lognormal)
      row.warn('data-distribution', `a lognormal replaces its ${uncertainty.type} distribution`);
  } else if (level !== undefined) throw new ModelError('it has a level, and no error factor');
  else if (uncertainty && changed)
    row.warn('data-distribution', `its number changes, and its ${uncertainty.type} distribution stays as it was`);
}

function houseValue(before: Subject, { cells }: EventRow): boolean {
  const odd = [...cells.keys()].find((field) => field === 'model' || (field !== 'probability' && FIELDS[field].unit));
  if (odd) throw new ModelError(`it is a house event, which has no ${nounOf(odd)}`);
  const text = String(cells.get('probability') ?? (before.type === 'house' && before.value));
  if (TRUE.test(text) || FALSE.test(text)) return TRUE.test(text);
  throw new ModelError(`it is a house event, and ${quote(text)} is not true, false, 1 or 0`);
}

/** A workbook cannot hold control characters. */
function sameText(stored: string | undefined, text: string): boolean {
  const visible = (of: string): string => cleanText(of.replaceAll(/[^\P{Cc}\r\n\t]/gu, ''));
  return visible(stored ?? '') === visible(text);
}

export function sameNumbers(a: Subject, b: Subject): boolean {
  const [first, second] = [fieldsOf(a), fieldsOf(b)];
  return first.model === second.model && MODEL_FIELDS.every((field) => first[field] === second[field]);
}

/** An empty cell leaves its field as it is. Throws a model error that says what is wrong with the row. */
export function applyRow(project: Project, before: Subject, row: EventRow): Subject {
  const after: Record<string, unknown> = { ...before };
  for (const field of ['label', 'source', 'note'] as const) {
    const text = row.cells.get(field)?.toString();
    if (text !== undefined && !sameText(before[field], text)) after[field] = text;
  }
  const isGroup = 'members' in before;
  const type = isGroup ? before.type : (choiceOf(row, 'type', TYPES) ?? before.type);
  if (type === 'house') {
    assign(after, { type, value: houseValue(before, row), reliability: undefined, uncertainty: undefined });
    return after as Subject;
  }
  const numbers = numbersOf(project, before, row);
  assign(after, { type, value: undefined, reliability: reliabilityFrom(before, numbers, row) });
  if (isGroup) {
    if ('errorFactor' in numbers) throw new ModelError('it is a common cause group, which has no error factor');
    return after as Subject;
  }
  const changed = !sameNumbers(before, after as Subject);
  withUncertainty(after as BasicEvent, changed, numbers, row);
  const group = groupOf(project, before.id);
  if (group && changed) {
    row.warn(
      'data-set-aside',
      `its own number is set aside, since it is a member of the common cause group ${group.name}. To change the results, give a row for ${group.name}`,
    );
  }
  return after as Subject;
}
