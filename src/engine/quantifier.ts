import { groupBy } from '../model/base/maps';
import { attempt, ModelError } from '../model/base/model-error';
import { compareNames, listNames } from '../model/base/names';
import type { ResolvedSettings } from '../model/analysis/request';
import type { Id } from '../model/kinds/types';
import type { CutsetSummary } from './cutsets/summary';
import { choiceKey, faultOf, mergeTerms, type Term } from './event-trees/term';
import { needsProducts } from './event-trees/tree-solver';
import type { Union } from './event-trees/union';
import type { Recorder } from './functions/recorder';
import type { Part, ResultFunction } from './functions/types';
import { mergeDoubts } from './linking/guidelines';
import type { Doubt, ListInput } from './linking/types';
import type { Compiler } from './logic/compiler';
import { ALWAYS } from './logic/formula';
import { addFigures, times, type CutsetGroup, type Figures, type ResultRow } from './results';
import type { CutsetQuery } from './solving/cutset-search';
import type { Solver } from './solving/solver';

export interface Quantified extends Figures, Pick<ResultRow, 'method' | 'bounds'> {
  groups: CutsetGroup[];
  /** The value for each occurrence of the initiating event. */
  conditional: number;
  /** It can happen, yet the success treatment leaves it no cutset. */
  lostCutsets?: boolean;
  /** Why its MCUB would count one accident twice. An exact value is a union, and never does. */
  countsTwice?: string;
  /** Present if it continues a cutset list. */
  doubts?: Doubt[];
  /** The code of the error that leaves it unsolved, where that has one of its own. */
  code?: string;
  /** Where importance or uncertainty is asked for. */
  function?: ResultFunction;
}

export function unsolved(reason: string, code?: string): Quantified {
  return {
    value: NaN,
    rareEvent: NaN,
    mcub: NaN,
    cutsetCount: NaN,
    conditional: NaN,
    method: 'exact',
    groups: [],
    unsolved: reason,
    code,
  };
}

export function addQuantified(parts: readonly Quantified[], method: Quantified['method']): Quantified {
  const failed = parts.find((part) => part.unsolved !== undefined);
  if (failed) return failed;
  const methods = new Set([method, ...parts.map((part) => part.method)]);
  if (methods.has('bounded') && methods.has('mcub'))
    return unsolved('one part has only bounds and another only an MCUB, which cannot be added');
  const sum = (pick: (part: Quantified) => number): number => parts.reduce((all, part) => all + pick(part), 0);
  const figures = addFigures(parts);
  const bound = (side: 'lower' | 'upper'): number => sum((part) => part.bounds?.[side] ?? part.value);
  const listed = parts.filter((part) => part.doubts);
  // A total is all of one method, so an exact part is taken by its MCUB beside one that has no other value.
  const byMcub = methods.has('mcub');
  return {
    ...figures,
    value: byMcub ? figures.mcub : figures.value,
    method: byMcub ? 'mcub' : methods.has('bounded') ? 'bounded' : 'exact',
    bounds: methods.has('bounded')
      ? {
          lower: bound('lower'),
          upper: bound('upper'),
          cutoff: Math.max(...parts.map((part) => part.bounds?.cutoff ?? 0)),
        }
      : undefined,
    conditional: sum((part) => part.conditional),
    groups: parts.flatMap((part) => part.groups),
    function: parts.every((part) => part.function)
      ? {
          parts: parts.flatMap((part) => part.function![byMcub ? 'mcubParts' : 'parts']),
          mcubParts: parts.flatMap((part) => part.function!.mcubParts),
        }
      : undefined,
    countsTwice: parts.find((part) => part.countsTwice !== undefined)?.countsTwice,
    lostCutsets: figures.cutsetCount === 0 && parts.some((part) => part.lostCutsets),
    doubts: listed.length > 0 ? mergeDoubts(listed.flatMap((part) => part.doubts!)) : undefined,
  };
}

