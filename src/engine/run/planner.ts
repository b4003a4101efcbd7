// Plans the work that leads up to a result, as steps. A step is a piece of work that is solved at most once, after the
// steps that it needs.
// - A term is one way of reaching a point of an event tree: some logic, and the branches taken at forks of split
//   fractions. To walk a tree is to find the terms of its sequences.
// - A link makes a tree, the "main" tree, continue from some gates or sequences, which are the link's input.
// - The link's mode says how the input is passed on: as its own terms (`direct`), as solved Boolean functions
//   (`exact`), or as a list of cutsets (`cutsets` and `temporal`). All but the first are kept in the store, a cache of
//   solved work. A frozen input is a cutset list that was imported, and has no logic to solve.
// - P(target) in a split fraction is the probability of its target: a gate, a sequence or a consequence.
import { inputRequest, initiatorsOf, sourceOf, type Initiator } from '../../model/analysis/links';
import { cached } from '../../model/base/maps';
import { attempt, ModelError } from '../../model/base/model-error';
import { describe } from '../../model/core/places';
import { caseOf } from '../../model/analysis/request';
import type { EventTree, Id, InitiatingEvent, LinkMode } from '../../model/kinds/types';
import { solveExactInput, solveInputProducts, termsOfExactInput } from '../links/exact-input';
import { termsOfFrozenInput } from '../links/frozen-input';
import { solveListInput, termsOfList } from '../links/list-input';
import type { Boundary } from '../logic/boundary';
import { invalid } from '../logic/formula';
import { errorOf, startTerm, type Term } from '../quantify/term';
import { warningsOfSettings } from '../sequences/link-guidelines';
import { boundaryAt, pKey, pTargetsIn, solveP, type PValues } from '../sequences/p-function';
import { enter, requireAny, walkTree } from '../sequences/tree-walk';
import { allSequences, termsIn, type TermSet, type WalkedTree } from '../sequences/walked-tree';
import type { CutsetList } from '../types/cutsets';
import type { PValue } from '../types/result-function';
import { CompiledModel } from './compiled-model';
import { independent, Step, type Plan } from './steps';
import { startingTerms } from '../time/starting-terms';

/**
 * What a tree is walked for: an initiating event, and some boundary condition sets. A link's input can be an analysis
 * case with such a set, which then holds in all the trees that lead to that input.
 */
interface Scope {
  initiator: Initiator;
  boundarySets: readonly Id[];
}

/** What is stored for an input whose logic has an error. */
interface InvalidInput {
  error: string;
}

/**
 * Works out what the terms of a result depend on: the walks of event trees, the inputs of their links, and the values
 * of their P(). An input that is found in the store depends on nothing, so its logic is never compiled or walked.
 */
export class Planner {
  private readonly steps = new Map<string, Step<unknown>>();
  private readonly pValues = new Map<string, PValue>();

  /** `planners` holds the planner of each case that the run solves an input under. */
  constructor(
    readonly model: CompiledModel,
    private readonly planners = new Map<Id | undefined, Planner>(),
  ) {
    planners.set(model.request.case, this);
  }

  /** Plans the terms of the sequences that end in one of `ends`, which are consequences, sequences or whole trees. */
  endingIn(scope: Scope, ends: ReadonlySet<Id>): Plan<TermSet[]> {
    const reached = this.model.reachedBy(scope.initiator);
    const walks = reached.treesEndingIn(ends).map((tree) => this.walk(scope, tree));
    return { needs: walks, solve: () => walks.map(({ result }) => reached.termsEndingIn(result, ends)) };
  }

  /**
   * Lists the paths through each tree that an initiating event reaches, so that they can be given other probabilities.
   * A stored link rules that out: it goes on from saved results of the trees before it, with the old probabilities.
   */
  walkAll(initiator: Initiator): TermSet[] | undefined {
    const reached = this.model.reachedBy(initiator);
    if (reached.trees.some((tree) => reached.startsFromStoredLink(tree))) return undefined;
    const walks = reached.trees.map((tree) => this.walk({ initiator, boundarySets: [] }, tree));
    Step.solveInOrder(walks);
    return walks.map(({ result }) => allSequences(result));
  }

  /** The walk of a tree needs the inputs of its links, and the sequences and consequences that its P() take. */
  walk(scope: Scope, id: Id): Step<WalkedTree> {
    const { model } = this;
    return this.step(scope, `walk ${id}`, () => {
      const { initiator } = scope;
      const tree = model.project.eventTrees[id];
      const boundary = model.boundaryUnder(scope.boundarySets);
      const links = model.reachedBy(initiator).linksInto(id);
      const inputs = links.map(({ through, input, mode }) =>
        this.entering(through, this.link(scope, input, mode), boundary),
      );
      const pValues = this.pValuesIn(tree);
      // An initiating event that has links, or is known only from a frozen input, enters its tree through a link.
      const starts = initiator.eventTree === id && !initiator.links?.length && !initiator.frozen;
      const solve = (): WalkedTree => {
        // `disjoint` says that terms which took different branches never hold together.
        const first = starts ? [{ terms: this.firstTerms(initiator, boundary), disjoint: true }] : [];
        const entering = [...first, ...inputs.flatMap((input) => input.solve())];
        return walkTree(model, tree, entering, pValues.valuesFor(entering));
      };
      return { needs: [...inputs, pValues].flatMap(({ needs }) => needs), solve };
    });
  }

