// The zero-suppressed decision diagram (ZBDD) in which cutset rules work, and the making of a list of minimal cutsets
// from what they leave. A family is a set of cutsets, held as one node of that diagram. `NONE` has no cutsets, and
// `UNIT` has only the empty one. A level is the place of an event in the variable order.
import { cached, groupBy, sumOf } from '../../model/base/maps';
import type { Id } from '../../model/kinds/types';
import { extract } from '../cutsets/cutset-diagram';
import { summarise } from '../cutsets/summary';
import { withRoom } from '../diagrams/arrays';
import { Bdd } from '../diagrams/bdd';
import { Cutoff } from '../diagrams/cutoff';
import { NONE, UNIT, Zbdd, type Family } from '../diagrams/zbdd';
import { TIE_MARGIN } from '../solvers/cutset-search';
import type { CutsetList, CutsetSummary } from '../types/cutsets';
import { RuleRunner, type Outcome } from './rule-runner';

/** The events of a diagram by level. The arrays may grow. */
export interface EventLevels {
  readonly events: Id[];
  /**
   * An event's own probability, even if it is a member of an exclusive group. The solvers use another for a member: its
   * probability given that no earlier member is true.
   */
  readonly probabilities: number[];
  /** The same for truncation, in which an event with no number yet counts as 1. */
  readonly weights: number[];
  levelOf(event: Id): number | undefined;
}

/** A list of cutsets after the rules, and what the rules did to it. */
export interface RuledList {
  summary: CutsetSummary;
  /** The number of cutsets that each rule removed or rewrote, for the rules that changed any. */
  changed: [rule: Id, cutsets: number][];
  /** The cutsets of the list that each rule rewrote. */
  changedBy: { rule: Id; list: CutsetList }[];
  notApplied: Outcome['notApplied'];
}

/**
 * How a family is brought within the cutoff and order limit, and how it becomes cutsets of events. A variable may be a
 * module, an independent gate that stands for all its cutsets until `expand` puts them in its place.
 */
interface Finishing {
  limit(family: Family): Family;
  expand(family: Family): Family;
  /** The number of cutsets that the variable at a level stands for. */
  countAt(level: number): number;
}

const AS_IT_IS: Finishing = { limit: (family) => family, expand: (family) => family, countAt: () => 1 };

export class CutsetSpace {
  readonly zbdd = new Zbdd();
  readonly runner: RuleRunner;
  /** The conditions of the rules, over the same levels. */
  private readonly conditions = new Bdd();
  private readonly truncation: Cutoff;
  private readonly summaries = new Map<Family, CutsetSummary>();
  private scratch = new Int32Array(0);
  private sums = new Float64Array(2);

  constructor(
    private readonly levels: EventLevels,
    maxNodes: number,
  ) {
    this.zbdd.table.limit = this.conditions.table.limit = maxNodes;
    this.runner = new RuleRunner(this.conditions, this.zbdd, (event) => levels.levelOf(event));
    this.truncation = new Cutoff(this.zbdd, levels.weights);
  }

  get isFull(): boolean {
    return [this.zbdd, this.conditions].some(({ table }) => table.size >= table.limit);
  }

  /** The cutsets of a family that reach the cutoff. */
  trim(family: Family, cutoff: number): Family {
    return cutoff > 0 ? this.truncation.atLeast(family, cutoff * TIE_MARGIN) : family;
  }

  /** The sum over a family's sets of the product of their weights. */
  sum(family: Family, weightAt: (level: number) => number): number {
    const { zbdd } = this;
    const sums = (this.sums = withRoom(this.sums, zbdd.table.size));
    sums[UNIT] = 1;
    for (const node of zbdd.nodesOf(family))
      sums[node] = sums[zbdd.low(node)] + weightAt(zbdd.level(node)) * sums[zbdd.high(node)];
    return sums[family];
  }

  summaryOf(family: Family): CutsetSummary {
    return cached(this.summaries, family, () => summarise(this.listOf(family), this.levels.probabilities));
  }

  /** The minimal cutsets of all the outcomes together. An outcome is what the rules made of one family. */
  gather(outcomes: readonly Outcome[], finishing = AS_IT_IS): RuledList {
    const { zbdd, runner } = this;
    let all = NONE;
    for (const outcome of outcomes) {
      // `without(a, b)` drops the sets of `a` that include one of `b`, so `all` stays minimal.
      const added = zbdd.without(finishing.limit(runner.minimised(outcome)), all);
      all = zbdd.union(zbdd.without(all, added), added);
    }
    const byRule = [
      ...groupBy(
        outcomes.flatMap(({ changes }) => changes),
        ({ rule }) => rule,
      ),
    ];
    const changedBy = byRule.flatMap(([rule, changes]) => {
      const made = changes.reduce((sets, change) => zbdd.union(sets, change.made), NONE);
      // A rewritten cutset is listed only if it is still in `all`, after the limits and the minimising.
      const dropped = zbdd.difference(made, all);
      const listed = finishing.expand(zbdd.difference(made, dropped));
      return listed === NONE ? [] : { rule, list: this.listOf(listed) };
    });
    // `found` has the cutsets that a rule changed, and `made` above has what became of them. A set with modules counts
    // as the product of their numbers of cutsets.
    const countOf = (change: Outcome['changes'][number]): number =>
      (change.count ??= this.sum(change.found, (level) => finishing.countAt(level)));
    return {
      summary: this.summaryOf(finishing.expand(all)),
      changed: byRule.map(([rule, changes]) => [rule, sumOf(changes.map(countOf))]),
      changedBy,
      notApplied: outcomes.flatMap(({ notApplied }) => notApplied),
    };
  }

  private listOf(family: Family): CutsetList {
    this.scratch = withRoom(this.scratch, this.zbdd.table.size);
    return { diagram: extract(this.zbdd, family, this.scratch), events: this.levels.events };
  }
}
