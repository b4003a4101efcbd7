// A parameter's unit is free text. Units of time and of rates are recognised, and are converted where that is safe.
import { reachable } from '../base/graph';
import { cached } from '../base/maps';
import { ModelError } from '../base/model-error';
import { HOURS_PER_YEAR, type Project } from '../core/project';
import { parametersIn } from '../expression/parse';
import type { Id, Parameter, Quantity } from '../kinds/types';

/** The unit in which the engine reads a field. */
export type FieldUnit = 'hours' | 'per hour' | 'per year' | 'probability';

interface Unit {
  kind: 'time' | 'rate' | 'probability';
  /** The length of a unit of time, or the period of a rate. */
  hours: number;
}

const TIMES: [spellings: RegExp, hours: number][] = [
  [/^(?:s|secs?|seconds?)$/, 1 / 3600],
  [/^(?:mins?|minutes?)$/, 1 / 60],
  [/^(?:h|hrs?|hours?)$/, 1],
  [/^(?:d|days?)$/, 24],
  [/^weeks?$/, 168],
  [/^months?$/, HOURS_PER_YEAR / 12],
  [/^(?:y|yrs?|years?)$/, HOURS_PER_YEAR],
  [/^million hours$/, 1e6],
];

/** The spellings that the editor offers. */
export const COMMON_UNITS = [
  'per hour',
  'per million hours',
  'FIT',
  'per day',
  'per year',
  'per demand',
  'minutes',
  'hours',
  'days',
  'weeks',
  'months',
  'years',
];

/** `null` marks a spelling that is not known, since the cache takes `undefined` for "not yet read". */
const units = new Map<string, Unit | null>();

export function knownUnit(written: string | undefined): Unit | undefined {
  return written === undefined ? undefined : (cached(units, written, () => readUnit(written) ?? null) ?? undefined);
}

function readUnit(written: string): Unit | undefined {
  const text = written.trim().toLowerCase();
  if (text === 'fit') return { kind: 'rate', hours: 1e9 };
  // A rate starts with "per", "1/" or "/".
  const [, per, time] = /^(per |1?\/ ?|)(.*)$/s.exec(text)!;
  if (text === 'probability' || (per && time === 'demand')) return { kind: 'probability', hours: 1 };
  const hours = TIMES.find(([spellings]) => spellings.test(time))?.[1];
  return hours === undefined ? undefined : { kind: per ? 'rate' : 'time', hours };
}

/** Whether two spellings stand for the same known unit, or are both unknown. */
export function sameUnit(a: string | undefined, b: string | undefined): boolean {
  return knownUnit(a)?.kind === knownUnit(b)?.kind && knownUnit(a)?.hours === knownUnit(b)?.hours;
}

/** The parameter that a formula consists of, if it holds nothing else. */
function soleParameter(project: Project, quantity: Quantity | undefined): Parameter | undefined {
  const id = typeof quantity === 'string' ? /^\s*\{([\w-]+)\}\s*$/.exec(quantity)?.[1] : undefined;
  return id === undefined ? undefined : project.parameters[id];
}

/**
 * The factor that converts a field's number to the field's unit. Only a field that consists of one parameter is
 * converted, since the plain numbers in a formula have no unit and may be the analyst's own conversion.
 */
export function conversionOf(project: Project, quantity: Quantity | undefined, field: string | undefined): number {
  const { name, unit } = soleParameter(project, quantity) ?? {};
  const [given, wanted] = [knownUnit(unit), knownUnit(field)];
  if (!given || !wanted) return 1;
  if (given.kind !== wanted.kind)
    throw new ModelError(`parameter ${name} is a ${given.kind} (${unit}), and a ${wanted.kind} is needed`);
  return given.kind === 'rate' ? wanted.hours / given.hours : given.hours / wanted.hours;
}

/** The parameters that a formula takes without conversion, although their unit of time is not the field's. */
export function unconverted(project: Project, quantity: Quantity | undefined, field: FieldUnit): Parameter[] {
  if (typeof quantity !== 'string' || knownUnit(soleParameter(project, quantity)?.unit)) return [];
  // A parameter that has a unit is trusted, whatever the parameters in its own formula have.
  const below = (id: Id): Id[] =>
    knownUnit(project.parameters[id].unit) ? [] : parametersIn(project.parameters[id].value);
  const timed = [...reachable(parametersIn(quantity), below)]
    .map((id) => project.parameters[id])
    .filter(({ unit }) => (knownUnit(unit)?.kind ?? 'probability') !== 'probability');
  const timeUnits = new Set(timed.map(({ unit }) => knownUnit(unit)!.hours));
  // In a probability the units cancel, so it is enough that they all have the same unit of time. The mission time is in
  // hours, which may be another unit.
  if (field === 'probability' && timeUnits.size === 1 && !quantity.includes('missionTime')) return [];
  return timed.filter(({ unit }) => knownUnit(unit)!.hours !== knownUnit(field)!.hours);
}

/**
 * The parameter that a field consists of, if its unit differs from `unit`. It is for fields that convert nothing.
 */
export function inAnotherUnit(
  project: Project,
  quantity: Quantity | undefined,
  unit: string | undefined,
): Parameter | undefined {
  const parameter = soleParameter(project, quantity);
  return knownUnit(parameter?.unit) && knownUnit(unit) && !sameUnit(parameter!.unit, unit) ? parameter : undefined;
}
