import { diagnose } from '../model/diagnose';
import { diagnosticAt, isError, type Diagnostic } from '../model/diagnostic';
import { pathTo } from '../model/event-tree';
import type { Continuation } from '../model/links';
import { addTo } from '../model/maps';
import { attempt, ModelError } from '../model/model-error';
import { compareNames, listNames } from '../model/names';
import type { Project } from '../model/project';
import { caseOf, type Request } from '../model/request';
import type { Consequence, Gate, Id } from '../model/schema';
import { targetsOf, type Targets } from '../model/targets';
import { orUnknown } from '../model/values';
import { CompiledModel } from './compiled-model';
import { borrowingWarnings } from './event-trees/borrowing';
import type { Expansion, ReachedSequence } from './event-trees/expand';
import { checkForks, forkWarnings, type ForkFault } from './event-trees/fork-checks';
import {
  areDisjoint,
  branchProbabilities,
  isUndecided,
  quantifyConsequence,
  sequencesEndingIn,
} from './event-trees/solve-initiator';
import { addQuantified, Quantifier, unsolved, type Quantified } from './quantifier';
import { DEFAULT_MAX_NODES } from './race';
import type { Analysis, Result } from './results';
import type { Solver } from './solver';

export interface Progress {
  /** Initiating events and gates. */
  done: number;
  total: number;
  current: string;
  /** The size of the diagrams so far, once they are large. */
  nodes?: number;
}

export interface AnalysisOptions {
  onProgress?: (progress: Progress) => void;
  maxNodes?: number;
}

/** Solves what can be solved. A result that cannot be says why, and the diagnostics hold an error. */
export function analyse(project: Project, request: Request = {}, options: AnalysisOptions = {}): Analysis {
  const started = performance.now();
  const model = new CompiledModel(project, request, options.maxNodes ?? DEFAULT_MAX_NODES);
  const targets = targetsOf(project, request);
  const run = new Run(model, targets);
  const jobs = [
    ...targets.initiators.map((initiator) => ({ name: initiator.name, solve: () => run.solveInitiator(initiator) })),
    ...targets.gates.map((gate) => ({ name: gate.name, solve: () => run.solveGate(gate) })),
  ];
  jobs.forEach(({ name, solve }, done) => {
    const progress = { done, total: jobs.length, current: name };
    model.onRound = (nodes) => options.onProgress?.({ ...progress, nodes });
    options.onProgress?.(progress);
    solve();
  });
  const analysis = run.finish();
  return { ...analysis, caseName: caseOf(project, request)?.name, seconds: (performance.now() - started) / 1000 };
}

/** The diagnostics of the model, with those that need its diagrams: the fork checks. */
export function check(project: Project): Diagnostic[] {
  const model = new CompiledModel(project, {}, DEFAULT_MAX_NODES);
  const targets = { ...targetsOf(project, {}), sequences: new Set<Id>(), consequences: [] };
  const run = new Run(model, targets);
  for (const initiator of targets.initiators) run.solveInitiator(initiator);
  return run.finish().diagnostics;
}

interface Share {
  initiator: Continuation;
  quantified: Quantified;
}

class Run {
  private readonly sequences: Result[] = [];
  private readonly gates: Result[] = [];
  /** By consequence. */
  private readonly shares = new Map<Id, Share[]>();
  private readonly frequencies = new Map<Id, number | undefined>();
  private readonly branchProbabilities = new Map<Id, Map<Id, number>>();
  private readonly gateProbabilities = new Map<Id, number>();
  private readonly forkFaults: ForkFault[] = [];
  private readonly diagnostics: Diagnostic[];
  /** An error that could change any number, so that none is given. */
  private readonly blocker: string | undefined;

  constructor(
    private readonly model: CompiledModel,
    private readonly targets: Targets,
  ) {
    this.diagnostics = diagnose(model.project, model.compiler.values);
    this.blocker = this.diagnostics.find(({ code }) => code === 'unsupported')?.message;
  }

