// Solves two versions of a model, and mixtures of them (with only some of the changes made), to find the effect of each
// change. A changed gate would need most of a plant's BDDs built again. So they are built once, for the "joint logic"
// of `joint-logic.ts`: each changed gate has both its forms there, and a switch event picks one. A mixture then only
// evaluates those BDDs, with each switch at 0 or 1 and with its own probabilities of the events.
import { frequencyEvents } from '../../model/analysis/frequency-gates';
import { allLinks, modeOf, type Initiator } from '../../model/analysis/links';
import { settingsOf, valuesOf, type Request } from '../../model/analysis/request';
import { targetsOf } from '../../model/analysis/targets';
import { cached } from '../../model/base/maps';
import { attempt, ModelError } from '../../model/base/model-error';
import { diagnose } from '../../model/checks/diagnose';
import { isError } from '../../model/checks/diagnostic';
import { Fingerprints } from '../../model/compare/fingerprint';
import { COLLECTIONS, elementsIn, type Collection, type Project } from '../../model/core/project';
import { KINDS } from '../../model/kinds/registry';
import type { Id } from '../../model/kinds/types';
import { withCommonCauses } from '../../model/numbers/common-cause';
import { NO_FIGURES } from '../quantify/quantified';
import { errorOf } from '../quantify/term';
import { usesP } from '../sequences/p-function';
import { TreeSolver } from '../sequences/tree-solver';
import { jobLogicOf, termsIn } from '../sequences/walked-tree';
import { solveExactly } from '../solvers/exact';
import { times } from '../types/arithmetic';
import type { Analysis } from '../types/results';
import { compile } from './analyse';
import { JointLogic } from './joint-logic';
import type { Planner } from './planner';
import { analysisOf } from './pool';
import { joinSlices, type Contribution } from './slice-results';
import { Step } from './steps';
import { Workbench } from './workbench';

/** A model with fewer gates is solved quickly enough as it is. */
const MIN_GATES = 200;
/** The kinds of element that the joint logic replaces. */
const JOINED: Collection[] = ['gates', 'events', 'faultTrees', 'commonCauseGroups'];
/** A model with any other kind that bears on results, such as a cutset rule, is solved as it is. */
const SUPPORTED: Collection[] = [
  ...JOINED,
  'parameters',
  'eventTrees',
  'initiatingEvents',
  'consequences',
  'measures',
  'boundarySets',
  'cases',
];

/**
 * Whether the results are exact probabilities of the logic, times frequencies and split fractions that do not depend on
 * it. A fraction with P() does depend on it, since it takes the probability of a gate, a sequence or a consequence.
 */
function suitsJointLogic(project: Project, request: Request): boolean {
  const { success, time } = settingsOf(project, request);
  return (
    success === 'exact' &&
    time === 'mean' &&
    COLLECTIONS.every(
      (each) => SUPPORTED.includes(each) || !KINDS[each].affectsResults || Object.keys(project[each]).length === 0,
    ) &&
    allLinks(project).every((link) => modeOf(project, link, request.linking) === 'direct') &&
    !usesP(project) &&
    frequencyEvents(project).length === 0 &&
    elementsIn(project.initiatingEvents).every(({ frequencyOf }) => frequencyOf === undefined)
  );
}

/**
 * One initiating event's part of a consequence, as a function of the probabilities that differ from the old version.
 */
type Part = (differences: ReadonlyMap<Id, number>) => { frequency: number; conditional: number };

/** Throws a model error wherever the joint logic cannot stand in for the real one. */
function partOf(planner: Planner, initiator: Initiator, consequence: Id, { oldProbabilities }: JointLogic): Part {
  const { model } = planner;
  const plan = planner.endingIn({ initiator, boundarySets: [] }, new Set([consequence]));
  Step.solveInOrder(plan.needs);
  // A term is one path to the consequence: its logic and its split fractions. Each set has those of one event tree.
  const sets = plan.solve();
  const terms = termsIn(sets);
  if (errorOf(terms) !== undefined) throw new ModelError(errorOf(terms)!);
  const logic = jobLogicOf(model, sets);
  const { compiler } = model;
  const variables = [...compiler.circuit.variablesOf(...terms.map(({ formula }) => formula.literal))]
    .map((node) => compiler.variables.get(node)!)
    .filter(({ event }) => event !== undefined);
  const known = new Map<string, number>();
  let disjoint: boolean | undefined;
  return (differences) => {
    // Only the differences in this part's own events matter, so they are the key of its value.
    const own = variables
      .filter(({ event }) => differences.has(event!))
      .map(({ event }) => `${event} ${differences.get(event!)}`);
    const conditional = cached(known, own.join(), () => {
      // The solver reads the probabilities from the compiler's variables, and finds the diagrams in its cache.
      for (const variable of variables) {
        variable.whenTrue = differences.get(variable.event!) ?? oldProbabilities.get(variable.event!)!;
        variable.whenFalse = 1 - variable.whenTrue;
      }
      return solveExactly(model, logic, (solver) => {
        if (disjoint === undefined) {
          const trees = new TreeSolver(model, solver);
          // A defect is a fork whose branches overlap or leave a gap. The joint logic cannot tell which version has it,
          // so the versions must then be solved separately.
          if (sets.some(({ from }) => trees.defectsOf(from!).length > 0)) throw new ModelError('a fork has a defect');
          disjoint = trees.areDisjoint(sets);
        }
        return model.union.probability(solver, terms, disjoint);
      });
    });
    return { frequency: model.startOf(initiator).frequency, conditional };
  };
}

