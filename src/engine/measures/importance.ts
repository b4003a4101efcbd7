// The importance measures of events, and the shares of branches. A result is a sum of "addends". Each is the product of
// a factor (such as the frequency times the split fractions `taken`), the exact probability of some logic, and the
// minimal cutset upper bound (MCUB) of some cutsets, where an absent one counts as 1. So the result's sensitivity to an
// event follows from theirs. A sensitivity has the value with the event's probability at 0 and at 1, the `slope`
// (`atOne` minus `atZero`), and the `rise` (the actual value minus `atZero`).
import { isFrequencyEvent } from '../../model/analysis/frequency-gates';
import { cached, groupBy } from '../../model/base/maps';
import { sorted, type Project } from '../../model/core/project';
import type { BasicEvent, Id } from '../../model/kinds/types';
import { orUnknown, type Values } from '../../model/numbers/values';
import { exclusiveGroupOf } from '../../model/rules/exclusive';
import { partsByBranch } from '../quantify/path-bundles';
import type { CutsetDiagram } from '../types/cutsets';
import { AS_SOLVED, Evaluation } from './evaluation';
import { forksIn, type ForkFractions } from './fork-fractions';
import type { DetachedBdd, Addend, ResultFunction } from '../types/result-function';
import type { BranchImportance, Choice, Importance } from '../types/results';
import { byContribution, fussellVeselyFrom, measuresFrom, type Sensitivity, type Sensitivities } from './sensitivity';
import { mcubSensitivities, mcubsHolding } from './mcub-sensitivity';
import { BddSensitivity } from './bdd-sensitivity';

/** The sensitivity of a value to an event that it does not depend on. */
function unaffected(value: number): Sensitivity {
  return { probability: NaN, atZero: value, atOne: value, slope: 0, rise: 0 };
}

/** Finds the importance of the events and of the branches of split fractions, for the results of one run. */
export class ImportanceRanker {
  private readonly evaluation = new Evaluation(AS_SOLVED);
  /** The place of each event in alphabetical order, for breaking ties. */
  private readonly ranks: Map<Id, number>;
  /** For each cutset list and each event, the MCUB of the cutsets that hold the event. */
  private readonly holding = new Map<CutsetDiagram, Map<Id, number>>();
  /** The sensitivities of the last result's BDDs. Results that share a BDD come together, so no others are kept. */
  private bddSensitivities = new Map<DetachedBdd, BddSensitivity>();
  /** The evaluations of those BDDs with a member of an exclusive group at 0 or at 1. */
  private readonly withMember = new Map<string, Evaluation>();

  constructor(
    private readonly project: Project,
    private readonly values: Values,
    private readonly forks: ForkFractions,
  ) {
    this.ranks = new Map(sorted(project.events).map(({ id }, rank) => [id, rank]));
  }

  /**
   * The importance of each event of a result, the largest contribution first. `addends` add up to `value`, which must
   * be above 0. `mcubAddends` add up to `mcub`, and give the Fussell-Vesely importance.
   */
  events({ addends, mcubAddends }: ResultFunction, value: number, mcub: number): Importance[] {
    const holding = new Map<Id, number>();
    for (const addend of mcubAddends) {
      const factor = this.evaluation.factorOf(addend) * this.evaluation.logicOf(addend);
      for (const [id, amount] of cached(this.holding, addend.cutsets!.diagram, () => mcubsHolding(addend.cutsets!)))
        holding.set(id, (holding.get(id) ?? 0) + factor * amount);
      // In a failure frequency, the first "branch" is the event that starts the failure. Every cutset holds that event.
      const start = addend.taken[0]?.start;
      if (start) holding.set(start, (holding.get(start) ?? 0) + factor * addend.cutsets!.mcub);
    }
    const direct = this.sensitivitiesOf(addends);
    // Process flags multiply each cutset by the probability of some successes. That factor is held as one more variable
    // of the cutsets, with the id '', and is no event.
    direct.delete('');
    const sensitivities = new Map([...direct, ...this.sensitivitiesByEvaluation(addends, value, direct.keys())]);
    return [...sensitivities]
      .map(([id, sensitivity]): Importance => ({
        event: { id, name: this.project.events[id].name },
        ...measuresFrom(sensitivity, value, fussellVeselyFrom(holding.get(id) ?? 0, mcub)),
      }))
      .toSorted((a, b) => byContribution(a, b) || this.ranks.get(a.event.id)! - this.ranks.get(b.event.id)!);
  }

