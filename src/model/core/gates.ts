// The names of the gate types, when each is true, and what a gate needs before it can be solved.
import { plural } from '../base/names';
import type { Gate, GateType, Id } from '../kinds/types';
import { elementsIn, type Project } from './project';

export const GATE_NAMES: Record<GateType, string> = {
  or: 'OR',
  and: 'AND',
  'at-least': 'At least k of n',
  between: 'Between k and m of n',
  not: 'NOT',
  nand: 'NAND',
  nor: 'NOR',
  xor: 'XOR',
  inhibit: 'Inhibit',
};

/** Whether `id` is the top gate of a fault tree that has nothing under it yet. */
export function isEmptyTree({ gates, faultTrees }: Project, id: Id): boolean {
  return gates[id]?.inputs.length === 0 && elementsIn(faultTrees).some(({ top }) => top === id);
}

/** Whether a gate is true when `count` of its inputs are. */
export function isGateTrue({ type, min = 0, max = Infinity, inputs }: Gate, count: number): boolean {
  const all = count === inputs.length;
  const byType = {
    and: all,
    inhibit: all,
    nand: !all,
    or: count > 0,
    nor: count === 0,
    not: count === 0,
    xor: count % 2 === 1,
    'at-least': count >= min,
    between: count >= min && count <= max,
  };
  return byType[type];
}

/** Why a gate cannot be solved yet, or `undefined` if it can. */
export function gateError({ type, min, max, inputs }: Gate): string | undefined {
  const count = inputs.length;
  if (count === 0) return 'it has no inputs';
  if (type === 'not' && count > 1) return `a NOT gate takes one input, and this has ${count}`;
  if (type === 'inhibit' && count !== 2) return 'an inhibit gate takes one input and one condition';
  if (type !== 'at-least' && type !== 'between') return undefined;
  if (min === undefined) return 'it does not say how many inputs it needs';
  if (min > count) return `it needs ${min} of only ${plural(count, 'input')}`;
  if (type === 'between' && (max === undefined || max < min)) return `its upper limit must be ${min} or more`;
  return undefined;
}
