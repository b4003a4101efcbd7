// Works out solved results again under other probabilities and frequencies, with no new solving, as importance,
// sampling and time averages need. `types/result-function.ts` has the form in which a result is kept for this.
import { cached, sumOf } from '../../model/base/maps';
import type { Id } from '../../model/kinds/types';
import { mcubOf } from '../cutsets/summary';
import { Evaluator } from '../diagrams/evaluator';
import { oddsOf } from '../logic/exclusive-members';
import type { CutsetSummary } from '../types/cutsets';
import type { Addend, DetachedBdd, ForkBranch } from '../types/result-function';
import { toSingleSign } from './single-sign-bdd';

/** The numbers under which results are evaluated. `solved` is the number that the model was solved with. */
export interface Numbers {
  /** The probabilities of events in an array, and each event's index in it. This is much quicker than `event`. */
  table?: { slots: ReadonlyMap<Id, number>; probabilities: Float64Array };
  event(id: Id, solved: number): number;
  frequency(initiator: Id, solved: number): number;
  /**
   * The split fractions of all the branches at a fork. A fraction may use `P(x)`, the probability of a gate, a sequence
   * or a consequence, and `valueOf` evaluates such an `x` under the same numbers.
   */
  fractions(fork: ForkBranch, valueOf: (addends: readonly Addend[]) => number): readonly number[];
}

/** Leaves every number as the model was solved with it. */
export const AS_SOLVED: Numbers = {
  event: (_, solved) => solved,
  frequency: (_, solved) => solved,
  fractions: ({ fractions }) => fractions,
};

/**
 * Evaluates results under some numbers. A result is a sum, and each of its "addends" is a factor times the probability
 * of a BDD times the minimal cutset upper bound (MCUB) of a cutset list. What several results share is evaluated once.
 */
export class Evaluation {
  private readonly evaluators = new Map<DetachedBdd, { evaluator: Evaluator; roots: number[]; slots: number[] }>();
  /**
   * The value of each BDD, cutset list and fork, with the version of the numbers that it was found for. The key is the
   * identity of an object that all its users share, such as the `fractions` array of the branches of one fork.
   */
  private readonly values = new Map<object, { version: number; value: unknown }>();
  private version = 0;

  /** `repeated` says that the numbers will change many times, which repays preparing each BDD for speed. */
  constructor(
    private readonly numbers: Numbers,
    private readonly options: { repeated?: boolean } = {},
  ) {}

  numbersChanged(): void {
    this.version++;
  }

  readonly valueOf = (addends: readonly Addend[]): number => {
    let sum = 0;
    for (const addend of addends) sum += this.factorOf(addend) * this.logicOf(addend) * this.mcubOf(addend);
    return sum;
  };

  /**
   * The product of the frequency, the split fractions and `listModule`. That is the probability of the successes in an
   * earlier event tree, if this one continues from its cutset list.
   */
  factorOf({ initiator, frequency, taken, listModule = 1 }: Addend): number {
    let factor = listModule * (initiator === undefined ? frequency : this.numbers.frequency(initiator, frequency));
    for (const branch of taken) factor *= this.fractionsOf(branch)[branch.index];
    return factor;
  }

  logicOf({ logic }: Pick<Addend, 'logic'>): number {
    if (!logic) return 1;
    const { evaluator, roots } = this.evaluatorOf(logic.bdd);
    return evaluator.ofEdge(roots[logic.root]);
  }

  /** The product of the probabilities of the successes that have a process flag, which multiplies each cutset. */
  flagFactorOf({ fixed, logic }: NonNullable<Addend['flags']>): number {
    return logic.reduce((product, each) => product * this.logicOf({ logic: each }), fixed);
  }

