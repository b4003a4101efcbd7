// Importance for results that are averages over the mission time. A result's "function" gives its value for any
// probabilities of the events. It is a sum, and each addend is a frequency times some split fractions, times an exact
// probability or the minimal cutset upper bound (MCUB) of some cutsets.
//
// A time average is a weighted sum over the points of a quadrature, and so is the result with an event's probability at
// 0 or at 1. So the addends are copied for each point, with the numbers of that time and with its weight. The ordinary
// `ImportanceRanker`, which knows nothing of time, ranks the copies in batches, and what it finds is added up.
import { cached } from '../../model/base/maps';
import { byName } from '../../model/base/names';
import type { BasicEvent, Id } from '../../model/kinds/types';
import { summarise } from '../cutsets/summary';
import type { Addend, DetachedBdd, ForkBranch, ResultFunction } from '../types/result-function';
import type { BranchImportance, Importance, Result } from '../types/results';
import { AS_SOLVED, Evaluation } from './evaluation';
import { ForkFractions } from './fork-fractions';
import { ImportanceRanker } from './importance';
import { byContribution, fussellVeselyFrom, measuresFrom, type Sensitivity } from './sensitivity';
import { TimeEvaluation, type Mission } from './time-evaluation';

/** A batch holds the copies for this many points in time. */
const TIMES_AT_ONCE = 16;

/** Returns a function that copies addends with the numbers that `time` has now. */
function copier({ timeline: { slots, probabilities }, evaluation }: TimeEvaluation): (addend: Addend) => Addend {
  const copies = new Map<object, unknown>();
  // What several addends share, such as a BDD, is copied once, so that their copies share it too.
  const once = <T>(key: object, copy: () => T): T => cached(copies, key, copy) as T;
  // An event that the timeline does not follow keeps the probability that it was solved with.
  const now = (id: Id, solved: number): number => probabilities[slots.get(id) ?? -1] ?? solved;
  const ofFork = <F extends ForkBranch>(fork: F): F => {
    const numbers = once(fork.fractions, () => ({
      fractions: [...evaluation.fractionsOf(fork)],
      // One branch can stand for several paths that were taken together, each with branches of its own.
      paths: fork.paths?.map((path) => path.map(ofFork)),
      // A fraction can use `P(target)`, the probability of a gate, sequence or consequence, which also varies in time.
      pUses: fork.pUses?.map((use) => ({
        ...use,
        probability: evaluation.valueOf(use.addends!),
        addends: use.addends!.map(ofAddend),
      })),
    }));
    return { ...fork, ...numbers };
  };
  const ofBdd = (bdd: DetachedBdd): DetachedBdd =>
    once(bdd, () => ({
      ...bdd,
      variables: bdd.variables.map((each) => {
        if ('event' in each && each.exclusive) {
          // A member of a group of mutually exclusive events carries the probabilities of all the members.
          const { members, probabilities: solved, index } = each.exclusive;
          const shares = members.map((id, at) => now(id, solved[at]));
          return { ...each, probability: shares[index], exclusive: { members, probabilities: shares, index } };
        }
        if ('event' in each) return { ...each, probability: now(each.event, each.probability) };
        return 'branch' in each ? { branch: ofFork(each.branch) } : each;
      }),
    }));
  const ofAddend = ({ taken, logic, cutsets, flags, ...rest }: Addend): Addend => ({
    ...rest,
    taken: taken.map(ofFork),
    logic: logic && { ...logic, bdd: ofBdd(logic.bdd) },
    flags: flags && { ...flags, logic: flags.logic.map((each) => ({ ...each!, bdd: ofBdd(each!.bdd) })) },
    // The ranker keys its caches by the `diagram` array object, and would give one time's figures for all times.
    // `subarray()` makes a new object, and so a new key, without copying the nodes.
    cutsets:
      cutsets &&
      once(cutsets, () =>
        summarise(
          { ...cutsets, diagram: cutsets.diagram.subarray() },
          cutsets.events.map((id, at) =>
            // A process flag makes cutsets count the probability of a success. With flags, the last variable is no
            // event, but the product of those probabilities.
            flags && at === cutsets.events.length - 1
              ? evaluation.flagFactorOf(flags)
              : now(id, cutsets.probabilities[at]),
          ),
        ),
      ),
  });
  return ofAddend;
}

/** The sum of some functions. */
function joined(functions: readonly ResultFunction[]): ResultFunction {
  return {
    addends: functions.flatMap(({ addends }) => addends),
    mcubAddends: functions.flatMap(({ mcubAddends }) => mcubAddends),
  };
}

