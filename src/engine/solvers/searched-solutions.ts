// A literal names a Boolean function in a circuit, and a solution of it is a set of variables whose failure makes it
// true. A variable is an event or a module (a gate that shares no event with other logic). Its level is its place in
// the variable order.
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
  /** The literal's logic, in the form that the search reads. */
  graph: GoalGraph;
  /** The minimal solutions, which are complete down to `cutoff`. That is 0 once all have been found. */
  family: Family;
  cutoff: number;
  /** The search that last ran out of steps. It goes on if the same cutoff is asked for again. */
  paused?: SolutionSearch;
}

/**
 * Solutions that were found for one cutoff also serve a cutoff that is lower by up to this factor, a rounding error.
 * None is missed, since the search itself goes below its cutoff by a wider margin.
 */
const ROUNDING = 1 + 1e-10;
/** Building a graph counts as this many steps for each input of a gate. */
const STEPS_PER_GRAPH_INPUT = 8;

/**
 * Finds minimal solutions by searching, with no BDD. It throws `NodeLimitReached` once it has taken `maxSteps`. A
 * family is a set of cutsets in the ZBDD: `NONE` has no cutsets, and `UNIT` has only the empty one.
 */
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

  /** The minimal sets that include a set of `start`, and make the literal true. */
  extensions(start: Family, literal: Literal, { cutoff, maxOrder = Infinity }: CutsetLimits): Family {
    const { logic, zbdd } = this;
    // One search does it, on the literal AND the OR of the sets of `start`.
    const root = logic.withAnyOf(logic.literalOf(literal), zbdd, start);
    if (root === TRUE || root === FALSE) return root === TRUE ? UNIT : NONE;
    const known = cached(this.progress, `${root} ${maxOrder}`, (): Progress => {
      // The cutoff judges a module by the probability of its likeliest cutset.
      const graph = logic.graphOf(root, 'likeliest');
      this.steps += graph.inputs.items.length * STEPS_PER_GRAPH_INPUT;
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
        const stepsLeft = this.maxSteps - this.steps;
        if (!search.run(before + stepsLeft)) throw new NodeLimitReached();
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

  /** The sets of a family that make the literal true. They are tested one by one. */
  satisfying(family: Family, literal: Literal): Family {
    const { logic, zbdd } = this;
    const root = logic.literalOf(literal);
    // The caller may have cut `family` off already. That cannot be seen from here, so it is assumed.
    this.cutShort = true;
    if (root === TRUE || root === FALSE) return root === TRUE ? family : NONE;
    const graph = logic.graphOf(root, 'likeliest');
    const diagram = extract(zbdd, family, new Int32Array(zbdd.table.size));
    const valid = new SetList();
    // The ranking serves only to list the sets. Each test counts as a step for each gate input in the graph.
    for (const { variables } of rankCutsets([{ diagram, probabilities: logic.levels.weights, factor: 1 }])) {
      if ((this.steps += graph.inputs.items.length) > this.maxSteps) throw new NodeLimitReached();
      if (!isTrueUnder(graph, new Set(variables))) continue;
      for (const level of variables) valid.add(level);
      valid.endSet();
    }
    return valid.toFamily(zbdd);
  }

  /** The cutsets of the module at a level, or undefined for a plain variable. */
  ofModule(level: number): Family | undefined {
    return this.logic.cutsetsOfBlock(this.zbdd, level);
  }
}
