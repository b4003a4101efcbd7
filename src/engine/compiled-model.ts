import { Fingerprints } from '../model/compare/fingerprint';
import { inputRequest, Links, initiatorsOf, type Initiator } from '../model/analysis/links';
import { cached } from '../model/base/maps';
import { ModelError } from '../model/base/model-error';
import { outcomeReader } from '../model/analysis/outcomes';
import { describe } from '../model/core/places';
import type { Project } from '../model/core/project';
import { caseOf, settingsOf, valuesOf, type Request, type ResolvedSettings } from '../model/analysis/request';
import type { Id, LinkMode } from '../model/kinds/types';
import { orUnknown } from '../model/numbers/values';
import { soleSource } from './event-trees/borrowing';
import type { Feed } from './event-trees/expansion';
import { faultOf, startTerm, type Lent, type Term } from './event-trees/term';
import { Union } from './event-trees/union';
import { Walk } from './event-trees/walk';
import { Recorder } from './functions/recorder';
import { exactFeed } from './linking/exact-input';
import { frozenFeed } from './linking/frozen-input';
import type { InputContext } from './linking/input-context';
import { listFeed } from './linking/list-input';
import { Boundary } from './logic/boundary';
import { Compiler } from './logic/compiler';
import type { Start } from './quantifier';
import { jobOf, type Subject } from './solving/job';
import { race, type RaceOptions } from './solving/race';
import type { Solver } from './solving/solver';
import { STORE_VERSION, type ResultStore } from './store';

/** What the models of one run share: the main one, and those of its inputs. */
export interface Resources extends Omit<RaceOptions, 'willStore'> {
  store?: ResultStore;
  /** By `inputKey`: the inputs that this run had to solve. */
  solvedInputs: Set<string>;
  /** For importance and uncertainty. The store holds no functions, so it then serves the inputs of links only. */
  keepsFunctions: boolean;
}

export function inputKey(input: Id, origin: Initiator): string {
  return `${input} ${origin.id}`;
}

/** What all the results of one request share: the circuit, the case's conditions, and the walks of event trees. */
export class CompiledModel implements InputContext {
  readonly compiler: Compiler;
  readonly union: Union;
  readonly settings: ResolvedSettings;
  readonly boundary: Boundary;
  readonly outcomeOf: InputContext['outcomeOf'];
  readonly links: Links;
  private fingerprints?: Fingerprints;
  private readonly walks = new Map<string, Walk>();
  private readonly feeds = new Map<string, Feed>();
  private readonly inputs = new Map<string, unknown>();
  private readonly borrowed = new Map<string, Lent>();

  /** `models` holds those of the run, by their case. */
  constructor(
    readonly project: Project,
    readonly request: Request,
    readonly resources: Resources,
    private readonly models = new Map<Id | undefined, CompiledModel>(),
  ) {
    const values = valuesOf(project, request);
    const set = caseOf(project, request)?.boundarySet;
    this.compiler = new Compiler(project, values);
    this.union = new Union(this.compiler.formulas, this.compiler.variables);
    this.settings = settingsOf(project, request);
    this.boundary = Boundary.none().with(set === undefined ? undefined : project.boundarySets[set]);
    this.outcomeOf = outcomeReader(project, values);
    this.links = new Links(project, this.outcomeOf);
    models.set(request.case, this);
  }

  solve<T>(subject: Subject, work: (solver: Solver) => T, willStore = false): T {
    return race(jobOf(this.compiler, subject), { ...this.resources, willStore }, work);
  }

  /** `work` is given a recorder where results are to be kept as functions. */
  solveRecording<T>(subject: Subject, work: (solver: Solver, recorder?: Recorder) => T): T {
    if (!this.resources.keepsFunctions) return this.solve(subject, work);
    const recorded = (solver: Solver): T => {
      const recorder = new Recorder();
      const result = work(solver, recorder);
      recorder.finish(solver);
      return result;
    };
    return this.solve(subject, recorded, true);
  }

  gateTerm(id: Id, boundary = this.boundary): Term {
    const formula = this.compiler.reference({ id }, boundary);
    return { ...startTerm(boundary), formula, failures: formula };
  }

  startOf(origin: Initiator): Start {
    return {
      origin: origin.id,
      initiatingEvent: origin.name,
      frequency: orUnknown(() => this.compiler.values.frequency(origin) ?? 1),
    };
  }

  walkOf(origin: Initiator, sets: readonly Id[] = []): Walk {
    return cached(this.walks, [origin.id, ...sets].join(), () => new Walk(this, origin, sets));
  }

  ofInput(input: Id): CompiledModel {
    const request = inputRequest(this.project, this.request, input);
    return this.models.get(request.case) ?? new CompiledModel(this.project, request, this.resources, this.models);
  }

  storedFeed(walk: Walk, input: Id, mode: LinkMode): Feed {
    return cached(this.feeds, [input, mode, walk.origin.id, ...walk.sets].join(), () => {
      if (input in this.project.frozenInputs) return frozenFeed(this, walk, input);
      return mode === 'exact' ? exactFeed(this, walk, input) : listFeed(this, walk, input, mode === 'temporal');
    });
  }

  stored<T>(input: Id, origin: Initiator, sets: readonly Id[], part: string, solve: () => T): T {
    const { store, solvedInputs } = this.resources;
    return cached(this.inputs, [input, part, origin.id, ...sets].join(), () => {
      const key = this.storeKey(part, (fingerprints) => fingerprints.ofInput(input, origin.id, sets));
      const found = key && store!.get(key);
      if (found) return found;
      const solved = solve();
      solvedInputs.add(inputKey(input, origin));
      if (key) store!.set(key, solved, true);
      return solved;
    }) as T;
  }

  /** Under which a result is kept in the store, if it is. */
  keyOf(part: string, fingerprint: (fingerprints: Fingerprints) => string): string | undefined {
    return this.resources.keepsFunctions ? undefined : this.storeKey(part, fingerprint);
  }

  /** Without a store, no fingerprint is worked out. */
  private storeKey(part: string, fingerprint: (fingerprints: Fingerprints) => string): string | undefined {
    if (!this.resources.store) return undefined;
    return `${STORE_VERSION}-${part}-${fingerprint((this.fingerprints ??= new Fingerprints(this.project, this.request)))}`;
  }

  borrow(target: Id, boundary: Boundary): Lent {
    const isGate = target in this.project.gates;
    return cached(this.borrowed, isGate ? `${target} ${boundary.key}` : target, () => {
      const terms = isGate ? [this.gateTerm(target, boundary)] : this.termsEndingIn(target);
      const fault = faultOf(terms);
      if (fault !== undefined) throw new ModelError(fault);
      if (terms.some(({ input }) => input))
        throw new ModelError('P() needs an exact value, and a link by a cutset list gives none');
      const events = terms.flatMap(({ formula, borrowed }) => [
        ...this.compiler.variables.eventsOf(formula.literal),
        ...borrowed.flatMap((each) => each.events),
      ]);
      return this.solveRecording({ formulas: terms.map(({ formula }) => formula) }, (solver, recorder) => ({
        probability: this.union.probability(solver, terms, false),
        events: [...new Set(events)],
        parts: recorder && this.union.parts(solver, recorder, terms, false),
      }));
    });
  }

  private termsEndingIn(target: Id): Term[] {
    const ends = new Set([target]);
    const walks = initiatorsOf(this.project).map((origin) => this.walkOf(origin));
    const walk = soleSource(
      walks.filter((each) => each.treesEndingIn(ends).length > 0),
      describe(this.project, target),
    );
    return walk.feedsEndingIn(ends).flatMap(({ terms }) => terms);
  }
}
