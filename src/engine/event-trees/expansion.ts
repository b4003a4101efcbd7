// Walks one event tree, and reduces each point of it to terms. Nothing is solved here.
import { conditionsAt, placesOf, type BranchPlace } from '../../model/core/event-tree';
import { cached } from '../../model/base/maps';
import { attempt, ModelError } from '../../model/base/model-error';
import type { ResolvedSettings } from '../../model/analysis/request';
import type { Condition, EventTree, Id, InitiatingEvent, Reference } from '../../model/kinds/types';
import { doubtsOfStep } from '../linking/guidelines';
import type { Boundary } from '../logic/boundary';
import type { Compiler, StateLogic } from '../logic/compiler';
import { ALWAYS, faulty, type Formula } from '../logic/formula';
import { times } from '../results';
import type { Borrowed, Lent, Term } from './term';

export interface ExpansionContext {
  compiler: Compiler;
  settings: ResolvedSettings;
  borrow(target: Id, boundary: Boundary): Lent;
}

/** One term arriving at a fork, and what each branch adds to it. */
export interface Arrival {
  term: Term;
  logic: Formula[];
  /** Absent at a fork of logic alone. */
  fractions?: number[];
  children: Term[];
}

export interface ReachedFork {
  place: BranchPlace;
  arrivals: Arrival[];
}

export interface ReachedSequence {
  place: BranchPlace;
  terms: Term[];
}

/** Terms that come from one place. */
export interface Feed {
  terms: Term[];
  /** The tree whose sequences they are, where they come straight from one. */
  from?: Expansion;
  /** Otherwise, whether terms with different choices are known never to hold together. */
  disjoint?: boolean;
  /** The conditions of the initiating event by which they enter a tree. */
  boundarySet?: Id;
}

/** One tree, for one initiating event. */
export interface Expansion {
  feeds: Feed[];
  forks: ReachedFork[];
  sequences: ReachedSequence[];
}

/** Each way through linked trees of fractions is a term, and their number multiplies along a chain. */
const MAX_TERMS = 2_000_000;

export class Expander {
  private readonly forks: ReachedFork[] = [];
  private readonly sequences: ReachedSequence[] = [];
  private terms = 0;

  constructor(private readonly context: ExpansionContext) {}

  /** A term as it is once an initiating event has added its conditions and its gate. */
  enter({ gate, boundarySet }: InitiatingEvent, before: Term): Term {
    const term = this.within(before, boundarySet);
    return gate ? this.require(term, [gate]) : term;
  }

  /** A term that also needs any of `references`. */
  require(term: Term, references: Reference[]): Term {
    const { compiler } = this.context;
    const failures = [compiler.formulas.or(references.map((each) => compiler.reference(each, term.boundary)))];
    return this.extend(term, { failures, successes: [] }, references);
  }

  expand(tree: EventTree, entries: Term[]): Omit<Expansion, 'feeds'> {
    this.walk(
      placesOf(tree).get(tree.root.id)!,
      entries.map((term) => this.within(term, tree.root.boundarySet)),
    );
    return { forks: this.forks, sequences: this.sequences };
  }

  private within(term: Term, id: Id | undefined): Term {
    if (id === undefined) return term;
    const set = this.context.compiler.project.boundarySets[id];
    return { ...term, boundary: term.boundary.with(set), sinceInput: term.sinceInput?.with(set) };
  }

  private extend(term: Term, { failures, successes }: StateLogic, references: readonly Reference[]): Term {
    const { compiler, settings } = this.context;
    const { formulas, project } = compiler;
    if (++this.terms > MAX_TERMS) throw new ModelError(`it leads to over ${MAX_TERMS.toLocaleString('en')} paths`);
    const step = {
      formulas: settings.success === 'ignore' ? failures : [...failures, ...successes],
      references,
      boundary: term.boundary,
    };
    const doubts = term.input ? doubtsOfStep(project, term.input, step, term.sinceInput!, settings) : [];
    return {
      ...term,
      formula: formulas.and([term.formula, compiler.whole({ failures, successes })]),
      failures: settings.success === 'ignore' ? formulas.and([term.failures, formulas.and(failures)]) : ALWAYS,
      successes: settings.success === 'quantitative' ? formulas.and([term.successes, formulas.and(successes)]) : ALWAYS,
      trail: references.length > 0 ? { step, before: term.trail ? [term.trail] : [] } : term.trail,
      doubts: doubts.length > 0 ? [...term.doubts, ...doubts] : term.doubts,
    };
  }

  private walk(place: BranchPlace, terms: Term[]): void {
    const { fork } = place.branch;
    if (!fork) return void this.sequences.push({ place, terms });
    const conditions = conditionsAt(place.children[0].heading!, fork);
    const arrivals = terms.map((term) => this.arrive(place, conditions, term));
    this.forks.push({ place, arrivals });
    place.children.forEach((child, index) =>
      this.walk(
        child,
        arrivals.map((arrival) => arrival.children[index]),
      ),
    );
  }

  private arrive(place: BranchPlace, conditions: Map<Id, Condition>, term: Term): Arrival {
    const { compiler } = this.context;
    const all = [...conditions.values()];
    const ofFractions = place.children.some(({ state }) => conditions.get(state!.id)!.fraction !== undefined);
    const arrival: Arrival = { term, logic: [], fractions: ofFractions ? [] : undefined, children: [] };
    const ofFork: Borrowed[] = [];
    place.children.forEach(({ branch, heading, state }, index) => {
      const condition = conditions.get(state!.id)!;
      const next = { ...this.within(term, branch.boundarySet) };
      const logic = compiler.state(heading!, condition, all, next.boundary);
      const references = (condition.logic === 'others' ? all : [condition]).flatMap(({ logic: own, working }) => [
        ...(Array.isArray(own) ? own : []),
        ...(working === undefined ? [] : (heading!.units ?? [])),
      ]);
      if (arrival.fractions) {
        const borrowed = new Map<Id, Borrowed>();
        const borrow = (target: Id): number =>
          cached(borrowed, target, () => ({ branch: branch.id, target, ...this.context.borrow(target, next.boundary) }))
            .probability;
        const value = attempt(() => compiler.values.fraction(condition, all, borrow));
        if (value instanceof ModelError) logic.failures.push(faulty(`heading ${heading!.name}: ${value.message}`));
        const fraction = value instanceof ModelError ? NaN : value;
        const choice = {
          branch: branch.id,
          eventTree: place.tree.name,
          fork: place.forkNumber!,
          heading: heading!.name,
          state: state!.name,
          fraction,
        };
        arrival.fractions.push(fraction);
        ofFork.push(...[...borrowed.values()].filter(({ parts }) => parts));
        next.taken = [
          ...term.taken,
          { choice, fork: place.branch.id, fractions: arrival.fractions, index, borrowed: ofFork },
        ];
        next.fraction = times(term.fraction, fraction);
        if (borrowed.size > 0) next.borrowed = [...term.borrowed, ...borrowed.values()];
        // P() takes a gate under the conditions in force, so those can change a fraction too.
        for (const id of borrowed.keys()) if (id in compiler.project.gates) references.push({ id });
      }
      arrival.logic.push(compiler.whole(logic));
      arrival.children.push(this.extend(next, logic, references));
    });
    return arrival;
  }
}
