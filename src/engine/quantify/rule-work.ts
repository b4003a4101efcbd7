// Cutset rules remove cutsets, or add and remove their events, and act on each sequence on its own. This splits a
// result into such parts, and keeps the diagrams that the rules of one job work in. A job is the logic that one solver
// solves together, and a term is the logic and the split fractions of one path. A path in a linked event tree can
// continue from a stored cutset list of the earlier tree, which is then the term's `input`.
import { cached, groupBy } from '../../model/base/maps';
import type { Id } from '../../model/kinds/types';
import { eventsIn } from '../cutsets/cutset-diagram';
import { NodeLimitReached } from '../diagrams/node-table';
import type { Literal } from '../logic/circuit';
import type { Formula } from '../logic/formula';
import { canAct, type BoundRule } from '../rules/rule-book';
import { RuledCutsets } from '../rules/ruled-cutsets';
import { RuledFunctions, type RuledLogic } from '../rules/ruled-functions';
import { RuledLists } from '../rules/ruled-lists';
import type { Outcome } from '../rules/rule-runner';
import type { Solver } from '../solvers/solver';
import type { CutsetList } from '../types/cutsets';
import type { Context, Start } from './context';
import { mergeTerms, type Term } from './term';

/** The paths that reach one sequence by the same branches of split fractions. */
export interface RuledPart extends RuledLogic {
  /** One term for each input list, and one for the paths that continue no list. */
  terms: Term[];
}

/**
 * Splits paths by their sequence, and then by the rules that apply to them. `paths` must all have taken the same
 * branches of split fractions.
 */
export function ruledParts({ compiler, rules: book }: Context, start: Start, paths: readonly Term[]): RuledPart[] {
  // `rulesIn` returns the very same array for paths that the rules cannot tell apart, so that array serves as a key.
  const rulesOf = ({ sequence, marks, boundary, taken }: Term): BoundRule[] =>
    book.rulesIn({ initiator: start, sequence, failed: marks?.failed ?? [], startingEvent: taken[0]?.start, boundary });
  return [...groupBy(paths, (term) => term.sequence?.id).values()].flatMap((ofSequence) =>
    [...groupBy(ofSequence, rulesOf)].map(([rules, alike]) => {
      const terms = mergeTerms(compiler.formulas, alike, (term) => term.input?.key);
      // The part's own logic is that of its first term. There are several terms only where paths continue lists.
      const [{ formula, allSuccesses }] = terms;
      return { terms, rules, formula, literal: formula.literal, successes: allSuccesses };
    }),
  );
}

/**
 * The events of some formulas that the rules name. Each needs a variable of its own in the diagrams, so the job must
 * not hide it in a module, which is an independent gate that is solved apart and counts as one variable.
 */
export function eventsForRules({ compiler, rules, treatment }: Context, formulas: readonly Formula[]): Formula[] {
  if (rules.events.size === 0 || treatment.method !== 'exact') return [];
  const nodes = compiler.circuit.upTo(formulas.map(({ literal }) => literal));
  const events = nodes.flatMap((node) => compiler.variables.get(node)?.event ?? []);
  return events.filter((id) => rules.events.has(id)).map((id) => compiler.event(id));
}

const works = new WeakMap<Solver, RuleWork>();

/**
 * The diagrams in which the cutset rules work for one solver, each made when it is first needed. `cutsets` has all the
 * cutsets of the exact BDDs, `functions` has the BDDs after the rules, and `lists` has cutset lists that were truncated
 * before the rules.
 */
export class RuleWork {
  /**
   * What the rules made of a term's truncated cutset list, and the cutoff of that list. It is kept for parts with a
   * single term, so that a consequence reuses the work of its sequences.
   */
  readonly listOutcomes = new WeakMap<Term, { cutoff: number; outcome: Outcome }>();
  /** Whether the BDDs after the rules outgrew the budget for an earlier result. */
  overflowed = false;
  private readonly present = new Map<Literal, ReadonlySet<Id>>();
  private cutsets?: RuledCutsets;
  private functions?: RuledFunctions;
  private lists?: RuledLists;

  private constructor(
    private readonly context: Context,
    private readonly solver: Solver,
  ) {}

  static of(context: Context, solver: Solver): RuleWork {
    return cached(works, solver, () => {
      const work = new RuleWork(context, solver);
      // Once the job has succeeded, the BDDs that results refer to are copied out, so that they outlive the solver.
      solver.exact?.view().atEnd(() => work.functions?.finish());
      return work;
    });
  }

  /** The events of some logic that the rules name. */
  eventsIn(literal: Literal): ReadonlySet<Id> {
    const { compiler, rules } = this.context;
    return cached(
      this.present,
      literal,
      () => new Set(compiler.eventsOf(literal).filter((id) => rules.events.has(id))),
    );
  }

  /** Whether a rule could change a cutset of the part, judging by the events that it has. */
  canAct({ terms, rules }: RuledPart): boolean {
    return terms.some(({ cutsetLogic, input }) => {
      const [own, listed] = [this.eventsIn(cutsetLogic.literal), new Set(input ? eventsIn(input.list) : [])];
      return canAct(rules, (id) => own.has(id) || listed.has(id));
    });
  }

  get listsAreFull(): boolean {
    return this.lists?.space.isFull ?? false;
  }

  /** The diagrams for truncated lists. On the first call, they take their variable order from `first`. */
  listsLike(first: CutsetList): RuledLists {
    const { compiler, rules, resources } = this.context;
    return (this.lists ??= new RuledLists(compiler, rules, first, resources.maxNodes));
  }

  /** All the cutsets, untruncated. It is undefined if the solver is not exact, or if they have outgrown the budget. */
  allCutsets(): RuledCutsets | undefined {
    const { compiler, rules, resources } = this.context;
    const { exact } = this.solver;
    this.cutsets ??= exact && new RuledCutsets(exact.view(), compiler, rules, resources.maxNodes);
    return this.cutsets?.isFull ? undefined : this.cutsets;
  }

  /** The BDDs after the rules, started afresh if they have reached their node limit. `maxNodes` limits new ones. */
  functionsWithRoom(maxNodes: number): { functions: RuledFunctions; isNew: boolean } {
    const { compiler, rules } = this.context;
    if (this.functions && !this.functions.copy.isFull) return { functions: this.functions, isNew: false };
    this.functions?.finish();
    this.functions = new RuledFunctions(this.solver.exact!.view(), compiler, rules, this.cutsets!, maxNodes);
    return { functions: this.functions, isNew: true };
  }

  /** The result of `work`, or undefined if it fills a diagram of the rules. If it fills the solver's, that throws. */
  withinBudget<T>(work: () => T): T | undefined {
    const diagrams = (): ({ isFull: boolean } | undefined)[] => [this.cutsets, this.functions?.copy, this.lists?.space];
    const fullBefore = diagrams().filter((each) => each?.isFull);
    try {
      return work();
    } catch (error) {
      const filled = diagrams().some((each) => each?.isFull && !fullBefore.includes(each));
      if (error instanceof NodeLimitReached && filled) return undefined;
      throw error;
    }
  }
}
