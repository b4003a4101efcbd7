// Walks all that one initiating event leads to, and reduces each point to terms. Nothing is solved here.
import { conditionsAt, placesOf, type BranchPlace } from '../../model/event-tree';
import { bottomUp } from '../../model/graph';
import type { Continuation, Links } from '../../model/links';
import { addTo, cached } from '../../model/maps';
import { attempt, ModelError } from '../../model/model-error';
import type { ResolvedSettings } from '../../model/request';
import type { Outcome } from '../../model/outcomes';
import type { Condition, Id } from '../../model/schema';
import type { Boundary } from '../logic/boundary';
import type { Compiler } from '../logic/compiler';
import { ALWAYS, faulty, type Formula } from '../logic/formula';
import { times } from '../results';
import { choiceKey, mergeTerms, type Borrowed, type Term } from './term';

export interface ExpansionContext {
  compiler: Compiler;
  settings: ResolvedSettings;
  /** The case's conditions, which hold everywhere. */
  boundary: Boundary;
  links: Links;
  outcomeOf: (sequence: BranchPlace) => Outcome;
  borrow(target: Id, boundary: Boundary): { probability: number; variables: Set<number> };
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
  outcome: Outcome;
  continuations: Continuation[];
}

export interface Expansion {
  initiator: Continuation;
  forks: ReachedFork[];
  sequences: ReachedSequence[];
}

/** Each way through linked trees of fractions is a term, and their number multiplies along a chain. */
const MAX_TERMS = 2_000_000;

export function expand(context: ExpansionContext, initiator: Continuation): Expansion {
  return new Expander(context, initiator).run();
}

class Expander {
  private readonly expansion: Expansion;
  /** By tree: the terms that start it. */
  private readonly entries = new Map<Id, Term[]>();
  private terms = 0;

  constructor(
    private readonly context: ExpansionContext,
    initiator: Continuation,
  ) {
    this.expansion = { initiator, forks: [], sequences: [] };
  }

  run(): Expansion {
    const { compiler, boundary, links, settings } = this.context;
    const { initiator } = this.expansion;
    const { order, cycle } = bottomUp([initiator.eventTree], (tree) => links.treesAfter(tree).toReversed());
    if (cycle) throw new ModelError('its event trees continue in each other');
    const start = { taken: [], fraction: 1, formula: ALWAYS, failures: ALWAYS, successes: ALWAYS, borrowed: [] };
    this.enter(initiator, { ...start, boundary });
    for (const id of order.toReversed()) {
      const tree = compiler.project.eventTrees[id];
      const terms = mergeTerms(compiler.formulas, this.entries.get(id) ?? [], (term) =>
        [choiceKey(term), term.boundary.key, settings.success === 'quantitative' && term.successes.literal].join('|'),
      );
      this.walk(
        placesOf(tree).get(tree.root.id)!,
        terms.map((term) => ({ ...term, boundary: this.within(term.boundary, tree.root.boundarySet) })),
      );
    }
    return this.expansion;
  }

  private within(boundary: Boundary, set: Id | undefined): Boundary {
    return set === undefined ? boundary : boundary.with(this.context.compiler.project.boundarySets[set]);
  }

  private enter(initiator: Continuation, before: Term): void {
    const { compiler, settings } = this.context;
    const inherited = settings.boundaryCrossesLinks ? before.boundary : this.context.boundary;
    const boundary = this.within(inherited, initiator.boundarySet);
    const gate = initiator.gate ? [compiler.reference(initiator.gate, boundary)] : [];
    addTo(this.entries, initiator.eventTree, this.extend({ ...before, boundary }, gate, []));
  }

  private extend(term: Term, failures: Formula[], successes: Formula[]): Term {
    const { compiler, settings } = this.context;
    const { formulas } = compiler;
    if (++this.terms > MAX_TERMS) throw new ModelError(`it leads to over ${MAX_TERMS.toLocaleString('en')} paths`);
    return {
      ...term,
      formula: formulas.and([term.formula, compiler.whole({ failures, successes })]),
      failures: settings.success === 'ignore' ? formulas.and([term.failures, formulas.and(failures)]) : ALWAYS,
      successes: settings.success === 'quantitative' ? formulas.and([term.successes, formulas.and(successes)]) : ALWAYS,
    };
  }

  private walk(place: BranchPlace, terms: Term[]): void {
    const { fork } = place.branch;
    if (!fork) return this.end(place, terms);
    const conditions = conditionsAt(place.children[0].heading!, fork);
    const arrivals = terms.map((term) => this.arrive(place, conditions, term));
    this.expansion.forks.push({ place, arrivals });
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
    place.children.forEach(({ branch, heading, state }, index) => {
      const condition = conditions.get(state!.id)!;
      const boundary = this.within(term.boundary, branch.boundarySet);
      const logic = compiler.state(heading!, condition, all, boundary);
      const next = { ...term, boundary };
      if (arrival.fractions) {
        const borrowed = new Map<Id, Borrowed & { probability: number }>();
        const borrow = (target: Id): number =>
          cached(borrowed, target, () => ({ branch: branch.id, target, ...this.context.borrow(target, boundary) }))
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
        next.taken = [...term.taken, { choice, fork: place.branch.id, fractions: arrival.fractions, index }];
        next.fraction = times(term.fraction, fraction);
        if (borrowed.size > 0) next.borrowed = [...term.borrowed, ...borrowed.values()];
      }
      arrival.logic.push(compiler.whole(logic));
      arrival.children.push(this.extend(next, logic.failures, logic.successes));
    });
    return arrival;
  }

  private end(place: BranchPlace, terms: Term[]): void {
    const { links, outcomeOf } = this.context;
    const outcome = outcomeOf(place);
    const continuations = links.continuationsOf(outcome.consequences);
    this.expansion.sequences.push({ place, terms, outcome, continuations });
    for (const term of terms) {
      for (const continuation of continuations) this.enter(continuation, term);
      for (const continuation of links.continuationsOf(outcome.undecided)) {
        this.enter(continuation, { ...term, formula: faulty('the rule of its input has no number yet') });
      }
    }
  }
}
