import type { SuccessTreatment } from '../../model/kinds/types';
import type { StateLogic } from '../logic/compiler';
import { ALWAYS, type Formula, type Formulas } from '../logic/formula';
import type { Term } from './term';

/**
 * Decides all that depends on the success treatment, which is how the negated logic of a sequence's success branches
 * counts. No other part of the engine tests the treatment's name.
 * - `exact`: the value is the probability of the whole formula.
 * - `logical`: successes remove the cutsets that contradict them. The value is the minimal cutset upper bound (MCUB).
 * - `quantitative`: as `logical`, times the "success module", which is the exact probability of all the successes.
 * - `ignore`: as `logical`, with the successes left out.
 *
 * A term is the logic and the split fractions of a path so far, and a state is what one branch adds to that logic.
 */
export class Treatment {
  /** How a result's value is found: from its Boolean function, or as the MCUB of its cutsets. */
  readonly method: 'exact' | 'mcub';
  /** Whether cutsets are multiplied by the probability of their successes. A consequence then adds its sequences. */
  readonly hasSuccessModule: boolean;
  /** Whether process flags count. Such a flag on a gate or heading multiplies cutsets by its success probability. */
  readonly appliesFlags: boolean;
  private readonly ignoresSuccesses: boolean;
  /** Whether terms need `allSuccesses`, which must still hold for a cutset that a rule has rewritten. */
  private readonly keepsSuccesses: boolean;

  /** `rewrites` says whether a cutset rule adds or removes events. */
  constructor(
    readonly name: SuccessTreatment,
    rewrites = false,
  ) {
    this.method = name === 'exact' ? 'exact' : 'mcub';
    this.hasSuccessModule = name === 'quantitative';
    this.appliesFlags = name === 'logical';
    this.ignoresSuccesses = name === 'ignore';
    this.keepsSuccesses = rewrites && name === 'exact';
  }

  /** The parts of a state's logic that bear on the cutsets. */
  cutsetParts({ failures, successes }: StateLogic): Formula[] {
    return this.ignoresSuccesses ? failures : [...failures, ...successes];
  }

  /** The logic of a term once the logic of a state has been added to it. */
  extend(
    formulas: Formulas,
    term: Term,
    state: StateLogic,
  ): Pick<Term, 'formula' | 'cutsetLogic' | 'successes' | 'allSuccesses'> {
    const join = (before: Formula, added: Formula[]): Formula => formulas.and([before, formulas.and(added)]);
    const formula = join(term.formula, [...state.failures, ...state.successes]);
    return {
      formula,
      cutsetLogic: this.ignoresSuccesses ? join(term.cutsetLogic, state.failures) : formula,
      successes: this.hasSuccessModule ? join(term.successes, state.successes) : ALWAYS,
      allSuccesses: this.keepsSuccesses ? join(term.allSuccesses, state.successes) : ALWAYS,
    };
  }

  /**
   * The treatment that is in effect across a link, by which one event tree continues from the results of another. A
   * `temporal` link passes on a list of products (sets of failed events), minimal or not, that satisfy the earlier
   * logic. The later logic is multiplied out against that list, as under `logical`, so there is no exact value.
   */
  across(temporal: boolean): SuccessTreatment {
    return temporal && this.name === 'exact' ? 'logical' : this.name;
  }

  /** Whether the cutsets depend on how nested negations are written, and not only on the Boolean function. */
  dependsOnNesting(temporal: boolean): boolean {
    return this.across(temporal) !== 'exact';
  }

  /**
   * Whether a term's cutsets have to be found by multiplying its logic out as it is written. That is so after a
   * `temporal` link (`input` is the list that a link passed on). It is also so where a negation lies inside another,
   * unless the treatment is `exact`: the others read an outermost negation as true, and take no events from inside it.
   */
  needsProducts({ cutsetLogic, input }: Term): boolean {
    return input?.temporal === true || (this.dependsOnNesting(false) && cutsetLogic.negations > 1);
  }
}