  /** The terms with which an initiating event enters its own tree. */
  private firstTerms(initiator: Initiator, boundary: Boundary): Term[] {
    const { model } = this;
    // `frequencyOf` is the gate whose failure frequency is that of the initiating event, if there is one.
    const { frequencyOf, boundarySet = '' } = initiator;
    const own = boundary.with(model.project.boundarySets[boundarySet]);
    const terms = frequencyOf === undefined ? [startTerm(boundary)] : startingTerms(model.compiler, frequencyOf, own);
    return terms.map((term) => enter(model, initiator, term));
  }

  private step<T>({ initiator, boundarySets }: Scope, name: string, plan: () => Plan<T>): Step<T> {
    return cached(
      this.steps,
      [name, initiator.id, ...boundarySets].join(),
      () => new Step(initiator.name, plan),
    ) as Step<T>;
  }

  /**
   * Plans the terms of a link's input as they enter the main tree. `through` is the initiating event that has the link,
   * and `boundary` has the conditions of the main case.
   */
  private entering(through: InitiatingEvent, input: Step<TermSet[]>, boundary: Boundary): Plan<TermSet[]> {
    const { model } = this;
    const enterAll = (set: TermSet): TermSet => {
      // Unless boundary conditions cross links, a term drops those that it has gathered, and starts again from the main
      // case's. `sinceInput` has those set since an earlier cutset list, so it is emptied too.
      const crossed = model.settings.boundaryCrossesLinks
        ? set.terms
        : set.terms.map((term) => ({ ...term, boundary, sinceInput: term.sinceInput && boundary.cleared() }));
      return { ...set, terms: crossed.map((term) => enter(model, through, term)), boundarySet: through.boundarySet };
    };
    return { needs: [input], solve: () => input.result.map(enterAll) };
  }

  /** The terms that a link delivers in the given mode. */
  private link(scope: Scope, input: Id, mode: LinkMode): Step<TermSet[]> {
    return this.step(scope, `link ${input} ${mode}`, () => {
      const { model } = this;
      const boundary = model.boundaryUnder(scope.boundarySets);
      if (input in model.project.frozenInputs)
        return independent(() => [termsOfFrozenInput(model, input, scope.initiator, boundary)]);
      // An input that is a case adds its own boundary conditions.
      const inner = {
        ...scope,
        boundarySets: scope.boundarySets.concat(sourceOf(model.project, input).boundarySet ?? []),
      };
      if (mode === 'direct') return this.inputTerms(inner, input);
      return mode === 'exact' ? this.exactLink(inner, input, boundary) : this.listLink(scope, input, mode, boundary);
    });
  }

  private exactLink(scope: Scope, input: Id, boundary: Boundary): Plan<TermSet[]> {
    const { model } = this;
    const start = model.startOf(scope.initiator);
    const stored = this.storedInput(scope, input, 'exact', (sets) => solveExactInput(model, start, sets));
    // The products are the sets of events that come from multiplying the input's logic out, without minimising. Only
    // the cutset search can tell whether they are needed, so this is the one step that is solved on demand.
    const products = this.storedInput(scope, input, 'products', (sets) => solveInputProducts(model, start, sets));
    const productsOf = (): CutsetList[] => {
      Step.solveInOrder([products]);
      // This is no `InvalidInput`, since an input with an error gives no terms that could ask for products.
      return products.result as CutsetList[];
    };
    return readStored(stored, boundary, (value) => termsOfExactInput(model, value, boundary, productsOf));
  }

  /** A list is solved under the settings of its own case, and so by the planner of that case. */
  private listLink({ initiator }: Scope, input: Id, mode: LinkMode, boundary: Boundary): Plan<TermSet[]> {
    const { model: main, planners } = this;
    const request = inputRequest(main.project, main.request, input);
    const planner =
      planners.get(request.case) ?? new Planner(new CompiledModel(main.project, request, main.resources), planners);
    const { model } = planner;
    const temporal = mode === 'temporal';
    const stored = planner.storedInput({ initiator, boundarySets: [] }, input, mode, (sets) =>
      solveListInput(model, model.startOf(initiator), sets, input, temporal),
    );
    // Each case can give parameters values of its own.
    const [ofInput, ofMain] = [model, main].map((each) => caseOf(each.project, each.request)?.parameters ?? {});
    const overridden = Object.keys({ ...ofInput, ...ofMain }).filter((id) => ofInput[id] !== ofMain[id]);
    const warnings = warningsOfSettings(model, main, temporal, overridden);
    return readStored(stored, boundary, (groups) => termsOfList(main, groups, boundary, warnings));
  }

