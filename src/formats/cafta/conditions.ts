// What holds where some logic is written: the boundary conditions, and the state of the accident.
import { isFrequencyEvent } from '../../model/analysis/frequency-gates';
import type { Project } from '../../model/core/project';
import type { Id } from '../../model/kinds/types';

export interface Conditions {
  /** What each gate or event is set to: true, false, or the id of another that it is exchanged for. */
  boundary: ReadonlyMap<Id, boolean | Id>;
  /** Makes the frequency events false. They take no time, so none happens while another failure starts an accident. */
  withoutFrequencies?: boolean;
  /** The event that starts the accident, and its state. It holds wherever the boundary leaves that event in use. */
  start?: readonly [Id, boolean];
}

export const AS_DRAWN: Conditions = { boundary: new Map() };
export const IN_AN_ACCIDENT: Conditions = { ...AS_DRAWN, withoutFrequencies: true };

/** A later set overrides an earlier one. */
export function withBoundarySet(project: Project, before: Conditions, set: Id | undefined): Conditions {
  if (set === undefined) return before;
  const added = project.boundarySets[set].conditions.map(({ target, to }) => [target, to] as const);
  return { ...before, boundary: new Map([...before.boundary, ...added]) };
}

/** The truth value of `id`, or the gate or event that stands for it. Exchanges do not chain. */
export function resolve(project: Project, id: Id, { boundary, withoutFrequencies, start }: Conditions): boolean | Id {
  const to = boundary.get(id) ?? id;
  if (typeof to === 'boolean') return to;
  const value = boundary.get(to);
  if (typeof value === 'boolean') return value;
  if (to === start?.[0]) return start[1];
  return withoutFrequencies && isFrequencyEvent(project, project.events[to]) ? false : to;
}
