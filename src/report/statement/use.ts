// Which of a model's numbers are set aside, so that the report never lists one as if it counted.
import { groupOf } from '../../model/common-cause';
import { conditionsAt, pathTo, placesOf, sequencesOf } from '../../model/event-tree';
import { idsIn } from '../../model/expression/parse';
import { matchFrozenEvents } from '../../model/frozen';
import { reachable } from '../../model/graph';
import type { Project } from '../../model/project';
import type { EventTree, Id, Sequence } from '../../model/schema';
import { allUsers } from '../../model/usage';

/** The parameters and events that something other than data depends on, directly or through formulas. */
export function dataReached(project: Project): Set<Id> {
  const users = new Map(allUsers(project).map(({ id, uses }) => [id, uses]));
  const isData = (id: Id): boolean => id in project.parameters || id in project.events;
  const usedIn = (id: Id): Id[] => {
    const uses = users.get(id);
    if (!uses || groupOf(project, id)) return [];
    // To override or sweep a parameter is not to use it.
    if (id in project.cases || id in project.sweeps) return uses.expressions.flatMap(idsIn).map((each) => each.id);
    return uses.references.map((each) => each.id);
  };
  const frozen = Object.keys(project.frozenInputs).flatMap((id) => [...matchFrozenEvents(project, id).ids.values()]);
  return reachable([...[...users.keys()].filter((id) => !isData(id)), ...frozen], usedIn);
}

/** The states whose own logic or fraction holds at some fork. */
export function statesInUse(tree: EventTree): Set<Id> {
  const used = new Set<Id>();
  for (const { branch, children } of placesOf(tree).values()) {
    const heading = children.at(0)?.heading;
    const conditions = heading && conditionsAt(heading, branch.fork!);
    for (const state of heading?.states ?? []) if (conditions!.get(state.id) === state) used.add(state.id);
  }
  return used;
}

export function hasAmount(
  { measures, distributions }: Pick<Sequence, 'measures' | 'distributions'> = {},
  measure: Id,
): boolean {
  return measures?.[measure] !== undefined || Object.keys(distributions?.[measure] ?? {}).length > 0;
}

/** Whether what a consequence, a heading, a state or a branch gives to a measure enters some sequence's value. */
export type AmountUse = (holder: Id, measure: Id) => boolean;

export function amountUse(project: Project): AmountUse {
  const used = new Set<string>();
  for (const place of Object.values(project.eventTrees).flatMap(sequencesOf)) {
    const { sequence } = place.branch;
    for (const measure of Object.keys(project.measures)) {
      if (hasAmount(sequence, measure)) continue;
      const giving = (sequence?.consequences ?? []).filter((id) => hasAmount(project.consequences[id], measure));
      const holders =
        giving.length > 0
          ? giving
          : pathTo(place).map(
              ({ branch, state, heading }) =>
                ([branch, state].find(({ contributions }) => contributions?.[measure] !== undefined) ?? heading).id,
            );
      for (const holder of holders) used.add(`${holder} ${measure}`);
    }
  }
  return (holder, measure) => used.has(`${holder} ${measure}`);
}