  /**
   * Takes an input from the store, or else has `solve` make it from the input's terms. `form` tells apart what can be
   * stored for one input: a link mode, or its products.
   */
  private storedInput<T>(scope: Scope, input: Id, form: string, solve: (sets: TermSet[]) => T): Step<T | InvalidInput> {
    return this.step<T | InvalidInput>(scope, `stored ${input} ${form}`, () => {
      const { model } = this;
      const { found, save } = model.lookUp<T | InvalidInput>(form, (all) =>
        all.ofInput(input, scope.initiator.id, scope.boundarySets),
      );
      if (found) return independent(() => found);
      const terms = this.inputTerms(scope, input);
      const solveAndStore = (): T | InvalidInput => {
        const sets = terms.solve();
        const error = errorOf(termsIn(sets));
        const solved = error === undefined ? solve(sets) : { error };
        model.resources.solvedInputs.add(`${input} ${scope.initiator.id}`);
        // With `true`, the entry outlasts this process.
        save?.(solved, true);
        return solved;
      };
      return { needs: terms.needs, solve: solveAndStore };
    });
  }

  /** Plans an input's own terms. Its gates count only for the initiating event that has the link. */
  private inputTerms(scope: Scope, input: Id): Plan<TermSet[]> {
    const { model } = this;
    const { gates, ends, initiators } = sourceOf(model.project, input);
    const includesInitiator = initiators?.includes(scope.initiator.id) ?? true;
    const sequences = includesInitiator ? this.endingIn(scope, ends) : independent(() => []);
    if (gates.length === 0 || !scope.initiator.links?.some((link) => link.input === input)) return sequences;
    const references = gates.map((id) => ({ id }));
    const solve = (): TermSet[] => {
      const term = requireAny(model, startTerm(model.boundaryUnder(scope.boundarySets)), references);
      return [{ terms: [term], disjoint: true }, ...sequences.solve()];
    };
    return { needs: sequences.needs, solve };
  }

  /** Plans the P() of a tree. The value for a gate depends on the conditions of the terms that enter the tree. */
  private pValuesIn(tree: EventTree): { needs: Step<unknown>[]; valuesFor(entering: TermSet[]): PValues } {
    const { model } = this;
    const uses = pTargetsIn(tree);
    const targets = new Set(uses.map(({ target }) => target).filter((id) => !(id in model.project.gates)));
    const plans = new Map([...targets].map((target) => [target, attempt(() => this.pTarget(target))]));
    const valueOf = (target: Id, boundary: Boundary): PValue => {
      // A gate has no plan, since it needs no walk.
      const plan = plans.get(target);
      if (plan instanceof ModelError) throw plan;
      return cached(this.pValues, plan ? target : pKey(target, boundary), () =>
        solveP(model, target, plan ? termsIn(plan.solve()) : [model.gateTerm(target, boundary)]),
      );
    };
    const valuesFor = (entering: TermSet[]): PValues => {
      const values = new Map<string, PValue | ModelError>();
      for (const entry of new Set(termsIn(entering).map(({ boundary }) => boundary))) {
        for (const { target, place } of uses) {
          const boundary = boundaryAt(model.project, place, entry);
          cached(values, pKey(target, boundary), () => attempt(() => valueOf(target, boundary)));
        }
      }
      return values;
    };
    const needs = [...plans.values()].flatMap((plan) => (plan instanceof ModelError ? [] : plan.needs));
    return { needs, valuesFor };
  }

  /**
   * Plans the terms of a sequence or consequence that a P() names. P() is its probability given an initiating event.
   * Such probabilities cannot be added over initiating events, so exactly one must lead to the target.
   */
  private pTarget(target: Id): Plan<TermSet[]> {
    const { model } = this;
    const ends = new Set([target]);
    const leading = initiatorsOf(model.project).filter((each) => model.reachedBy(each).treesEndingIn(ends).length);
    if (leading.some(({ frequencyOf }) => frequencyOf !== undefined))
      throw new ModelError('P() cannot take a result whose initiating event has its frequency from a gate');
    if (leading.length === 1) return this.endingIn({ initiator: leading[0], boundarySets: [] }, ends);
    throw new ModelError(
      `P() needs exactly one initiating event to lead to ${describe(model.project, target)}, and ${leading.length} do`,
    );
  }
}

/** Plans the terms of a stored input. An invalid input becomes one term that carries its error. */
function readStored<T extends object>(
  stored: Step<T | InvalidInput>,
  boundary: Boundary,
  termsOf: (value: T) => TermSet,
): Plan<TermSet[]> {
  const solve = (): TermSet[] => {
    const { result } = stored;
    return ['error' in result ? { terms: [startTerm(boundary, invalid(result.error))] } : termsOf(result)];
  };
  return { needs: [stored], solve };
}
