// Applies the cutset rules to lists of cutsets that a solver has already found and cut off, as every success treatment
// but `exact` needs. Each list is read into one ZBDD, where it is a "family", and each event has a level in that
// diagram's order.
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

  /** The levels follow those of the `first` list, since a job's other lists nearly always have the same order. */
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

  outcomeOf(list: CutsetList, cutoff: number, rules: readonly BoundRule[]): Outcome {
    return this.space.runner.run(rules, this.familyOf(list, cutoff));
  }

  /**
   * A list as a family of this diagram, with two corrections for exclusive groups. A solver truncates by a member's
   * variable, which is likelier than the member, so the cutoff is applied again. And a list that continues another, or
   * was multiplied out, can have cutsets with two members, which are removed.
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