  /** The share of the result that passes through each branch of fractions, the largest first. */
  branches(addends: readonly Addend[], value: number): BranchImportance[] {
    const passing = addends.flatMap((addend): [Choice, number][] => {
      // Where paths overlap, their branches are part of the logic, and the solver has given the probability of each.
      if (addend.byBranch)
        return addend.byBranch.map(([choice, probability]) => [choice, probability * addend.frequency]);
      // One entry of `taken` can stand for several alternative paths with the same logic. A branch on only some of them
      // gets the value of just those, which `part` holds.
      const amount = addend.taken.length > 0 ? this.evaluation.valueOf([addend]) : 0;
      return [...partsByBranch(addend.taken).values()].map(({ choice, part }) => [
        choice,
        part === addend.taken ? amount : this.evaluation.valueOf([{ ...addend, taken: part }]),
      ]);
    });
    const branches = passing.filter(([{ start }]) => !start);
    // One branch can occur with several fractions, and each gets a share of its own.
    return [...groupBy(branches, ([{ branch, fraction }]) => `${branch} ${fraction}`).values()]
      .map((group) => ({ ...group[0][0], share: Math.min(group.reduce((sum, [, each]) => sum + each, 0) / value, 1) }))
      .toSorted((a, b) => b.share - a.share);
  }

  private sensitivitiesOf(addends: readonly Addend[]): Sensitivities {
    const { evaluation } = this;
    const bdds = new Set(addends.flatMap(({ logic }) => logic?.bdd ?? []));
    const keepsSameSingleBdd = bdds.size === 1 && [...bdds].every((bdd) => this.bddSensitivities.has(bdd));
    if (!keepsSameSingleBdd) this.withMember.clear();
    this.bddSensitivities = new Map([...this.bddSensitivities].filter(([bdd]) => bdds.has(bdd)));
    // A tree of split fractions has many paths but few distinct functions, so addends that differ only in their factor
    // are taken together. Their BDD and cutsets are compared by identity, through a serial number for each object.
    const serials = new Map<object | undefined, number>();
    const serialOf = (object: object | undefined): number => cached(serials, object, () => serials.size);
    const alike = groupBy(addends, ({ logic, cutsets, taken }) =>
      [serialOf(logic?.bdd), logic?.root, serialOf(cutsets), taken[0]?.start].join(),
    );
    const products = [...alike.values()].map((group) => {
      const [{ logic, cutsets, taken }] = group;
      const importance =
        logic &&
        cached(
          this.bddSensitivities,
          logic.bdd,
          () => new BddSensitivity(logic.bdd, evaluation.evaluatorOf(logic.bdd).evaluator),
        );
      return {
        startingBranch: taken[0]?.start ? taken[0] : undefined,
        factor: group.reduce((sum, addend) => sum + evaluation.factorOf(addend), 0),
        // `logic` and `mcub` serve for the events that `ofLogic` and `ofMcub` lack. Their `atOne` is the plain value.
        logic: unaffected(evaluation.logicOf(group[0])),
        mcub: unaffected(evaluation.mcubOf(group[0])),
        ofLogic: importance?.of(logic!.root),
        ofMcub: cutsets && mcubSensitivities(cutsets),
      };
    });
    // Each event that occurs anywhere gets a total of 0, and then every product adds to it.
    const totals: Sensitivities = new Map();
    for (const { ofLogic = [], ofMcub = [] } of products) {
      for (const [id, { probability }] of [...ofLogic, ...ofMcub]) totals.set(id, { ...unaffected(0), probability });
    }
    for (const id of products.flatMap(({ startingBranch }) => startingBranch?.start ?? []))
      cached(totals, id, () => ({
        ...unaffected(0),
        probability: this.values.probability(this.project.events[id] as BasicEvent),
      }));
    for (const [id, total] of totals) {
      for (const { startingBranch, factor, logic, mcub, ofLogic, ofMcub } of products) {
        // The event starts this failure, so its frequency is part of `factor`, and at 0 the product vanishes. For the
        // value at 1, the frequency that it was solved with is divided out and replaced.
        if (startingBranch?.start === id) {
          const amount = factor * logic.atOne * mcub.atOne;
          const [solvedFrequency] = startingBranch.fractions;
          const certain = (amount / solvedFrequency) * this.frequencyGiven(id, 1);
          total.rise += amount;
          total.atOne += certain;
          total.slope += certain;
          continue;
        }
        // The product rule, for the logic `a` times the MCUB `b`: a1·b1 − a0·b0 = a1·(b1 − b0) + (a1 − a0)·b0. The rise
        // is the same, with the actual values in place of a1 and b1.
        const [a, b] = [ofLogic?.get(id) ?? logic, ofMcub?.get(id) ?? mcub];
        total.atZero += factor * a.atZero * b.atZero;
        total.atOne += factor * a.atOne * b.atOne;
        total.slope += factor * (a.atOne * b.slope + a.slope * b.atZero);
        total.rise += factor * (logic.atOne * b.rise + a.rise * b.atZero);
      }
    }
    return totals;
  }

