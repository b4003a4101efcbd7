// A distribution in a table. A lognormal has columns of its own, and any other is written out in one cell.
import { ModelError } from '../../model/base/model-error';
import type { Project } from '../../model/core/project';
import type { Uncertainty } from '../../model/kinds/types';
import { BIN_NAMES, namedNumbersOf, NUMBER_NAMES, type OtherDistribution } from '../labels/failure-data';
import type { DataRow } from './data-row';
import { showQuantity, type FieldDefinition, type FieldValues } from './fields';
import { keyOf } from './header';
import { quote } from '../tables/table';

export const UNCERTAINTY_FIELDS = {
  errorFactor: { title: 'Error factor', aliases: ['ef', 'lognormal error factor'], unit: 'factor' },
  level: { title: 'Error factor level', unit: 'probability', onlyIf: 'filled' },
  distribution: { title: 'Distribution', onlyIf: 'filled' },
} satisfies Record<string, FieldDefinition>;

/** One part of a list, up to a semicolon. A parameter's name may hold a semicolon, and is then in quotation marks. */
const LIST_PART = /(?:"[^"]*"|[^;"])+/g;
/** Such as "alpha = 0.5". */
const NAME_AND_VALUE = /^([^=]*)=\s*(\S.*)$/s;
/** Such as "beta(alpha = 0.5; beta = 99.5)". */
const TYPE_AND_LIST = /^(\w+)\s*\((.*=.*)\)$/s;

function writeOut(project: Project, uncertainty: OtherDistribution): string {
  const parts = namedNumbersOf(uncertainty).map(([name, value]) => `${name} = ${showQuantity(project, value)}`);
  return `${uncertainty.type}(${parts.join('; ')})`;
}

export function uncertaintyFields(project: Project, uncertainty: Uncertainty | undefined): FieldValues {
  if (uncertainty?.type === 'lognormal') return { errorFactor: uncertainty.errorFactor, level: uncertainty.level };
  return { distribution: uncertainty && writeOut(project, uncertainty) };
}

function readWrittenOut(type: OtherDistribution['type'], list: string, row: DataRow): Uncertainty {
  const parts = (list.match(LIST_PART) ?? []).map((part) => NAME_AND_VALUE.exec(part.trim()));
  // A histogram has its lower end, and then two numbers for each bin: its upper end and its weight.
  const bins = type === 'histogram' ? Math.floor(parts.length / 2) : 0;
  const names = [...Object.values(NUMBER_NAMES[type]), ...Array.from({ length: bins }, () => BIN_NAMES).flat()];
  if (parts.length !== names.length || parts.some((part, at) => keyOf(part?.[1] ?? '') !== keyOf(names[at]))) {
    const form = [...Object.values(NUMBER_NAMES[type]), ...(type === 'histogram' ? BIN_NAMES : [])].map(
      (name) => `${name} = …`,
    );
    throw new ModelError(`its distribution is not understood. Write it as ${type}(${form.join('; ')})`);
  }
  const column = row.columns.get('distribution')!;
  const asNumber = { ...column, definition: { ...column.definition, unit: 'any' as const } };
  // A spreadsheet leaves the inside of such a cell as it was written, with decimal points.
  const numbers = parts.map((part) => row.read(part![2], { ...asNumber, mark: column.isExport ? '.' : column.mark })!);
  const fields = Object.fromEntries(Object.keys(NUMBER_NAMES[type]).map((key, at) => [key, numbers[at]]));
  const binAt = (_: unknown, at: number): object => ({ max: numbers[1 + 2 * at], weight: numbers[2 + 2 * at] });
  return { type, ...fields, ...(type === 'histogram' && { bins: Array.from({ length: bins }, binAt) }) } as Uncertainty;
}

/**
 * Reads the column Distribution. It gives 'none' if the cell removes the distribution, and `undefined` if it leaves the
 * choice to the error factor's columns.
 */
function distributionIn(row: DataRow, before: Uncertainty | undefined): Uncertainty | 'none' | undefined {
  const text = row.text('distribution');
  if (text === undefined) return undefined;
  if (text === uncertaintyFields(row.context.project, before).distribution) return before;
  if (keyOf(text) === 'none') return 'none';
  if (keyOf(text) === 'lognormal' && (row.cells.has('errorFactor') || before?.type === 'lognormal')) return undefined;
  const [, name = '', list] = TYPE_AND_LIST.exec(text) ?? [];
  const type = name.toLowerCase();
  if (Object.hasOwn(NUMBER_NAMES, type)) return readWrittenOut(type as OtherDistribution['type'], list, row);
  const advice = 'Give an error factor, or name the numbers, as in beta(alpha = 0.5; beta = 99.5)';
  row.warn('data-cell', `its distribution, ${quote(text)}, is not read. ${advice}`);
  return undefined;
}

/** The distribution as a row leaves it. `changed` says whether the row changes the number that it belongs to. */
export function uncertaintyFrom(
  before: Uncertainty | undefined,
  row: DataRow,
  changed: boolean,
): Uncertainty | undefined {
  const lognormal = before?.type === 'lognormal' ? before : undefined;
  const errorFactor = row.number('errorFactor', lognormal?.errorFactor);
  const level = row.number('level', lognormal?.level);
  let after = distributionIn(row, before);
  if (after !== undefined) {
    if (errorFactor !== undefined || level !== undefined)
      throw new ModelError('it has both an error factor and another distribution. Empty one cell');
  } else {
    const factor = errorFactor ?? lognormal?.errorFactor;
    if (factor === undefined && level !== undefined) throw new ModelError('it has a level, and no error factor');
    const given = level === undefined || level === null ? {} : { level };
    after = factor === undefined ? before : { ...lognormal, type: 'lognormal', errorFactor: factor, ...given };
  }
  if (after === 'none') return undefined;
  if (before && after && before.type !== after.type)
    row.warn('data-distribution', `a ${after.type} replaces its ${before.type} distribution`);
  else if (changed && before && after === before && !lognormal)
    row.warn('data-distribution', `its number changes, and its ${before.type} distribution stays as it was`);
  return after;
}
