// A frozen input is an exported cutset list. It has no logic, so it is always linked as `cutsets`, with a warning.
import { frozenList, matchFrozenEvents } from '../../model/analysis/frozen';
import type { FrozenGroup } from '../../model/analysis/frozen-file';
import type { Initiator } from '../../model/analysis/links';
import { ModelError } from '../../model/base/model-error';
import type { Id } from '../../model/kinds/types';
import { orUnknown } from '../../model/numbers/values';
import { extract } from '../cutsets/cutset-diagram';
import { NONE, UNIT, Zbdd } from '../diagrams/zbdd';
import type { Boundary } from '../logic/boundary';
import type { Context } from '../quantify/context';
import { warningAbout } from '../sequences/link-guidelines';
import type { TermSet } from '../sequences/walked-tree';
import { times } from '../types/arithmetic';
import type { CutsetList } from '../types/cutsets';
import { termsOfList, type StoredGroup } from './list-input';

/** `ids` maps the event names of the frozen list to the project's events. */
function listOf({ cutsets }: FrozenGroup, ids: ReadonlyMap<string, Id>): CutsetList {
  const levels = new Map([...ids.keys()].map((name, level) => [name, level]));
  const zbdd = new Zbdd();
  const families = cutsets.map((names) =>
    [...new Set(names)]
      .map((name) => levels.get(name)!)
      .toSorted((a, b) => b - a)
      .reduce((rest, level) => zbdd.node(level, NONE, rest), UNIT),
  );
  // The families are united in pairs, so that no large family is copied once for each cutset.
  for (let at = 0; at + 1 < families.length; at += 2) families.push(zbdd.union(families[at], families[at + 1]));
  const family = zbdd.minimal(families.at(-1) ?? NONE);
  return { diagram: extract(zbdd, family, new Int32Array(zbdd.table.size)), events: [...ids.values()] };
}

export function termsOfFrozenInput(context: Context, input: Id, initiator: Initiator, boundary: Boundary): TermSet {
  const { project, values } = context.compiler;
  const { ids, missing, probabilities } = matchFrozenEvents(project, input);
  if (missing.length > 0)
    throw new ModelError(`its frozen input has events that the project lacks, such as ${missing[0]}`);
  const changed = [...probabilities].flatMap(([id, frozen]) => {
    const event = project.events[id];
    const current = event.type === 'house' ? undefined : orUnknown(() => values.probability(event));
    return Object.is(current, frozen) ? [] : [id];
  });
  const listed = frozenList(project, input).groups.get(initiator.frozen?.name) ?? [];
  const groups = listed.map((group, index): StoredGroup => {
    const { branches, successModule: probability } = group;
    const taken = branches.map((branch) => {
      const fork = `${input} ${branch.eventTree} ${branch.fork}`;
      return { choice: { ...branch, branch: `${fork} ${branch.state}` }, fork, fractions: [branch.fraction], index: 0 };
    });
    return {
      taken,
      fraction: branches.reduce((product, { fraction }) => times(product, fraction), 1),
      pUses: [],
      linkWarnings: [],
      input: {
        key: `${input} ${index}`,
        list: listOf(group, ids),
        temporal: false,
        facts: { negated: [], nested: [], unconditioned: [...ids.values()] },
        conditions: [],
        successModule:
          probability === undefined ? undefined : { probability, events: probability === 1 ? [] : undefined },
      },
    };
  });
  return termsOfList(context, groups, boundary, [
    ...warningAbout('link-not-logic', 'a list does not say what was negated in the frozen input', [input]),
    ...warningAbout('link-settings', 'the frozen list was made with other probabilities for', changed),
  ]);
}