export class SharedSuccesses extends ModelError {
  readonly code = 'link-success-modules';
}

/** Terms whose cutsets can absorb each other, and the numbers that multiply those. */
export interface TermGroup {
  paths: Term[];
  /** The paths, merged: one for each input list, and one for the terms that continue none. */
  terms: Term[];
  successModule?: ListInput['successModule'];
  /** The fractions and the success module. */
  share: number;
  query: CutsetQuery;
}

export interface QuantifierContext {
  compiler: Compiler;
  union: Union;
  settings: ResolvedSettings;
}

/** The initiating event, by id and by name. A gate has none. */
export interface Start {
  origin?: Id;
  initiatingEvent?: string;
  frequency: number;
}

/** The one way from terms to figures and cutsets, for gates, sequences and consequences alike. */
export class Quantifier {
  constructor(
    private readonly solver: Solver,
    private readonly context: QuantifierContext,
    private readonly start: Start,
    private readonly recorder?: Recorder,
  ) {}

  quantify(terms: readonly Term[], disjoint: boolean): Quantified {
    const fault = faultOf(terms);
    if (fault !== undefined) return unsolved(fault);
    const quantified = attempt(() => this.figuresOf(terms, disjoint));
    if (!(quantified instanceof ModelError)) return quantified;
    return unsolved(quantified.message, quantified instanceof SharedSuccesses ? quantified.code : undefined);
  }

  groupsOf(all: readonly Term[]): TermGroup[] {
    const { compiler, settings } = this.context;
    const groups = [...groupBy(all, choiceKey).values()].flatMap((alike) => this.bySuccessModule(alike));
    return groups.map((group) => {
      const terms = mergeTerms(compiler.formulas, group, (term) => term.input?.key);
      const [successModule] = terms.map((term) => this.successModuleOf(term));
      const share = times(terms[0].fraction, successModule?.probability ?? 1);
      const parts = terms.map((term) => ({
        formula: settings.success === 'ignore' ? term.failures : term.formula,
        list: term.input?.list,
        byProducts: needsProducts(term, settings),
      }));
      return { paths: group, terms, successModule, share, query: { parts, ...this.limitsFor(share) } };
    });
  }

  limitsFor(share: number): Pick<CutsetQuery, 'least' | 'maxOrder'> {
    const { cutoff = 0, maxOrder } = this.context.settings;
    const factor = times(this.start.frequency, share);
    // While a number is missing, nothing can be shown to lie under the cutoff.
    return { least: cutoff > 0 && !Number.isNaN(factor) ? cutoff / factor : 0, maxOrder };
  }

  /** Modules are compared as functions, since one sequence that comes by two stored inputs is written in two ways. */
  private bySuccessModule(terms: Term[]): Term[][] {
    const { circuit } = this.context.compiler;
    const literals = terms.map((term) => circuit.and([term.inputSuccesses.literal, term.successes.literal]));
    const functions = new Set(literals).size > 1 ? this.solver.edgesOf(literals) : literals;
    // A frozen list has only the number of its module, and not its logic.
    const frozenKey = ({ input, inputSuccesses }: Term): string =>
      input?.successModule && inputSuccesses === ALWAYS && input.successModule.probability !== 1 ? input.key : '';
    const keys = new Map(terms.map((term, index) => [term, `${functions[index]} ${frozenKey(term)}`]));
    return [...groupBy(terms, (term) => keys.get(term)).values()];
  }

