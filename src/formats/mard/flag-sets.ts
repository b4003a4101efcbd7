// Places the flag sets of SAPHIRE's sequences, as boundary condition sets on initiating events and branches.
import { reachable } from '../../model/base/graph';
import { addTo, cached } from '../../model/base/maps';
import { listNames } from '../../model/base/names';
import { inputIds } from '../../model/core/project';
import type { BoundarySet, Id } from '../../model/kinds/types';
import type { SourcePosition } from '../files/file-error';
import type { ModelBuilder, Topic } from '../files/model-builder';
import type { ChangeSets } from './change-sets';
import type { BuiltTree } from './event-trees';
import type { LogicReader } from './logic';
import { isSolved, type Onward } from './sequences';

const TOO_LATE: Topic = {
  kind: 'left-out',
  message: (names) =>
    `In SAPHIRE a flag set holds along a whole sequence, but here only from the branch where the sequences that have it part from the others. So it does not act on earlier tops: ${names}.`,
};

export class FlagSets {
  private readonly idsBelow = new Map<string, Set<Id>>();
  private readonly sets = new Map<string, Id>();
  private readonly shared = new Map<Onward, string[] | null>();
  /** The initiating events and branches that each flag set is on. */
  private readonly places = new Map<string, { id: Id; tree: string }[]>();

  constructor(
    private readonly builder: ModelBuilder,
    private readonly logic: LogicReader,
    private readonly changeSets: ChangeSets,
  ) {}

  /** Each set goes on the highest branches whose sequences all have it. */
  place(tree: BuiltTree): void {
    const { builder } = this;
    const { expansion, initiator } = tree;
    const visit = (onward: Onward, above: readonly string[], earlierTops: readonly string[]): void => {
      const names = this.sharedBy(onward) ?? above;
      const added = names.filter((name) => !above.includes(name));
      const atStart = onward === expansion && initiator !== undefined;
      const holder = atStart ? builder.project.initiatingEvents[initiator] : tree.branches.get(onward)!;
      for (const name of added) addTo(this.places, name, { id: holder.id, tree: expansion.tree.name });
      // An initiating event that lies in a fault tree is a house event there.
      const house = atStart ? builder.project.events[this.logic.find(expansion.initiator) ?? ''] : undefined;
      const own = house?.type === 'house' && !house.value ? [{ target: house.id, to: true }] : [];
      const defined = added.filter((name) => this.changeSets.flagSet(name));
      const conditions = [...own, ...defined.flatMap((name) => this.changeSets.flagSet(name)!.conditions)];
      if (conditions.length > 0) {
        const name = [...own.map(() => `${expansion.initiator} occurs`), ...defined].join(' + ');
        holder.boundarySet = this.setOf(name, conditions, expansion.tree.at);
        this.checkEarlierTops(holder.id, name, conditions, earlierTops);
      }
      const tops = 'top' in onward ? [...earlierTops, onward.top as string] : earlierTops;
      for (const limb of onward.limbs) visit(limb, names, tops);
    };
    visit(expansion, [], []);
  }

  report(): void {
    const { builder } = this;
    for (const [name, places] of this.places) {
      const affects = places.map(({ id }) => id);
      const trees = listNames([...new Set(places.map(({ tree }) => tree))], 4);
      const changes = this.changeSets.flagSet(name);
      const message = `The flag set ${name} is named but not defined, so the events that it sets keep their own values in ${trees}.`;
      if (!changes) builder.report('left-out', message, undefined, affects);
      for (const { at, text } of changes?.remarks ?? [])
        builder.report('left-out', `In flag set ${name}, ${text}.`, at, affects);
    }
  }

  /** It is null if no sequence below has a say. One that SAPHIRE does not solve goes with the rest. */
  private sharedBy(onward: Onward): string[] | null {
    return cached(this.shared, onward, () => {
      const { sequence, limbs } = onward;
      if (sequence) return isSolved(sequence.endState) ? sequence.flagSets : null;
      const lists = limbs.map((limb) => this.sharedBy(limb)).filter((list) => list !== null);
      return lists.at(0)?.filter((name) => lists.every((list) => list.includes(name))) ?? null;
    });
  }

  private setOf(name: string, all: BoundarySet['conditions'], at: SourcePosition): Id {
    return cached(this.sets, name, () => {
      const id = this.builder.newId(at);
      const conditions = [...new Map(all.map((condition) => [condition.target, condition])).values()];
      this.builder.project.boundarySets[id] = { id, name, conditions };
      return id;
    });
  }

  private checkEarlierTops(
    branch: Id,
    set: string,
    conditions: BoundarySet['conditions'],
    tops: readonly string[],
  ): void {
    const { builder, logic } = this;
    const below = (top: string): Set<Id> => reachable([logic.find(top)!], (id) => inputIds(builder.project, id));
    const missed = tops.filter((top) => {
      const ids = cached(this.idsBelow, top, () => below(top));
      return conditions.some(({ target }) => ids.has(target));
    });
    if (missed.length > 0)
      builder.list(TOO_LATE, `${set} in ${listNames(missed)}`, builder.positions.get(branch)!, branch);
  }
}