  mcubOf({ cutsets, flags }: Addend): number {
    if (!cutsets || this.numbers === AS_SOLVED) return cutsets?.mcub ?? 1;
    return this.once(cutsets.diagram, () => {
      const probabilities = this.probabilitiesOf(cutsets);
      // The factor of the flags is an extra, last variable that every cutset holds.
      return mcubOf(cutsets.diagram, flags ? probabilities.with(-1, this.flagFactorOf(flags)) : probabilities);
    });
  }

  /** An evaluator for a BDD under the current numbers, and the edges that the BDD's roots have in it. */
  evaluatorOf(bdd: DetachedBdd): { evaluator: Evaluator; roots: number[] } {
    return this.once(bdd, () => {
      const prepared = cached(this.evaluators, bdd, () => {
        // A BDD without complement edges is quicker to evaluate, but takes time to make.
        const { variables, roots, ...table } = this.options.repeated ? toSingleSign(bdd) : bdd;
        const [whenTrue, whenFalse] = [0, 1].map(() => variables.map(() => NaN));
        // In both lists, −1 means none: the variable is no module, or has no slot in `numbers.table`.
        const moduleEdges = variables.map((variable) => ('module' in variable ? variable.module : -1));
        const slots = variables.map((each) =>
          'event' in each && !each.exclusive ? (this.numbers.table?.slots.get(each.event) ?? -1) : -1,
        );
        return {
          // `stride` is the count of numbers for each node.
          evaluator: new Evaluator({ ...table, stride: 3 }, { whenTrue, whenFalse, moduleEdges }),
          roots,
          slots,
        };
      });
      const { whenTrue, whenFalse, moduleEdges } = prepared.evaluator.levels;
      const { slots } = prepared;
      const inTable = this.numbers.table?.probabilities;
      // Give each variable its probabilities of being true and false. The evaluator finds those of a module (an
      // independent gate) itself. The variable of a member of an exclusive group, or of a branch, means "this one,
      // given none of the earlier ones", and `oddsOf` gives those conditional probabilities.
      for (let level = 0; level < slots.length; level++) {
        const variable = bdd.variables[level];
        if (slots[level] >= 0) whenFalse[level] = 1 - (whenTrue[level] = inTable![slots[level]]);
        else if (moduleEdges[level] >= 0) continue;
        else if ('event' in variable && variable.exclusive) {
          const { members, probabilities, index } = variable.exclusive;
          const shares = members.map((id, at) => this.numbers.event(id, probabilities[at]));
          [whenTrue[level], whenFalse[level]] = oddsOf(shares, index);
        } else if ('event' in variable) {
          whenTrue[level] = this.numbers.event(variable.event, variable.probability);
          whenFalse[level] = 1 - whenTrue[level];
        } else if ('branch' in variable)
          [whenTrue[level], whenFalse[level]] = oddsOf(this.fractionsOf(variable.branch), variable.branch.index);
      }
      prepared.evaluator.reset();
      return prepared;
    });
  }

  private probabilitiesOf({ events, probabilities }: CutsetSummary): number[] {
    return this.once(probabilities, () =>
      // A variable with an empty id is no event.
      events.map((id, variable) => (id ? this.numbers.event(id, probabilities[variable]) : 0)),
    );
  }

  /**
   * The fractions of all the branches at a fork. A branch with `paths` stands for several paths that exclude each
   * other, so its one fraction is the sum of theirs.
   */
  fractionsOf(fork: ForkBranch): readonly number[] {
    const { paths } = fork;
    return this.once(fork.fractions, () =>
      paths
        ? [sumOf(paths.map((taken) => this.factorOf({ frequency: 1, taken })))]
        : this.numbers.fractions(fork, this.valueOf),
    );
  }

  /** Computes the value for `key` once for each version of the numbers. */
  private once<T>(key: object, compute: () => T): T {
    let known = this.values.get(key);
    if (!known) this.values.set(key, (known = { version: -1, value: undefined }));
    if (known.version !== this.version) {
      known.value = compute();
      known.version = this.version;
    }
    return known.value as T;
  }
}
