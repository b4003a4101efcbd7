import { attempt, ModelError } from '../model/model-error';
import type { ResolvedSettings } from '../model/request';
import { choiceKey, mergeTerms, type Term } from './event-trees/term';
import type { Union } from './event-trees/union';
import type { Formulas } from './logic/formula';
import { addFigures, times, type CutsetGroup, type Figures } from './results';
import type { Solver } from './solver';

export interface Quantified extends Figures {
  groups: CutsetGroup[];
  /** The value for each occurrence of the initiating event. */
  conditional: number;
  /** It can happen, yet the success treatment leaves it no cutset. */
  lostCutsets?: boolean;
}

export function unsolved(reason: string): Quantified {
  return { value: NaN, rareEvent: NaN, mcub: NaN, cutsetCount: NaN, conditional: NaN, groups: [], unsolved: reason };
}

export function addQuantified(parts: readonly Quantified[]): Quantified {
  const figures = addFigures(parts);
  if (figures.unsolved !== undefined) return unsolved(figures.unsolved);
  const conditional = parts.reduce((sum, part) => sum + part.conditional, 0);
  return { ...figures, conditional, groups: parts.flatMap((part) => part.groups) };
}

/** The one way from terms to figures and cutsets, for gates, sequences and consequences alike. */
export class Quantifier {
  constructor(
    private readonly solver: Solver,
    private readonly formulas: Formulas,
    private readonly union: Union,
    private readonly settings: ResolvedSettings,
    private readonly start: { initiatingEvent?: string; frequency: number },
  ) {}

  quantify(terms: readonly Term[], disjoint: boolean): Quantified {
    const fault = faultOf(terms);
    if (fault !== undefined) return unsolved(fault);
    const { success } = this.settings;
    const merged = mergeTerms(this.formulas, terms, (term) => `${choiceKey(term)}|${term.successes.literal}`);
    const groups = merged.map((term) => this.cutsetsOf(term)).filter((group) => group.count > 0);
    const sum = (field: 'rareEvent' | 'mcub'): number =>
      groups.reduce((all, group) => all + times(group.share, group[field]), 0);
    const conditional =
      success === 'exact' ? attempt(() => this.union.probability(this.solver, terms, disjoint)) : sum('mcub');
    if (conditional instanceof ModelError) return unsolved(conditional.message);
    const { frequency } = this.start;
    return {
      value: times(frequency, conditional),
      conditional,
      rareEvent: times(frequency, sum('rareEvent')),
      mcub: times(frequency, sum('mcub')),
      cutsetCount: groups.reduce((all, group) => all + group.count, 0),
      groups,
      lostCutsets: success !== 'exact' && groups.length === 0 && merged.some((term) => this.losesCutsets(term)),
    };
  }

  private cutsetsOf(term: Term): CutsetGroup & { share: number } {
    const { success, cutoff = 0, maxOrder } = this.settings;
    const successModule = success === 'quantitative' ? this.solver.probability(term.successes.literal) : undefined;
    const share = times(term.fraction, successModule ?? 1);
    const factor = times(this.start.frequency, share);
    const summary = this.solver.cutsets({
      formula: success === 'ignore' ? term.failures : term.formula,
      coherentOnly: success !== 'exact',
      // While a number is missing, nothing can be shown to lie under the cutoff.
      least: cutoff > 0 && !Number.isNaN(factor) ? cutoff / factor : 0,
      maxOrder,
    });
    const choices = term.taken.map(({ choice }) => choice);
    return { ...summary, initiatingEvent: this.start.initiatingEvent, choices, successModule, factor, share };
  }

  private losesCutsets(term: Term): boolean {
    const formula = this.settings.success === 'ignore' ? term.failures : term.formula;
    if (formula.negations < 2 || term.fraction === 0 || !this.solver.witness(term.formula.literal)) return false;
    return this.solver.cutsets({ formula, coherentOnly: true, least: 0, maxOrder: undefined }).count === 0;
  }
}

export function faultOf(terms: readonly Term[]): string | undefined {
  return terms.find((term) => term.formula.fault !== undefined)?.formula.fault;
}
