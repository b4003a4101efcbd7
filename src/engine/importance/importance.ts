import { cached, groupBy } from '../../model/base/maps';
import { attempt, ModelError } from '../../model/base/model-error';
import { byName } from '../../model/base/names';
import type { Project } from '../../model/core/project';
import type { Id } from '../../model/kinds/types';
import type { Values } from '../../model/numbers/values';
import type { CutsetDiagram } from '../cutsets/cutset-diagram';
import { AS_SOLVED, Evaluation } from '../functions/evaluation';
import { Forks, forksIn } from '../functions/forks';
import type { Network, Part, ResultFunction } from '../functions/types';
import type { BranchImportance, Choice, Importance } from '../results';
import type { Conditional, Conditionals } from './conditional';
import { mcubConditionals, mcubsHolding } from './of-cutsets';
import { LogicImportance } from './of-logic';

/** What the series of an MCUB is good for. The rest would show a share of 1 as 0.9999999999999999. */
const SERIES_DIGITS = 12;

function unaffected(value: number): Conditional {
  return { probability: NaN, atZero: value, atOne: value, slope: 0, rise: 0 };
}

/** Ranks the events and the branches of the results of one run. */
export class Ranker {
  private readonly evaluation = new Evaluation(AS_SOLVED);
  private readonly forks: Forks;
  private readonly ranks: Map<Id, number>;
  private readonly holding = new Map<CutsetDiagram, Map<Id, number>>();
  /** Results come job by job, so only the passes of the last few are worth their memory. */
  private logic = new Map<Network, LogicImportance>();

  constructor(
    private readonly project: Project,
    private readonly values: Values,
  ) {
    this.forks = new Forks(project, values);
    this.ranks = new Map(
      Object.values(project.events)
        .toSorted(byName)
        .map(({ id }, rank) => [id, rank]),
    );
  }

  /** `value` must be above 0. */
  events({ parts, mcubParts }: ResultFunction, value: number, mcub: number): Importance[] {
    const holding = new Map<Id, number>();
    for (const part of mcubParts) {
      const factor = this.evaluation.factorOf(part) * this.evaluation.logicOf(part);
      for (const [id, own] of cached(this.holding, part.cutsets!.diagram, () => mcubsHolding(part.cutsets!)))
        holding.set(id, (holding.get(id) ?? 0) + factor * own);
    }
    const conditionals = new Map([...this.conditionalsOf(parts), ...this.throughFractions(parts, value)]);
    return [...conditionals]
      .map(([id, { probability, atZero, atOne, slope, rise }]): Importance => ({
        event: { id, name: this.project.events[id].name },
        probability,
        birnbaum: slope,
        fractionalContribution: atZero === 0 ? 1 : rise / value,
        fussellVesely: Number(Math.min((holding.get(id) ?? 0) / mcub, 1).toPrecision(SERIES_DIGITS)),
        raw: atOne / value,
        rrw: value / atZero,
      }))
      .toSorted(
        (a, b) =>
          Math.fround(b.fractionalContribution) - Math.fround(a.fractionalContribution) ||
          this.ranks.get(a.event.id)! - this.ranks.get(b.event.id)!,
      );
  }

  /** The share of the result that passes through each branch of fractions, the largest first. */
  branches({ parts }: ResultFunction, value: number): BranchImportance[] {
    const passing = parts.flatMap((part): [Choice, number][] => {
      if (part.through) return part.through.map(([choice, probability]) => [choice, probability * part.frequency]);
      const own = part.taken.length > 0 ? this.evaluation.valueOf([part]) : 0;
      return part.taken.map(({ choice }) => [choice, own]);
    });
    return [...groupBy(passing, ([{ branch, fraction }]) => `${branch} ${fraction}`).values()]
      .map((group) => ({ ...group[0][0], share: Math.min(group.reduce((sum, [, each]) => sum + each, 0) / value, 1) }))
      .toSorted((a, b) => b.share - a.share);
  }

  private conditionalsOf(parts: readonly Part[]): Conditionals {
    const { evaluation } = this;
    const networks = new Set(parts.flatMap(({ logic }) => logic?.network ?? []));
    this.logic = new Map([...this.logic].filter(([network]) => networks.has(network)));
    // The paths of a tree of fractions are many, and have few functions between them.
    const keys = new Map<object | undefined, number>();
    const keyOf = (of: object | undefined): number => cached(keys, of, () => keys.size);
    const alike = groupBy(parts, ({ logic, cutsets }) => [keyOf(logic?.network), logic?.root, keyOf(cutsets)].join());
    const terms = [...alike.values()].map((group) => {
      const [{ logic, cutsets }] = group;
      const importance =
        logic &&
        cached(this.logic, logic.network, () => new LogicImportance(logic.network, evaluation.weigh(logic.network)));
      return {
        factor: group.reduce((sum, part) => sum + evaluation.factorOf(part), 0),
        logic: unaffected(evaluation.logicOf(group[0])),
        mcub: unaffected(evaluation.mcubOf(group[0])),
        ofLogic: importance?.of(logic!.root),
        ofMcub: cutsets && mcubConditionals(cutsets),
      };
    });
    const totals: Conditionals = new Map();
    for (const { ofLogic = [], ofMcub = [] } of terms) {
      for (const [id, { probability }] of [...ofLogic, ...ofMcub]) totals.set(id, { ...unaffected(0), probability });
    }
    for (const [id, total] of totals) {
      for (const { factor, logic, mcub, ofLogic, ofMcub } of terms) {
        const [a, b] = [ofLogic?.get(id) ?? logic, ofMcub?.get(id) ?? mcub];
        total.atZero += factor * a.atZero * b.atZero;
        total.atOne += factor * a.atOne * b.atOne;
        total.slope += factor * (a.atOne * b.slope + a.slope * b.atZero);
        total.rise += factor * (logic.atOne * b.rise + a.rise * b.atZero);
      }
    }
    return totals;
  }

  /** An event behind a P() also moves the fractions, so for those few the whole result is worked out again. */
  private throughFractions(parts: readonly Part[], value: number): Conditionals {
    const { forks, values, project } = this;
    const events = new Set(forksIn(parts).flatMap(({ borrowed = [] }) => borrowed.flatMap((each) => each.events)));
    const found: Conditionals = new Map();
    for (const id of events) {
      const [atZero, atOne] = [0, 1].map((given) => {
        const evaluation = new Evaluation({
          ...AS_SOLVED,
          event: (each, solved) => (each === id ? given : solved),
          fractions: (fork, valueOf) => forks.fractions(fork, values, valueOf),
        });
        // A formula over P() may be no fraction at all at these extremes.
        const result = attempt(() => evaluation.valueOf(parts));
        return result instanceof ModelError ? NaN : result;
      });
      const event = project.events[id];
      const probability = event.type === 'house' ? NaN : values.probability(event);
      found.set(id, { probability, atZero, atOne, slope: atOne - atZero, rise: value - atZero });
    }
    return found;
  }
}
