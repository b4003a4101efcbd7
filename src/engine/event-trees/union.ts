import { cached } from '../../model/maps';
import { ModelError } from '../../model/model-error';
import type { Literal } from '../logic/circuit';
import type { Formulas } from '../logic/formula';
import type { Variables } from '../logic/variables';
import { times } from '../results';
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
    const groups = mergeTerms(this.formulas, terms, choiceKey);
    if (disjoint || groups.length < 2) {
      return groups.reduce((sum, term) => sum + times(term.fraction, solver.probability(term.formula.literal)), 0);
    }
    const { circuit } = this.formulas;
    const paths = groups.map((term) => circuit.and([term.formula.literal, ...term.taken.map((t) => this.literal(t))]));
    return solver.probability(circuit.or(paths));
  }

  private literal({ fork, fractions, index, choice }: TakenChoice): Literal {
    if (fractions.reduce((sum, fraction) => sum + fraction) > 1 + 1e-12) {
      throw new ModelError(`its paths may overlap, and the fractions of ${choice.heading} add up to more than 1`);
    }
    return cached(this.choices, `${fork} ${fractions.join()}`, () => encodeChoice(this.variables, fractions))[index];
  }
}

/** One choice among several, as a run of independent variables: "this branch, given none of those before". */
function encodeChoice(all: Variables, fractions: readonly number[]): Literal[] {
  const noBranch = Math.max(0, 1 - fractions.reduce((sum, fraction) => sum + fraction));
  const from = (index: number): number => fractions.slice(index).reduce((sum, fraction) => sum + fraction, noBranch);
  const variables = fractions.map((fraction, index) =>
    from(index) === 0 ? all.add(0, 1) : all.add(fraction / from(index), from(index + 1) / from(index)),
  );
  return variables.map((variable, index) =>
    all.circuit.and([...variables.slice(0, index).map((before) => before ^ 1), variable]),
  );
}
