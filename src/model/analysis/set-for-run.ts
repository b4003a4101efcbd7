import type { Project } from '../core/project';

/** A project that an option has changed for one run records each change in an attribute of this name. */
export const SET_FOR_RUN = 'set for this run';

/** Such as "PUMP-A = true". They join the settings of the run, so that whatever shows its results shows them too. */
export function setForRun({ attributes = [] }: Project): { set: string[] } | undefined {
  const set = attributes.flatMap(({ name, value }) => (name === SET_FOR_RUN ? value : []));
  return set.length > 0 ? { set } : undefined;
}
