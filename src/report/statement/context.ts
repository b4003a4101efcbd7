// What the tables of the statement (the report's listing of every input) know of the run. That includes which numbers
// it does not use, so that the report never lists one as if it counted.
import { groupOf } from '../../model/numbers/common-cause';
import { idsIn } from '../../model/expression/parse';
import { matchFrozenEvents } from '../../model/analysis/frozen';
import { reachable } from '../../model/base/graph';
import type { Project } from '../../model/core/project';
import { groupBy } from '../../model/base/maps';
import { capitalise } from '../../model/base/names';
import { valuesOf, type Request } from '../../model/analysis/request';
import type { Id } from '../../model/kinds/types';
import { unusedInputs } from '../../model/checks/unused-inputs';
import type { Values } from '../../model/numbers/values';
import { allUsers } from '../../model/core/usage';

/**
 * The ids of all that is in use. A parameter or an event is among them only if some other kind of element depends on
 * it, directly or through formulas.
 */
export function usedData(project: Project): Set<Id> {
  const users = new Map(allUsers(project).map(({ id, uses }) => [id, uses]));
  const isData = (id: Id): boolean => id in project.parameters || id in project.events;
  const usedIn = (id: Id): Id[] => {
    const uses = users.get(id);
    // A member of a common cause group takes the group's data, so its own formulas use nothing.
    if (!uses || groupOf(project, id)) return [];
    // A case that overrides a parameter, or a sweep that varies it, does not thereby use it.
    if (id in project.cases || id in project.sweeps) return uses.expressions.flatMap(idsIn).map((each) => each.id);
    return uses.references.map((each) => each.id);
  };
  // A frozen input is a stored list of cutsets, and uses the project's events that it names.
  const frozen = Object.keys(project.frozenInputs).flatMap((id) => [...matchFrozenEvents(project, id).ids.values()]);
  return reachable([...[...users.keys()].filter((id) => !isData(id)), ...frozen], usedIn);
}

export interface StatementContext {
  project: Project;
  request: Request;
  values: Values;
  /** Says in whole sentences why inputs of an element, a heading or a branch, or of a part of one, are not used. */
  unused: (place: Id, part?: string) => string[];
}

/** The unused inputs come from the model's checks, so that the tables agree with the warnings. */
export function contextOf(project: Project, request: Request): StatementContext {
  const values = valuesOf(project, request);
  const found = groupBy(unusedInputs(project, values), ({ place, part }) => `${place} ${part}`);
  const unused = (place: Id, part?: string): string[] =>
    (found.get(`${place} ${part}`) ?? []).map(({ cause }) => `${capitalise(cause)}.`);
  return { project, request, values, unused };
}