  solveGate(gate: Gate): void {
    const { model } = this;
    const term = model.gateTerm(gate.id);
    const solved = this.solve(gate.id, (solver) => {
      const quantified = this.quantifier(solver, { frequency: 1 }).quantify([term], true);
      for (const [id, { literal, fault }] of model.gatesUnder(gate.id)) {
        const probability = fault === undefined ? solver.probabilityAtHand(literal) : undefined;
        if (probability !== undefined) this.gateProbabilities.set(id, probability);
      }
      return quantified;
    });
    const quantified = solved instanceof ModelError ? unsolved(solved.message) : solved;
    this.gates.push({ kind: 'gate', ...this.row(gate.id, gate.name, quantified, false) });
  }

  solveInitiator(initiator: Continuation): void {
    const { model, targets } = this;
    const frequency =
      initiator.frequency === undefined ? undefined : orUnknown(() => model.compiler.values.frequency(initiator)!);
    this.frequencies.set(initiator.id, frequency);
    const expansion = attempt(() => model.expansion(initiator));
    if (expansion instanceof ModelError) {
      this.fail(initiator.id, expansion);
      const quantified = unsolved(`initiating event ${initiator.name}: ${expansion.message}`);
      for (const { id } of targets.consequences) addTo(this.shares, id, { initiator, quantified });
      return;
    }
    const sequences = expansion.sequences.filter(({ place }) => targets.sequences.has(place.branch.id));
    const consequences = targets.consequences.filter(
      ({ id }) => sequencesEndingIn(expansion, id).length > 0 || isUndecided(expansion, id),
    );
    const solved = this.solve(initiator.id, (solver) => {
      const faults = checkForks(model.compiler, solver, expansion.forks);
      const disjoint = areDisjoint(expansion, faults);
      const quantifier = this.quantifier(solver, { initiatingEvent: initiator.name, frequency: frequency ?? 1 });
      const addSequences = model.settings.success === 'quantitative';
      return {
        faults,
        sequences: sequences.map(({ terms }) => quantifier.quantify(terms, disjoint)),
        consequences: consequences.map(({ id }) =>
          quantifyConsequence(quantifier, expansion, faults, id, addSequences),
        ),
        branches: branchProbabilities(solver, model.union, sequences.length > 0 ? expansion.forks : [], disjoint),
      };
    });
    const pick = (list: 'sequences' | 'consequences', index: number): Quantified =>
      solved instanceof ModelError ? unsolved(solved.message) : solved[list][index];
    sequences.forEach((sequence, index) => this.addSequence(expansion, sequence, pick('sequences', index)));
    consequences.forEach(({ id }, index) =>
      addTo(this.shares, id, { initiator, quantified: pick('consequences', index) }),
    );
    if (solved instanceof ModelError) return;
    for (const fault of solved.faults) this.forkFaults.push(fault);
    this.branchProbabilities.set(initiator.id, solved.branches);
    this.diagnostics.push(...borrowingWarnings(model.compiler, expansion));
  }

  finish(): Omit<Analysis, 'seconds'> {
    const { compiler, settings, project } = this.model;
    const consequences = this.targets.consequences.flatMap((consequence) => this.consequenceRows(consequence));
    const results = [...this.sequences, ...consequences, ...this.gates];
    const diagnostics = [...this.diagnostics, ...forkWarnings(compiler, this.forkFaults)];
    const zeroEvents = [...compiler.zeroEvents].map((event) => event.name).toSorted(compareNames);
    if (zeroEvents.length > 0) {
      const message = `Read as false, because the probability is exactly 0: ${listNames(zeroEvents)}.`;
      diagnostics.push({ severity: 'warning', code: 'zero-probability', message });
    }
    // Some faults, such as a cycle made by an exchange, show only here.
    const failed = results.find((result) => result.unsolved !== undefined);
    if (failed && !diagnostics.some(isError)) {
      diagnostics.unshift(diagnosticAt(project, failed.target, 'error', 'unsolved', failed.unsolved!));
    }
    return {
      settings,
      results,
      probabilities: compiler.circuit.whenTrue,
      events: new Map([...compiler.events].map(([variable, event]) => [variable, event.id])),
      frequencies: this.frequencies,
      branchProbabilities: this.branchProbabilities,
      gateProbabilities: this.gateProbabilities,
      zeroEvents,
      diagnostics: [...new Map(diagnostics.map((diagnostic) => [diagnostic.message, diagnostic])).values()],
    };
  }