  /**
   * The frequency of a starting event whose probability is set to 0 or 1. An event that never fails, or has failed
   * already, starts nothing. An event that has only a frequency is taken, at 1, to happen once a year.
   */
  private frequencyGiven(id: Id, probability: number): number {
    return isFrequencyEvent(this.project, this.project.events[id]) ? probability : 0;
  }

  /**
   * Some events act in more ways than the product rule covers. One under a gate, sequence or consequence whose
   * probability a split fraction takes, by P(), changes that fraction. One under a process flag changes the factor of
   * every cutset. A member of an exclusive group, of which at most one can be true, changes the other members. For
   * those few, the whole result is evaluated again at 0 and at 1.
   */
  private sensitivitiesByEvaluation(addends: readonly Addend[], value: number, direct: Iterable<Id>): Sensitivities {
    const { values, project } = this;
    const behindP = forksIn(addends).flatMap(({ pUses = [] }) => pUses.flatMap((each) => each.events));
    const indirect = [...behindP, ...addends.flatMap(({ flags }) => flags?.events ?? [])];
    const members = [...direct, ...indirect].flatMap((id) => exclusiveGroupOf(project, id)?.members ?? []);
    const found: Sensitivities = new Map();
    for (const id of new Set([...indirect, ...members])) {
      const [atZero, atOne] = [0, 1].map((given) => {
        // Sequences that share one BDD also share its evaluation.
        const isShared = this.bddSensitivities.size === 1 && members.includes(id);
        const evaluation = isShared
          ? cached(this.withMember, `${id} ${given}`, () => this.evaluationWith(id, given))
          : this.evaluationWith(id, given);
        // At these extremes, a formula over P() may fall outside 0 to 1.
        return orUnknown(() => evaluation.valueOf(addends));
      });
      const event = project.events[id];
      const probability = event.type === 'house' ? NaN : values.probability(event);
      // A member with the probability 0 is no part of the solved logic.
      if (probability === 0 && members.includes(id)) continue;
      found.set(id, { probability, atZero, atOne, slope: atOne - atZero, rise: value - atZero });
    }
    return found;
  }

  /** A member of an exclusive group that is certain leaves the other members impossible. */
  private evaluationWith(id: Id, given: number): Evaluation {
    const { forks, values, project } = this;
    const excluded = given === 1 ? (exclusiveGroupOf(project, id)?.members ?? []) : [];
    return new Evaluation({
      ...AS_SOLVED,
      event: (each, solved) => (each === id ? given : excluded.includes(each) ? 0 : solved),
      fractions: (fork, valueOf) =>
        fork.start === id ? [this.frequencyGiven(id, given)] : forks.fractions(fork, values, valueOf),
    });
  }
}
