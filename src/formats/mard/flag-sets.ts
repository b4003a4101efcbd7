// A flag set sets some events true or false for one of SAPHIRE's sequences. This places each as a boundary condition
// set on initiating events and branches. A "top" is a heading of an event tree, and a "subtree" is a branch, or the
// start of a tree, with all that follows it.
import { reachable } from '../../model/base/graph';
import { addTo, cached } from '../../model/base/maps';
import { listNames } from '../../model/base/names';
import { inputIds } from '../../model/core/project';
import type { BoundarySet, Id } from '../../model/kinds/types';
import type { SourcePosition } from '../files/file-error';
import { topic, type ModelBuilder } from '../files/model-builder';
import type { ChangeSets } from './change-sets';
import type { BuiltTree } from './event-trees';
import type { LogicReader } from './logic';
import { isSolved, type Subtree } from './sequences';

const TOO_LATE = topic(
  'left-out',
  'In SAPHIRE a flag set holds along a whole sequence, but here only from the branch where the sequences that have it part from the others. So it does not act on earlier tops',
);

export class FlagSets {
  /** The gates and events under each top. */
  private readonly idsBelow = new Map<string, Set<Id>>();
  /** The boundary condition sets that have been made, by name. */
  private readonly sets = new Map<string, Id>();
  private readonly shared = new Map<Subtree, string[] | null>();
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
    /** `above` has the flag sets that earlier branches have been given. */
    const visit = (subtree: Subtree, above: readonly string[], earlierTops: readonly string[]): void => {
      const names = this.sharedBy(subtree) ?? above;
      const added = names.filter((name) => !above.includes(name));
      const atStart = subtree === expansion && initiator !== undefined;
      const holder = atStart ? builder.project.initiatingEvents[initiator] : tree.branches.get(subtree)!;
      for (const name of added) addTo(this.places, name, { id: holder.id, tree: expansion.tree.name });
      // An initiating event that lies in a fault tree is a house event there. It is set true in its own tree.
      const house = atStart ? builder.project.events[this.logic.find(expansion.initiator) ?? ''] : undefined;
      const own = house?.type === 'house' && !house.value ? [{ target: house.id, to: true }] : [];
      const defined = added.filter((name) => this.changeSets.flagSet(name));
      const conditions = [...own, ...defined.flatMap((name) => this.changeSets.flagSet(name)!.conditions)];
      if (conditions.length > 0) {
        const name = [...own.map(() => `${expansion.initiator} occurs`), ...defined].join(' + ');
        holder.boundarySet = this.setOf(name, conditions, expansion.tree.at);
        this.checkEarlierTops(holder.id, name, conditions, earlierTops);
      }
      const tops = 'top' in subtree ? [...earlierTops, subtree.top as string] : earlierTops;
      for (const child of subtree.children) visit(child, names, tops);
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

  /**
   * The flag sets that all the sequences of a subtree have. Those that SAPHIRE does not solve do not count, and it is
   * null if there are no others.
   */
  private sharedBy(subtree: Subtree): string[] | null {
    return cached(this.shared, subtree, () => {
      const { sequence, children } = subtree;
      if (sequence) return isSolved(sequence.endState) ? sequence.flagSets : null;
      const lists = children.map((child) => this.sharedBy(child)).filter((list) => list !== null);
      return lists.at(0)?.filter((name) => lists.every((list) => list.includes(name))) ?? null;
    });
  }

  private setOf(name: string, all: BoundarySet['conditions'], at: SourcePosition): Id {
    return cached(this.sets, name, () => {
      const id = this.builder.newId(at);
      // Of several conditions on one event, the last holds.
      const conditions = [...new Map(all.map((condition) => [condition.target, condition])).values()];
      this.builder.project.boundarySets[id] = { id, name, conditions };
      return id;
    });
  }

  /** Reports the earlier tops of the path that the conditions would change, since they come too late for those. */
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
