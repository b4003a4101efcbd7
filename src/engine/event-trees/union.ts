import { cached, groupBy } from '../../model/base/maps';
import { ModelError } from '../../model/base/model-error';
import type { Recorder } from '../functions/recorder';
import type { Part } from '../functions/types';
import type { Literal } from '../logic/circuit';
import type { Formulas } from '../logic/formula';
import type { Variables } from '../logic/variables';
import { times, type Choice } from '../results';
import type { Solver } from '../solving/solver';
import { choiceKey, mergeTerms, type TakenChoice, type Term } from './term';

/** The exact probability that any of some terms holds. */
export class Union {
  /** By fork: a literal for each of its branches. */
  private readonly choices = new Map<string, Literal[]>();

  constructor(
    private readonly formulas: Formulas,
    private readonly variables: Variables,
  ) {}

  /** `disjoint` promises that terms with different choices never hold together. They then simply add. */
  probability(solver: Pick<Solver, 'probability'>, terms: readonly Term[], disjoint: boolean): number {
    return this.addends(terms, disjoint).reduce(
      (sum, { fraction, literal }) => sum + times(fraction, solver.probability(literal)),
      0,
    );
  }

  /** The same sum, as a function of the model's numbers. */
  parts(solver: Solver, recorder: Recorder, terms: readonly Term[], disjoint: boolean): Part[] {
    return this.addends(terms, disjoint).map(({ taken, literal }) => {
      const part = { frequency: 1, taken: taken ?? [], logic: recorder.logicOf(literal) };
      if (taken) return part;
      const passing = groupBy(
        terms.flatMap((term) => term.taken.map(({ choice }) => ({ choice, term }))),
        ({ choice }) => `${choice.branch} ${choice.fraction}`,
      );
      const through = [...passing.values()].map((group): [Choice, number] => [
        group[0].choice,
        this.probability(
          solver,
          group.map(({ term }) => term),
          false,
        ),
      ]);
      return { ...part, through };
    });
  }

  /** One without `taken` has the choices inside its logic. */
  private addends(
    terms: readonly Term[],
    disjoint: boolean,
  ): { fraction: number; literal: Literal; taken?: Term['taken'] }[] {
    const groups = mergeTerms(this.formulas, terms, choiceKey);
    if (disjoint || groups.length < 2)
      return groups.map(({ fraction, formula: { literal }, taken }) => ({ fraction, literal, taken }));
    const { circuit } = this.formulas;
    const paths = groups.map((term) => circuit.and([term.formula.literal, ...term.taken.map((t) => this.literal(t))]));
    return [{ fraction: 1, literal: circuit.or(paths) }];
  }

  private literal(taken: TakenChoice): Literal {
    const { fork, fractions, index, choice } = taken;
    if (fractions.reduce((sum, fraction) => sum + fraction) > 1 + 1e-12) {
      throw new ModelError(`its paths may overlap, and the fractions of ${choice.heading} add up to more than 1`);
    }
    return cached(this.choices, `${fork} ${fractions.join()}`, () => encodeChoice(this.variables, taken))[index];
  }
}

/** The probability of a branch given none of those before it, and its complement. */
export function choiceOdds(fractions: readonly number[], index: number): [whenTrue: number, whenFalse: number] {
  const noBranch = Math.max(0, 1 - fractions.reduce((sum, fraction) => sum + fraction));
  const later = fractions.slice(index + 1).reduce((sum, fraction) => sum + fraction, noBranch);
  const all = fractions[index] + later;
  return all === 0 ? [0, 1] : [fractions[index] / all, later / all];
}

/** One choice among several, as a run of independent variables: "this branch, given none of those before". */
function encodeChoice(all: Variables, { fork, fractions, borrowed }: TakenChoice): Literal[] {
  const variables = fractions.map((_, index) => {
    const [whenTrue, whenFalse] = choiceOdds(fractions, index);
    return all.add({ whenTrue, whenFalse, choice: { fork, fractions, index, borrowed } });
  });
  return variables.map((variable, index) =>
    all.circuit.and([...variables.slice(0, index).map((before) => before ^ 1), variable]),
  );
}
