// Applies the cutset rules (which remove cutsets, or add and remove their events) to lists that a solver has already
// found and cut off. Every success treatment but `exact` needs this. All the lists are read into one zero-suppressed
// decision diagram (ZBDD). A "family" is a set of cutsets in it, and a "level" is an event's place in its order.
import { cached } from '../../model/base/maps';
import type { Id } from '../../model/kinds/types';
import { rootOf } from '../cutsets/cutset-diagram';
import { UNIT, type Family } from '../diagrams/zbdd';
import type { Compiler } from '../logic/compiler';
import type { CutsetList } from '../types/cutsets';
import { CutsetSpace, type EventLevels } from './cutset-space';
import type { BoundRule, RuleBook } from './rule-book';
import type { Outcome } from './rule-runner';

export class RuledLists implements EventLevels {
  /** The event at each level, its probability, and its weight for a cutoff, in which a missing number counts as 1. */
  readonly events: Id[] = [];
  readonly probabilities: number[] = [];
  readonly weights: number[] = [];
  readonly space: CutsetSpace;
  private readonly levels = new Map<Id, number>();
  private readonly families = new WeakMap<CutsetList['diagram'], Family>();

  /** The levels follow those of the `first` list, since one solver's lists nearly always have the same order. */
  constructor(
    private readonly compiler: Compiler,
    book: RuleBook,
    first: CutsetList,
    maxNodes: number,
  ) {
    // A rule may name a house event, which is in no cutset and has no probability to average or sample.
    const named = [...book.events].filter((id) => compiler.project.events[id].type !== 'house');
    // A variable that no cutset holds has an empty id.
    for (const id of [...first.events, ...named]) if (id) this.place(id);
    this.space = new CutsetSpace(this, maxNodes);
  }

  levelOf(event: Id): number | undefined {
    return this.levels.get(event);
  }

  /** What the rules make of a list. Bound rules are those of one sequence or gate, and test nothing but events. */
  outcomeOf(list: CutsetList, cutoff: number, rules: readonly BoundRule[]): Outcome {
    return this.space.runner.run(rules, this.familyOf(list, cutoff));
  }

  /**
   * A list as a family of this diagram, with two corrections for exclusive groups (events of which at most one is
   * true). A solver weighs a member by its probability given that no earlier member is true. That can exceed its own,
   * so the cutoff is applied again. And a cutset can have two members of a group, if it was made by joining cutsets
   * across a link or by multiplying logic out. Such cutsets are impossible, and are removed.
   */
  familyOf(list: CutsetList, cutoff: number): Family {
    const { space } = this;
    const read = cached(this.families, list.diagram, () => this.readIn(list));
    const groups = Object.values(this.compiler.project.exclusiveGroups);
    if (groups.length === 0) return read;
    return space.trim(
      groups.reduce((family, { members }) => space.runner.withAtMostOne(family, members), read),
      cutoff,
    );
  }

  private readIn({ diagram, events }: CutsetList): Family {
    const { zbdd } = this.space;
    const levels: number[] = [];
    // The family of each node of the list. Node 0 has no cutsets, and node 1 has only the empty one (`UNIT`). Each
    // later node has three numbers: its variable, its low child and its high child.
    const families = new Int32Array(rootOf(diagram) + 2).fill(UNIT, 1, 2);
    for (let node = 2; node <= rootOf(diagram); node++) {
      const level = (levels[diagram[node * 3]] ??= this.place(events[diagram[node * 3]]));
      families[node] = zbdd.extend(level, families[diagram[node * 3 + 1]], families[diagram[node * 3 + 2]]);
    }
    return families[rootOf(diagram)];
  }

  /** The level of an event. One that has none yet gets a new level at the bottom. */
  private place(event: Id): number {
    return cached(this.levels, event, () => {
      const probability = this.compiler.probabilityOf(event);
      this.probabilities.push(probability);
      this.weights.push(probability || 1);
      return this.events.push(event) - 1;
    });
  }
}
