import { cached } from '../../model/base/maps';
import { extract } from '../cutsets/cutset-diagram';
import { rankCutsets } from '../cutsets/ranking';
import { NodeLimitReached } from '../diagrams/node-table';
import { NONE, UNIT, Zbdd, type Family } from '../diagrams/zbdd';
import { FALSE, TRUE, type Literal } from '../logic/circuit';
import { isTrueUnder, type GoalGraph } from '../truncation/goal-graph';
import { SetList } from '../truncation/set-list';
import { SolutionSearch } from '../truncation/solution-search';
import type { CutsetLimits, SolutionSource } from './cutset-search';
import type { SearchLogic } from './search-logic';

/** What is known of the solutions of one literal, under one order limit. */
interface Progress {
  graph: GoalGraph;
  /** The minimal solutions, which are complete down to `cutoff`. */
  family: Family;
  cutoff: number;
  /** The search that last ran out of steps. It goes on if the same cutoff is asked for again. */
  paused?: SolutionSearch;
}

/** A list also serves a cutoff that is lower by a rounding error. The search's own margin is wider than this. */
const ROUNDING = 1 + 1e-10;

/** Finds minimal solutions by searching, with no BDD. It throws `NodeLimitReached` once it has taken `maxSteps`. */
export class SearchedSolutions implements SolutionSource {
  readonly zbdd = new Zbdd();
  steps = 0;
  maxSteps = 0;
  /** The most events that the solutions of one search may hold in all. */
  maxLength = 0;
  /** Whether a cutoff has left solutions out of any answer, since a caller last cleared this. */
  cutShort = false;
  private readonly progress = new Map<string, Progress>();

  constructor(private readonly logic: SearchLogic) {}

  extensions(start: Family, literal: Literal, { cutoff, maxOrder = Infinity }: CutsetLimits): Family {
    const { logic, zbdd } = this;
    const root = logic.withAnyOf(logic.literalOf(literal), zbdd, start);
    if (root <= FALSE) return root === TRUE ? UNIT : NONE;
    const known = cached(this.progress, `${root} ${maxOrder}`, (): Progress => {
      const graph = logic.graphOf(root, 'likeliest');
      // Building the graph counts as eight steps for each input of a gate.
      this.steps += graph.inputs.items.length * 8;
      return { graph, family: NONE, cutoff: Infinity };
    });
    if (known.cutoff > cutoff * ROUNDING) {
      const search =
        known.paused?.cutoff === cutoff
          ? known.paused
          : new SolutionSearch(known.graph, cutoff, maxOrder, this.maxLength);
      known.paused = search;
      const before = search.steps;
      try {
        if (!search.run(before + this.maxSteps - this.steps)) throw new NodeLimitReached();
      } finally {
        this.steps += search.steps - before;
      }
      known.family = zbdd.minimal(search.found.toFamily(zbdd));
      known.cutoff = search.cutShort ? cutoff : 0;
      known.paused = undefined;
    }
    this.cutShort ||= known.cutoff > 0;
    return known.family;
  }

  satisfying(family: Family, literal: Literal): Family {
    const { logic, zbdd } = this;
    const root = logic.literalOf(literal);
    this.cutShort = true;
    if (root <= FALSE) return root === TRUE ? family : NONE;
    const graph = logic.graphOf(root, 'likeliest');
    const diagram = extract(zbdd, family, new Int32Array(zbdd.table.size));
    const valid = new SetList();
    for (const { variables } of rankCutsets([{ diagram, probabilities: logic.levels.weights, factor: 1 }])) {
      if ((this.steps += graph.inputs.items.length) > this.maxSteps) throw new NodeLimitReached();
      if (!isTrueUnder(graph, new Set(variables))) continue;
      for (const level of variables) valid.add(level);
      valid.endSet();
    }
    return valid.toFamily(zbdd);
  }

  ofModule(level: number): Family | undefined {
    return this.logic.cutsetsOfBlock(this.zbdd, level);
  }
}