  private solve<T>(place: Id, job: (solver: Solver) => T): T | ModelError {
    if (this.blocker !== undefined) return new ModelError(this.blocker);
    const solved = attempt(() => this.model.solve(job));
    if (solved instanceof ModelError) this.fail(place, solved);
    return solved;
  }

  private fail(place: Id, error: ModelError): void {
    this.diagnostics.push(diagnosticAt(this.model.project, place, 'error', 'unsolved', error.message));
  }

  private quantifier(solver: Solver, start: { initiatingEvent?: string; frequency: number }): Quantifier {
    const { compiler, union, settings } = this.model;
    return new Quantifier(solver, compiler.formulas, union, settings, start);
  }

  private row(target: Id, name: string, quantified: Quantified, perYear: boolean): Omit<Result, 'kind'> {
    const { project, settings } = this.model;
    const { value, rareEvent, mcub, cutsetCount, groups, lostCutsets } = quantified;
    if (lostCutsets) {
      const cause = `it can happen, but has no cutset under the ${settings.success} treatment, since a negation lies inside another`;
      this.diagnostics.push({ ...diagnosticAt(project, target, 'warning', 'no-cutsets', cause), result: name });
    }
    const unit = perYear ? 'per-year' : 'probability';
    const method = settings.success === 'exact' ? 'exact' : 'mcub';
    return { target, name, unit, method, value, rareEvent, mcub, cutsetCount, groups, unsolved: quantified.unsolved };
  }

  private addSequence({ initiator }: Expansion, sequence: ReachedSequence, quantified: Quantified): void {
    const { project } = this.model;
    const { place, outcome, continuations } = sequence;
    const name = place.branch.sequence?.name ?? String(place.first);
    this.sequences.push({
      kind: 'sequence',
      ...this.row(place.branch.id, name, quantified, initiator.frequency !== undefined),
      initiator: { id: initiator.id, name: initiator.name },
      eventTree: { id: place.tree.id, name: place.tree.name },
      path: pathTo(place).map(({ heading, state }) => ({ heading: heading.name, state: state.name })),
      consequences: outcome.consequences.map((id) => project.consequences[id].name),
      measures: [...outcome.measures].map(([id, value]) => [project.measures[id].name, value]),
      continuesIn: [...new Set(continuations.map(({ eventTree }) => project.eventTrees[eventTree].name))],
      conditional: quantified.conditional,
    });
  }

  /** Frequencies add up in one row. Conditional probabilities cannot be added, and have a row each. */
  private consequenceRows({ id, name }: Consequence): Result[] {
    const rowOf = (shares: Share[], perYear: boolean): Result => {
      const total = addQuantified(shares.map((share) => share.quantified));
      const lostCutsets = total.cutsetCount === 0 && shares.some((share) => share.quantified.lostCutsets);
      const own = perYear ? undefined : shares.at(0)?.initiator;
      return {
        kind: 'consequence',
        ...this.row(id, name, { ...total, lostCutsets }, perYear),
        initiator: own && { id: own.id, name: own.name },
        byInitiatingEvent: shares.map(({ initiator, quantified }) => [initiator.name, quantified.value]),
      };
    };
    const shares = this.shares.get(id) ?? [];
    const { initiators } = this.targets;
    if (shares.length === 0) {
      return initiators.length === 0
        ? []
        : [
            rowOf(
              [],
              initiators.some(({ frequency }) => frequency !== undefined),
            ),
          ];
    }
    const timed = shares.filter(({ initiator }) => initiator.frequency !== undefined);
    const conditional = shares.filter(({ initiator }) => initiator.frequency === undefined);
    return [...(timed.length > 0 ? [rowOf(timed, true)] : []), ...conditional.map((share) => rowOf([share], false))];
  }
}
