import { frozenGroups, matchFrozenEvents, type FrozenGroup } from '../../model/analysis/frozen';
import { ModelError } from '../../model/base/model-error';
import type { Id } from '../../model/kinds/types';
import { orUnknown } from '../../model/numbers/values';
import { extract, type CutsetList } from '../cutsets/cutset-diagram';
import { NONE, UNIT, Zbdd } from '../diagrams/zbdd';
import type { Feed } from '../event-trees/expansion';
import type { Walk } from '../event-trees/walk';
import { times } from '../results';
import type { InputContext } from './input-context';
import { feedOfGroups, type StoredGroup } from './list-input';
import type { Doubt } from './types';

function listOf({ cutsets }: FrozenGroup, ids: ReadonlyMap<string, Id>): CutsetList {
  const levels = new Map([...ids.keys()].map((name, level) => [name, level]));
  const zbdd = new Zbdd();
  const families = cutsets.map((names) =>
    [...new Set(names)]
      .map((name) => levels.get(name)!)
      .toSorted((a, b) => b - a)
      .reduce((rest, level) => zbdd.node(level, NONE, rest), UNIT),
  );
  // In pairs, so that the large family is not copied for each cutset.
  for (let at = 0; at + 1 < families.length; at += 2) families.push(zbdd.union(families[at], families[at + 1]));
  const family = zbdd.minimal(families.at(-1) ?? NONE);
  return { diagram: extract(zbdd, family, new Int32Array(zbdd.table.size)), events: [...ids.values()] };
}

/** An exported list has no logic behind it, so it is always linked as `cutsets`, and is never vouched for. */
export function frozenFeed(context: InputContext, walk: Walk, input: Id): Feed {
  const { project, values } = context.compiler;
  const matched = matchFrozenEvents(project, input);
  if (matched.missing.length > 0)
    throw new ModelError(`its frozen input has events that the project lacks, such as ${matched.missing[0]}`);
  const changed = [...matched.probabilities].flatMap(([id, probability]) => {
    const event = project.events[id];
    return event.type !== 'house' &&
      Object.is(
        orUnknown(() => values.probability(event)),
        probability,
      )
      ? []
      : [id];
  });
  const doubts: Doubt[] = [
    { code: 'link-not-logic', cause: 'a list does not say what was negated in the frozen input', about: [input] },
    ...(changed.length > 0
      ? [
          {
            code: 'link-settings' as const,
            cause: 'the frozen list was made with other probabilities for',
            about: changed,
          },
        ]
      : []),
  ];
  const groups = (frozenGroups(project, input).get(walk.origin.frozen?.name) ?? []).map((group, index): StoredGroup => {
    const taken = group.branches.map((branch) => {
      const fork = `${input} ${branch.eventTree} ${branch.fork}`;
      return { choice: { ...branch, branch: `${fork} ${branch.state}` }, fork, fractions: [branch.fraction], index: 0 };
    });
    const { successModule: probability } = group;
    return {
      taken,
      fraction: group.branches.reduce((product, { fraction }) => times(product, fraction), 1),
      borrowed: [],
      doubts: [],
      input: {
        key: `${input} ${index}`,
        list: listOf(group, matched.ids),
        temporal: false,
        facts: { negated: [], nested: [], unconditioned: [...matched.ids.values()] },
        conditions: [],
        successModule:
          probability === undefined ? undefined : { probability, events: probability === 1 ? [] : undefined },
      },
    };
  });
  return feedOfGroups(context, walk, groups, doubts);
}