  private figuresOf(terms: readonly Term[], disjoint: boolean): Quantified {
    const { settings, union } = this.context;
    const { frequency, initiatingEvent } = this.start;
    const listed = terms.some((term) => term.input);
    const exact = settings.success === 'exact' && !listed;
    const termGroups = this.groupsOf(terms);
    const found = termGroups
      .map((group) => ({ ...group, summary: this.solver.cutsets(group.query) }))
      .filter(({ summary }) => summary.count > 0);
    const sum = (field: 'rareEvent' | 'mcub'): number =>
      found.reduce((all, { share, summary }) => all + times(share, summary[field]), 0);
    const conditional = exact ? union.probability(this.solver, terms, disjoint) : sum('mcub');
    return {
      value: times(frequency, conditional),
      method: exact ? 'exact' : 'mcub',
      conditional,
      rareEvent: times(frequency, sum('rareEvent')),
      mcub: times(frequency, sum('mcub')),
      cutsetCount: found.reduce((all, { summary }) => all + summary.count, 0),
      groups: found.map(({ summary, terms: own, successModule, share }) => ({
        ...summary,
        initiatingEvent,
        choices: own[0].taken.map(({ choice }) => choice),
        successModule: successModule?.probability,
        inputs: own.some(({ sources }) => sources?.length) ? own.flatMap(({ sources = [] }) => sources) : undefined,
        factor: times(frequency, share),
      })),
      lostCutsets: found.length === 0 && termGroups.some((group) => this.losesCutsets(group)),
      doubts: listed ? mergeDoubts(terms.flatMap((term) => term.doubts)) : undefined,
      function: this.recorder && this.functionOf(this.recorder, found, exact ? terms : undefined, disjoint),
    };
  }

  /** `exact` holds the terms of a result that has an exact value. */
  private functionOf(
    recorder: Recorder,
    found: (TermGroup & { summary: CutsetSummary })[],
    exact: readonly Term[] | undefined,
    disjoint: boolean,
  ): ResultFunction {
    const { settings, union } = this.context;
    const { origin, frequency } = this.start;
    const mcubParts = found.map(({ terms: [{ taken, successes, input }], summary }): Part => ({
      origin,
      frequency,
      taken,
      cutsets: summary,
      logic: settings.success === 'quantitative' ? recorder.logicOf(successes.literal) : undefined,
      carried: input?.successModule?.probability,
    }));
    const parts = exact && union.parts(this.solver, recorder, exact, disjoint);
    return { parts: parts?.map((part) => ({ ...part, origin, frequency })) ?? mcubParts, mcubParts };
  }

  /** Those of the two sides of a list link multiply, which is right only if they are independent. */
  private successModuleOf({ successes, input }: Term): TermGroup['successModule'] {
    const { compiler, settings } = this.context;
    const carried = input?.successModule;
    if (settings.success !== 'quantitative') return carried;
    const own = {
      probability: this.solver.probability(successes.literal),
      events: compiler.variables.eventsOf(successes.literal),
    };
    if (!carried || own.events.length === 0)
      return carried ? { ...carried, probability: carried.probability * own.probability } : own;
    if (!carried.events)
      throw new SharedSuccesses(
        'a frozen input does not say which events its success modules hold, so they cannot be merged with those of the main tree. Use another success treatment',
      );
    const shared: Id[] = own.events.filter((id) => carried.events!.includes(id));
    if (shared.length === 0)
      return { probability: carried.probability * own.probability, events: [...carried.events, ...own.events] };
    const names = listNames(shared.map((id) => compiler.project.events[id].name).toSorted(compareNames));
    throw new SharedSuccesses(
      `the success modules of the input and of the main tree share ${names}, so they cannot be multiplied. Link with the mode exact instead`,
    );
  }

  private losesCutsets({ terms, query: { parts } }: TermGroup): boolean {
    // The products of a stored input end at the limits, so that it has none then proves nothing.
    const { cutoff, maxOrder } = this.context.settings;
    if ((cutoff || maxOrder !== undefined) && terms.some(({ sources }) => sources?.length)) return false;
    const possible = terms.some(
      (term, index) =>
        parts[index].byProducts && !term.input && term.fraction !== 0 && this.solver.witness(term.formula.literal),
    );
    return possible && this.solver.cutsets({ parts, least: 0 }).count === 0;
  }
}
