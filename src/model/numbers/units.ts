// A parameter's unit is free text. Those of time, and of a rate, are known, and are converted where that is safe.
import { reachable } from '../base/graph';
import { cached } from '../base/maps';
import { ModelError } from '../base/model-error';
import { HOURS_PER_YEAR, type Project } from '../core/project';
import { idsIn } from '../expression/parse';
import type { Id, Parameter, Quantity } from '../kinds/types';

/** What a field holds. */
export type FieldUnit = 'hours' | 'per hour' | 'per year' | 'probability';

interface Unit {
  kind: 'time' | 'rate' | 'probability';
  /** The time that it is, or that it is a rate per. */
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

const units = new Map<string, Unit | null>();

export function knownUnit(written: string | undefined): Unit | undefined {
  return written === undefined ? undefined : (cached(units, written, () => readUnit(written) ?? null) ?? undefined);
}

function readUnit(written: string): Unit | undefined {
  const text = written.trim().toLowerCase();
  if (text === 'fit') return { kind: 'rate', hours: 1e9 };
  const [, per, time] = /^(per |1?\/ ?|)(.*)$/s.exec(text)!;
  if (text === 'probability' || (per && time === 'demand')) return { kind: 'probability', hours: 1 };
  const hours = TIMES.find(([spellings]) => spellings.test(time))?.[1];
  return hours === undefined ? undefined : { kind: per ? 'rate' : 'time', hours };
}

function soleParameter(project: Project, quantity: Quantity | undefined): Parameter | undefined {
  const id = typeof quantity === 'string' ? /^\s*\{([\w-]+)\}\s*$/.exec(quantity)?.[1] : undefined;
  return id === undefined ? undefined : project.parameters[id];
}

/**
 * What a field's number is multiplied by. Only a field that is one parameter and nothing else is converted: the plain
 * numbers in a formula have no unit, and may be the analyst's own conversion.
 */
export function conversionOf(project: Project, quantity: Quantity | undefined, field: string | undefined): number {
  const parameter = soleParameter(project, quantity);
  const [given, wanted] = [knownUnit(parameter?.unit), knownUnit(field)];
  if (!given || !wanted) return 1;
  if (given.kind !== wanted.kind) {
    throw new ModelError(
      `parameter ${parameter!.name} is a ${given.kind} (${parameter!.unit}), and a ${wanted.kind} is needed`,
    );
  }
  return given.kind === 'rate' ? wanted.hours / given.hours : given.hours / wanted.hours;
}

/** The parameters that a formula in a field takes as they are written, though their time is not the field's. */
export function unconverted(project: Project, quantity: Quantity | undefined, field: FieldUnit): Parameter[] {
  if (typeof quantity !== 'string' || knownUnit(soleParameter(project, quantity)?.unit)) return [];
  const parametersIn = (of: Quantity): Id[] => idsIn(of).flatMap(({ id, probability }) => (probability ? [] : [id]));
  // One that has a unit is taken at its word, whatever it is made of.
  const below = (id: Id): Id[] =>
    knownUnit(project.parameters[id].unit) ? [] : parametersIn(project.parameters[id].value);
  const timed = [...reachable(parametersIn(quantity), below)]
    .map((id) => project.parameters[id])
    .filter(({ unit }) => (knownUnit(unit)?.kind ?? 'probability') !== 'probability');
  const times = new Set(timed.map(({ unit }) => knownUnit(unit)!.hours));
  // In a probability the units cancel, so any one time will do.
  if (field === 'probability' && times.size === 1 && !quantity.includes('missionTime')) return [];
  return timed.filter(({ unit }) => knownUnit(unit)!.hours !== knownUnit(field)!.hours);
}

/** The parameter that stands alone where a number in `unit` is meant, if it has another. Nothing converts it there. */
export function inAnotherUnit(
  project: Project,
  quantity: Quantity | undefined,
  unit: string | undefined,
): Parameter | undefined {
  const parameter = soleParameter(project, quantity);
  const [given, wanted] = [knownUnit(parameter?.unit), knownUnit(unit)];
  return given && wanted && (given.kind !== wanted.kind || given.hours !== wanted.hours) ? parameter : undefined;
}
