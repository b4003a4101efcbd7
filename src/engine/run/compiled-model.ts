import { Fingerprints } from '../../model/compare/fingerprint';
import { allLinks, Links, type Initiator } from '../../model/analysis/links';
import { cached } from '../../model/base/maps';
import { outcomeReader } from '../../model/analysis/outcomes';
import type { Project } from '../../model/core/project';
import { caseOf, settingsOf, valuesOf, type Request, type ResolvedSettings } from '../../model/analysis/request';
import type { RouteContext } from '../../model/analysis/routes';
import type { Id } from '../../model/kinds/types';
import { orUnknown } from '../../model/numbers/values';
import { Boundary } from '../logic/boundary';
import { Compiler } from '../logic/compiler';
import type { Context, Start } from '../quantify/context';
import { startTerm, type Term } from '../quantify/term';
import { Treatment } from '../quantify/treatment';
import { Union } from '../quantify/union';
import { RuleBook } from '../rules/rule-book';
import { ReachedTrees } from '../sequences/reached-trees';
import type { SolverResources } from '../solvers/solver';
import { STORE_VERSION, type ResultStore } from '../types/store';
import type { Answer } from './tasks';
import type { Mission } from '../measures/time-evaluation';

/**
 * What all the compiled models of one run share. A link makes an event tree continue from other results, its "input".
 * An input may be solved under a case of its own, so a run can have several models.
 */
interface Resources extends SolverResources {
  store?: ResultStore;
  /** The inputs that were not found in the store, each as its id and the id of its initiating event. */
  solvedInputs: Set<string>;
  /** Whether each result is also kept as a function of the model's numbers. */
  keepsFunctions: boolean;
  /**
   * If more paths than this cross a link, those with the same logic are "bundled": they go on as one path, whose split
   * fraction is the sum of theirs.
   */
  bundlesAbove: number;
  /** The best answer so far for each task: a gate, or an event tree or a consequence for one initiating event. */
  answers: Map<string, Answer>;
}

/** A project under the settings of one request. Its logic is compiled when it is first needed. */
export class CompiledModel implements Context {
  readonly compiler: Compiler;
  readonly union: Union;
  readonly rules: RuleBook;
  readonly settings: ResolvedSettings;
  /** How the successes on a sequence's path are treated. */
  readonly treatment: Treatment;
  readonly keepsFunctions: boolean;
  readonly bundlesAbove: number;
  /** The boundary conditions of the case, which hold everywhere. */
  readonly boundary: Boundary;
  /** Where each sequence leads: its consequences, and the trees that continue it. */
  readonly routes: RouteContext;
  private fingerprints?: Fingerprints;
  private readonly reached = new Map<Id, ReachedTrees>();

  /** `earlier` must have the same project, case and settings. This model then shares its compiled logic. */
  constructor(
    readonly project: Project,
    readonly request: Request,
    readonly resources: Resources,
    earlier?: CompiledModel,
  ) {
    const set = caseOf(project, request)?.boundarySet;
    this.compiler = earlier?.compiler ?? new Compiler(project, valuesOf(project, request));
    this.boundary = earlier?.boundary ?? Boundary.none().with(set === undefined ? set : project.boundarySets[set]);
    this.union = new Union(this.compiler);
    this.settings = settingsOf(project, request);
    this.rules = new RuleBook(this.compiler);
    this.treatment = new Treatment(this.settings.success, this.rules.rewrites);
    this.keepsFunctions = resources.keepsFunctions;
    // Paths are not bundled if there are cutset rules, which must see each of them. Nor are they if an input is a case
    // with boundary conditions or parameters of its own. Its trees may then be walked twice, and the two walks might
    // bundle differently.
    const walksAgain = allLinks(project).some(
      ({ input }) => project.cases[input]?.boundarySet ?? project.cases[input]?.parameters,
    );
    this.bundlesAbove = this.rules.rules.length > 0 || walksAgain ? Infinity : resources.bundlesAbove;
    const outcomeOf = outcomeReader(project, this.compiler.values);
    this.routes = { project, outcomeOf, links: new Links(project, outcomeOf), linking: request.linking };
  }

  /** The boundary conditions of the case, with those of some more sets added in turn. */
  boundaryUnder(sets: readonly Id[]): Boundary {
    return sets.reduce((before, set) => before.with(this.project.boundarySets[set]), this.boundary);
  }

  get mission(): Mission {
    return { project: this.project, values: this.compiler.values, end: this.settings.missionTime };
  }

  /**
   * A gate as a term, the form in which all results are solved. A term is a path's logic and its split fractions, and
   * that of a gate has no fractions.
   */
  gateTerm(id: Id, boundary = this.boundary): Term {
    return startTerm(boundary, this.compiler.reference({ id }, boundary));
  }

  /** An initiating event with no frequency counts as 1, and one whose frequency has an error as NaN. */
  startOf(initiator: Initiator): Start {
    const frequency = orUnknown(() => this.compiler.values.frequency(initiator) ?? 1);
    return { id: initiator.id, name: initiator.name, frequency };
  }

  /** The event trees that an initiating event leads to. */
  reachedBy(initiator: Initiator): ReachedTrees {
    return cached(this.reached, initiator.id, () => new ReachedTrees(this.routes, initiator));
  }

  /**
   * Looks up an entry in the store of earlier results, by a fingerprint: a hash of all that the entry depends on. It
   * returns the entry if it is `found`, and a function to `save` one under the same key. A `lasting` entry should
   * outlive the process. Without a store, it returns neither, and makes no fingerprint.
   */
  lookUp<T>(
    kind: string,
    fingerprint: (all: Fingerprints) => string,
  ): { found?: T; save?: (value: T, lasting: boolean) => void } {
    const { store } = this.resources;
    if (!store) return {};
    this.fingerprints ??= new Fingerprints(this.project, this.request);
    const key = `${STORE_VERSION}-${kind}-${fingerprint(this.fingerprints)}`;
    return { found: store.get(key) as T | undefined, save: (value, lasting) => store.set(key, value, lasting) };
  }
}