/** The sums, over time, from which the measures of one result follow. */
class Sums {
  private value = 0;
  private mcub = 0;
  /** For each event, its sensitivity and the MCUB of the cutsets that hold it. */
  private readonly events = new Map<Id, Omit<Sensitivity, 'probability'> & { holding: number }>();
  private readonly branches = new Map<string, BranchImportance>();
  private readonly held: ResultFunction[] = [];
  private heldHasValue = false;

  /**
   * Takes one batch of times, whose weighted copies are `batch`. A batch whose value is 0 has no ratios, and yet adds to
   * the value with an event at 0 or 1. So each batch is held back, and is ranked together with any such batches beside it.
   */
  add(ranker: ImportanceRanker, evaluation: Evaluation, batch: ResultFunction): void {
    const hasValue = evaluation.valueOf(batch.addends) > 0;
    if (hasValue && this.heldHasValue) this.rankHeld(ranker, evaluation);
    this.held.push(batch);
    this.heldHasValue ||= hasValue;
  }

  /**
   * Ratios cannot be added, so each is first turned back into an amount: RAW is `atOne / value`, RRW is
   * `value / atZero`, and the fractional contribution is `rise / value`. `atOne` and `atZero` are the value with the
   * event at 1 and at 0, and `rise` is `value - atZero`.
   */
  rankHeld(ranker: ImportanceRanker, evaluation: Evaluation): void {
    const own = joined(this.held.splice(0));
    this.heldHasValue = false;
    const [value, mcub] = [own.addends, own.mcubAddends].map((addends) => evaluation.valueOf(addends));
    if (!(value > 0)) return;
    this.value += value;
    this.mcub += mcub;
    const importance = ranker.events(own, value, mcub);
    for (const { event, birnbaum, fractionalContribution, fussellVesely, raw, rrw } of importance) {
      const sums = cached(this.events, event.id, () => ({ atZero: 0, atOne: 0, slope: 0, rise: 0, holding: 0 }));
      sums.atZero += value / rrw;
      sums.atOne += value * raw;
      sums.slope += birnbaum;
      sums.rise += value * fractionalContribution;
      sums.holding += mcub > 0 ? mcub * fussellVesely : 0;
    }
    for (const branch of ranker.branches(own.addends, value))
      cached(this.branches, `${branch.branch} ${branch.fraction}`, () => ({ ...branch, share: 0 })).share +=
        value * branch.share;
  }

  measures({ project, values }: Mission): Pick<Result, 'importance' | 'branchImportance'> {
    const importance = [...this.events].map(([id, { holding, ...sums }]): Importance => {
      const probability = values.probability(project.events[id] as BasicEvent);
      return {
        event: { id, name: project.events[id].name },
        ...measuresFrom({ ...sums, probability }, this.value, fussellVeselyFrom(holding, this.mcub)),
      };
    });
    const branches = [...this.branches.values()].map((each) => ({
      ...each,
      share: Math.min(each.share / this.value, 1),
    }));
    return {
      importance: importance.toSorted((a, b) => byContribution(a, b) || byName(a.event, b.event)),
      branchImportance: branches.toSorted((a, b) => b.share - a.share),
    };
  }
}

/** Adds importance to results that have a function, and whose values are time averages above 0. */
export function addAverageImportance(mission: Mission, results: readonly Result[]): void {
  const functions = results.map((result) => result.function!);
  const time = new TimeEvaluation(
    mission,
    functions.flatMap(({ addends, mcubAddends }) => [...addends, ...mcubAddends]),
  );
  const sums = results.map(() => new Sums());
  // For each time that has not been ranked yet, a copy of the function of each result.
  let unranked: ResultFunction[][] = [];
  const rank = ({ isLast = false } = {}): void => {
    const ranker = new ImportanceRanker(
      mission.project,
      mission.values,
      new ForkFractions(mission.project, mission.values),
    );
    const evaluation = new Evaluation(AS_SOLVED);
    sums.forEach((own, index) => {
      own.add(ranker, evaluation, joined(unranked.map((each) => each[index])));
      if (isLast) own.rankHeld(ranker, evaluation);
    });
    unranked = [];
  };
  // The quadrature evaluates the results only to choose its points, so its values are not used here. An addend is
  // proportional to its frequency, so multiplying that by the point's weight weights the whole copy.
  time.integrate(results.length, time.evaluatorOf(functions.map(({ addends }) => addends)), (at, weight) => {
    if (unranked.length >= TIMES_AT_ONCE) rank();
    time.setTime(at);
    const copy = copier(time);
    const weighted = (addends: Addend[]): Addend[] =>
      addends.map((each) => ({ ...copy(each), frequency: each.frequency * weight }));
    unranked.push(
      functions.map(({ addends, mcubAddends }) => ({ addends: weighted(addends), mcubAddends: weighted(mcubAddends) })),
    );
  });
  rank({ isLast: true });
  results.forEach((result, index) => Object.assign(result, sums[index].measures(mission)));
}
