// Records what the option `--set` has changed in a project for one run, so that its results can say so.
import type { Project } from '../core/project';

/** The name of the project's attribute that holds one such change. */
export const SET_FOR_RUN = 'set for this run';

/** The changes, such as "PUMP-A = true", as a field to add to the settings of the run. */
export function setForRun({ attributes = [] }: Project): { set: string[] } | undefined {
  const set = attributes.flatMap(({ name, value }) => (name === SET_FOR_RUN ? value : []));
  return set.length > 0 ? { set } : undefined;
}