/** The values of one consequence in one case, from the joint logic. */
class JointValues {
  /**
   * The key is a fingerprint, a digest of all that a part depends on. So after a change to one event tree, the parts
   * that do not use it are found here again.
   */
  private readonly parts = new Map<string, Part>();
  private readonly ofBefore: Map<Id, Part>;
  private fingerprints?: Fingerprints;

  constructor(
    private readonly joint: JointLogic,
    private readonly before: Project,
    private readonly request: Request,
    private readonly workbench: Workbench,
  ) {
    this.ofBefore = this.partsOf(before);
  }

  private partsOf(version: Project): Map<Id, Part> {
    const { joint, request, workbench } = this;
    const [consequence] = request.targets!;
    const project = { ...version, gates: joint.gates, events: joint.events, commonCauseGroups: {} };
    const planner = compile(project, request, { cache: workbench.cache });
    const fingerprints = (this.fingerprints = new Fingerprints(project, request).continuing(this.fingerprints));
    const leading = targetsOf(project, request).initiators.filter(
      (initiator) => planner.model.reachedBy(initiator).treesEndingIn(new Set([consequence])).length > 0,
    );
    return new Map(
      leading.map((initiator) => {
        const key = fingerprints.ofResults(consequence, [consequence], initiator.id);
        return [initiator.id, cached(this.parts, key, () => partOf(planner, initiator, consequence, joint))];
      }),
    );
  }

  /** It is undefined if the joint logic cannot answer for this version. */
  analyse(project: Project): Analysis | undefined {
    const { before, request } = this;
    const started = performance.now();
    const differences = this.joint.differencesOf(project);
    const diagnostics = differences && diagnose(project, valuesOf(project, request));
    if (!differences || !diagnostics || diagnostics.some(isError)) return undefined;
    const differsOnlyInJoined =
      project.settings === before.settings &&
      COLLECTIONS.every((each) => JOINED.includes(each) || project[each] === before[each]);
    const parts = differsOnlyInJoined ? this.ofBefore : this.partsOf(project);
    const contributions = targetsOf(project, request).initiators.flatMap((initiator): Contribution[] => {
      const part = parts.get(initiator.id)?.(differences);
      if (!part) return [];
      const quantified = {
        ...NO_FIGURES,
        conditional: part.conditional,
        value: times(part.frequency, part.conditional),
      };
      return [{ consequence: request.targets![0], initiator, quantified }];
    });
    // A number may be missing only in the part of the joint logic that this version does not have.
    if (contributions.some(({ quantified }) => Number.isNaN(quantified.value))) return undefined;
    return analysisOf(project, request, [{ ...joinSlices([]), diagnostics, contributions }], started);
  }
}

/** `before` must already be aligned with `after`, so that ids match. All calls of `values` must have one request. */
export class VersionSolver {
  /** It is undefined until it is first needed, and `null` once the joint logic has proved to be of no use. */
  private joint?: JointValues | null;
  /** How many answers came from the joint logic. */
  answeredJointly = 0;

  constructor(
    private readonly before: Project,
    private readonly after: Project,
    private readonly workbench = new Workbench(),
    private readonly minGates = MIN_GATES,
  ) {}

  /** Gives the values of the request's targets in either version or a mixture of them. Their cutsets may be missing. */
  readonly values = (project: Project, request: Request): Analysis => {
    const { workbench } = this;
    // The two real versions need their cutsets if any event is tested periodically, since the warning about events that
    // are tested together is found from them. The joint logic gives no cutsets.
    const isTested = elementsIn(withCommonCauses(project).events).some(
      (event) => event.type !== 'house' && event.reliability.type === 'tested',
    );
    if (!suitsJointLogic(project, request) || (isTested && (project === this.before || project === this.after)))
      return workbench.analyse(project, request);
    const jointly = attempt(() => this.jointFor(request)?.analyse(project));
    if (jointly instanceof ModelError) this.joint = null;
    else if (jointly) {
      this.answeredJointly++;
      return jointly;
    }
    // Solve the project as it is. An exact value is the same under any order limit, and a limit of 0 shortens the
    // search for cutsets. Bounds do depend on the limit, so a result that has only bounds is solved again as requested.
    const limited = workbench.analyse(project, { ...request, settings: { ...request.settings, maxOrder: 0 } });
    return limited.results.some(({ bounds }) => bounds) ? workbench.analyse(project, request) : limited;
  };

  readonly analyse = (project: Project, request: Request): Analysis => this.workbench.analyse(project, request);

  private jointFor(request: Request): JointValues | null {
    const { before, after } = this;
    if (this.joint !== undefined) return this.joint;
    const { targets = [] } = request;
    const suits = (project: Project): boolean =>
      targets.length === 1 &&
      targets[0] in project.consequences &&
      (request.case === undefined || request.case in project.cases) &&
      suitsJointLogic(project, request);
    const logic =
      elementsIn(after.gates).length >= this.minGates &&
      [before, after].every(suits) &&
      JointLogic.of(before, after, request);
    return (this.joint = logic ? new JointValues(logic, before, request, this.workbench) : null);
  }
}
