import { Links, originalInitiators, type Continuation } from '../model/links';
import { reachable } from '../model/graph';
import { sequencesOf } from '../model/event-tree';
import { cached } from '../model/maps';
import { attempt, ModelError } from '../model/model-error';
import { outcomeReader } from '../model/outcomes';
import { describe } from '../model/places';
import type { Project } from '../model/project';
import { caseOf, settingsOf, valuesOf, type Request } from '../model/request';
import type { Id } from '../model/schema';
import { soleSource } from './event-trees/borrowing';
import { expand, type Expansion, type ExpansionContext } from './event-trees/expand';
import { isUndecided, sequencesEndingIn } from './event-trees/solve-initiator';
import type { Term } from './event-trees/term';
import { Union } from './event-trees/union';
import { Boundary } from './logic/boundary';
import { Compiler } from './logic/compiler';
import { ALWAYS, type Formula } from './logic/formula';
import { faultOf } from './quantifier';
import { race } from './race';
import type { Solver } from './solver';

/** What all the results of one request share: the circuit, the case's conditions, and the walks of event trees. */
export class CompiledModel implements ExpansionContext {
  readonly compiler: Compiler;
  readonly union: Union;
  readonly settings: ExpansionContext['settings'];
  readonly boundary: Boundary;
  readonly outcomeOf: ExpansionContext['outcomeOf'];
  readonly links: Links;
  onRound?: (nodes: number) => void;
  private readonly expansions = new Map<Id, Expansion | ModelError>();
  private readonly borrowed = new Map<string, { probability: number; variables: Set<number> }>();

  constructor(
    readonly project: Project,
    request: Request,
    private readonly maxNodes: number,
  ) {
    const values = valuesOf(project, request);
    const set = caseOf(project, request)?.boundarySet;
    this.compiler = new Compiler(project, values);
    this.union = new Union(this.compiler.formulas);
    this.settings = settingsOf(project, request);
    this.boundary = Boundary.none().with(set === undefined ? undefined : project.boundarySets[set]);
    this.outcomeOf = outcomeReader(project, values);
    this.links = new Links(project, this.outcomeOf);
  }

  solve<T>(job: (solver: Solver) => T): T {
    return race(this.compiler.circuit, this.maxNodes, job, this.onRound);
  }

  gateTerm(id: Id, boundary = this.boundary): Term {
    const formula = this.compiler.reference({ id }, boundary);
    return { taken: [], fraction: 1, formula, failures: formula, successes: ALWAYS, boundary, borrowed: [] };
  }

  /** `top` and the gates below it, once it has been compiled. */
  gatesUnder(top: Id): [Id, Formula][] {
    const compiled = this.compiler.compiledGates(this.boundary);
    const below = reachable([top], (id) => this.project.gates[id]?.inputs.map((input) => input.id) ?? []);
    return [...below].filter((id) => compiled.has(id)).map((id) => [id, this.gateTerm(id).formula]);
  }

  expansion(initiator: Continuation): Expansion {
    const expansion = cached(this.expansions, initiator.id, () => {
      // Found only by a P() that leads back here.
      this.expansions.set(initiator.id, new ModelError(`P() needs results of ${initiator.name}, which depend on it`));
      return attempt(() => expand(this, initiator));
    });
    if (expansion instanceof ModelError) throw expansion;
    return expansion;
  }

  borrow(target: Id, boundary: Boundary): { probability: number; variables: Set<number> } {
    const isGate = target in this.project.gates;
    return cached(this.borrowed, isGate ? `${target} ${boundary.key}` : target, () => {
      const terms = isGate ? [this.gateTerm(target, boundary)] : this.termsEndingIn(target);
      const fault = faultOf(terms);
      if (fault !== undefined) throw new ModelError(fault);
      const { circuit } = this.compiler;
      const variables = terms.flatMap(({ formula, borrowed }) => [
        ...circuit.variablesOf(formula.literal),
        ...borrowed.flatMap((each) => [...each.variables]),
      ]);
      const probability = this.solve((solver) => this.union.probability(solver, terms, false));
      return { probability, variables: new Set(variables) };
    });
  }

  private termsEndingIn(target: Id): Term[] {
    const { project, links } = this;
    const name = describe(project, target);
    const leadsThere = (initiator: Continuation): boolean =>
      [...links.treesFrom(initiator.eventTree)]
        .flatMap((tree) => sequencesOf(project.eventTrees[tree]))
        .some((sequence) => {
          const { consequences, undecided } = this.outcomeOf(sequence);
          return [sequence.branch.id, ...consequences, ...undecided].includes(target);
        });
    const expansion = this.expansion(soleSource(originalInitiators(project).filter(leadsThere), name));
    if (isUndecided(expansion, target)) throw new ModelError(`the rule of ${name} needs a number that is missing`);
    return sequencesEndingIn(expansion, target).flatMap((sequence) => sequence.terms);
  }
}
