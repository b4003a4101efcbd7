// The frozen inputs of a project (lists of cutsets from earlier runs), and the project's events that they name.
import { cached, perObject } from '../base/maps';
import { attempt, ModelError } from '../base/model-error';
import type { ElementOf, Project } from '../core/project';
import type { Id } from '../kinds/types';
import { withCommonCauses } from '../numbers/common-cause';
import { emptyFrozenList, readFrozenList, type FrozenList } from './frozen-file';

/** The cutsets of a frozen input, or the error in its file. */
export const frozenListOf = perObject(({ resultsFile, result }: ElementOf<'frozenInputs'>) =>
  attempt(() => readFrozenList(resultsFile, result)),
);

/** A frozen input that cannot be read has no cutsets here, and the diagnostics report its error. */
export function frozenList(project: Project, id: Id): FrozenList {
  const list = frozenListOf(project.frozenInputs[id]);
  return list instanceof ModelError ? emptyFrozenList() : list;
}

/** If two of the frozen inputs list the same cutset of the same initiating event, a clause that names them and it. */
export function sharedCutset(project: Project, ids: readonly Id[]): string | undefined {
  if (ids.length < 2) return undefined;
  /** For each cutset, the first input that lists it. */
  const owners = new Map<string, Id>();
  for (const id of ids) {
    for (const [initiator, groups] of frozenList(project, id).groups) {
      // The cutsets of a gate have no initiating event.
      if (initiator === undefined) continue;
      for (const { branches, cutsets } of groups) {
        for (const events of cutsets) {
          const owner = cached(owners, JSON.stringify([initiator, branches, events.toSorted()]), () => id);
          if (owner === id) continue;
          const [first, second] = [owner, id].map((each) => project.frozenInputs[each].name);
          return `the frozen inputs ${first} and ${second} both list the cutset ${[initiator, ...events].join(', ')}`;
        }
      }
    }
  }
  return undefined;
}

/** Matches the events of a frozen input with the project's basic events of the same names. */
export function matchFrozenEvents(
  project: Project,
  id: Id,
): { ids: Map<string, Id>; probabilities: Map<Id, number>; missing: string[] } {
  const basic = Object.values(withCommonCauses(project).events).filter(({ type }) => type !== 'house');
  const own = new Map(basic.map((event) => [event.name, event.id]));
  const listed = [...frozenList(project, id).events];
  const found = listed.filter(([name]) => own.has(name));
  return {
    ids: new Map(found.map(([name]) => [name, own.get(name)!])),
    probabilities: new Map(found.map(([name, { probability }]) => [own.get(name)!, probability])),
    missing: listed.flatMap(([name]) => (own.has(name) ? [] : [name])),
  };
}
