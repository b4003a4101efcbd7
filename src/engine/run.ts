// Gathers what is solved into the rows and the diagnostics of an analysis.
import { diagnosticAt, isError, type Diagnostic } from '../model/checks/diagnostic';
import { pathTo, sequencesOf, type SequencePlace } from '../model/core/event-tree';
import { formatBound } from '../model/base/format-number';
import { reachable } from '../model/base/graph';
import { linkedInitiatingEvents, modeOf, type Initiator } from '../model/analysis/links';
import { addTo, perObject } from '../model/base/maps';
import { attempt, ModelError } from '../model/base/model-error';
import { compareNames, listNames } from '../model/base/names';
import { elementsIn } from '../model/core/project';
import { Routes, type RouteContext } from '../model/analysis/routes';
import type { Consequence, Gate, Id } from '../model/kinds/types';
import type { Targets } from '../model/analysis/targets';
import { unusedByRequest } from '../model/checks/unused-inputs';
import { usedBy } from '../model/core/usage';
import { orUnknown } from '../model/numbers/values';
import { inputKey, type CompiledModel } from './compiled-model';
import { mayOverlap } from './cutsets/overlap';
import { forkWarnings } from './event-trees/fork-checks';
import { solveGate } from './gate-results';
import type { Gathered, Share } from './gathered';
import { doubtWarnings } from './linking/guidelines';
import { OriginResults, type Entry } from './origin-results';
import { addQuantified, unsolved, type Quantified } from './quantifier';
import { withReservations } from './reservations';
import type { Analysis, Result, SequenceRow } from './results';

const COUNTS_TWICE = 'its MCUB would count one accident twice';

/** A result has no figures where they would be an MCUB that counts an accident twice. */
function countedOnce(quantified: Quantified): Quantified {
  const { method, countsTwice } = quantified;
  if (method !== 'mcub' || countsTwice === undefined) return quantified;
  const remedy = 'The exact success treatment, with exact or direct links, counts it once';
  return { ...unsolved(`${COUNTS_TWICE}: ${countsTwice}. ${remedy}`), method };
}

export class Run {
  /** An error that could change any number, so that none is given. */
  private readonly blocker: string | undefined;

  constructor(
    private readonly model: CompiledModel,
    private readonly targets: Targets,
    readonly gathered: Gathered,
  ) {
    this.blocker = gathered.diagnostics.find(({ code }) => code === 'input-invalid')?.message;
  }

  solveGate({ id, name }: Gate): Result[] {
    const { model, gathered, blocker } = this;
    const entry = blocker === undefined ? solveGate(model, id, model.request.faultTreeTops ?? false) : undefined;
    for (const [gate, probability] of entry?.probabilities ?? []) gathered.gateProbabilities.set(gate, probability);
    if (entry?.reused) gathered.reusedResults++;
    const result: Result = { kind: 'gate', ...this.row(id, name, entry?.result ?? unsolved(blocker!), false) };
    this.gathered.gates.push(result);
    return [result];
  }

  solveOrigin(origin: Initiator, everyFork: boolean): Result[] {
    const { model, targets, gathered, blocker } = this;
    const { id, name } = origin;
    gathered.initiatingEvents.push({
      id,
      name,
      frequency: origin.frequency === undefined ? undefined : model.startOf(origin).frequency,
    });
    const solved = blocker === undefined ? attempt(() => new OriginResults(model, origin)) : new ModelError(blocker);
    if (solved instanceof ModelError) {
      const quantified = unsolved(`initiating event ${name}: ${solved.message}`);
      for (const consequence of targets.consequences)
        addTo(this.gathered.shares, consequence.id, { origin, quantified });
      return [];
    }
    solved.solve(targets, everyFork);
    gathered.reusedResults += solved.reused;
    const entries = [...solved.entries.values()];
    gathered.branchProbabilities.set(id, new Map(entries.flatMap(({ branches }) => branches)));
    for (const fault of entries.flatMap(({ faults }) => faults))
      this.gathered.forkFaults.set(`${fault.branch} ${fault.cause}`, fault);
    for (const warning of entries.flatMap(({ warnings }) => warnings)) this.gathered.diagnostics.push(warning);
    const results = this.markRepeats(origin, solved.entries);
    for (const consequence of targets.consequences) {
      if (results.has(consequence.id))
        addTo(this.gathered.shares, consequence.id, { origin, quantified: results.get(consequence.id)! });
    }
    const rows = solved.walk.trees
      .flatMap((tree) => sequencesOf(model.project.eventTrees[tree]))
      .flatMap((place) =>
        results.has(place.branch.id) ? [this.sequenceRow(origin, place, results.get(place.branch.id)!)] : [],
      );
    for (const row of rows) this.gathered.sequences.push(row);
    const stored = solved.trees
      .flatMap((tree) => solved.walk.linksInto(tree))
      .filter(({ mode, link }) => mode !== 'direct' && !(link.input in model.project.frozenInputs));
    for (const {
      link: { input },
      mode,
    } of new Map(stored.map((each) => [`${each.link.input} ${each.mode}`, each])).values()) {
      gathered.storedInputs.push({
        input,
        origin: name,
        mode,
        reused: !model.resources.solvedInputs.has(inputKey(input, origin)),
      });
    }
    return rows;
  }

  /** An MCUB adds its groups of cutsets, which is wrong where one accident is in two of them. */
  private markRepeats(origin: Initiator, entries: Map<Id, Entry>): Map<Id, Quantified> {
    const { project } = this.model;
    const routes = linkedInitiatingEvents(project).length > 0 ? new Routes(this.routeContext, origin) : undefined;
    const marked = [...entries].flatMap(([id, { results }]) => {
      const countsTwice = id in project.eventTrees ? routes?.twiceInTree(id) : routes?.twiceInConsequence(id);
      return results.map(([target, result]): [Id, Quantified] => [
        target,
        countsTwice !== undefined && mayOverlap(result.groups) ? { ...result, countsTwice } : result,
      ]);
    });
    return new Map(marked);
  }

  private get routeContext(): RouteContext {
    const { project, links, outcomeOf, request } = this.model;
    return { project, links, outcomeOf, linking: request.linking };
  }

  finish(): Omit<Analysis, 'seconds'> {
    const { settings, project, request } = this.model;
    const consequences = this.targets.consequences.flatMap((consequence) => this.consequenceRows(consequence));
    const results = [...this.gathered.sequences, ...consequences, ...this.gathered.gates];
    const diagnostics = [
      ...this.gathered.diagnostics,
      ...unusedByRequest(project, request),
      ...forkWarnings(project, [...this.gathered.forkFaults.values()]),
    ];
    const zeroEvents = this.zeroEvents();
    if (zeroEvents.length > 0) {
      const message = `Read as false, because the probability is exactly 0: ${listNames(zeroEvents)}.`;
      diagnostics.push({ severity: 'warning', code: 'zero-probability', message });
    }
    // Some faults, such as a cycle made by an exchange, show only here.
    const failed = results.find(({ unsolved: reason }) => reason !== undefined && !reason.startsWith(COUNTS_TWICE));
    if (failed && !diagnostics.some(isError))
      diagnostics.unshift(diagnosticAt(project, failed.target, 'error', 'unsolved', failed.unsolved!));
    const distinct = [...new Map(diagnostics.map((diagnostic) => [diagnostic.message, diagnostic])).values()];
    const { initiatingEvents, storedInputs, reusedResults, branchProbabilities, gateProbabilities } = this.gathered;
    return {
      initiatingEvents,
      storedInputs,
      reusedResults,
      branchProbabilities,
      gateProbabilities,
      request,
      settings,
      results: withReservations(this.routeContext, results, distinct),
      links: linkedInitiatingEvents(project).flatMap(({ id, links }) =>
        links!.map((link) => ({ initiator: id, input: link.input, mode: modeOf(project, link, request.linking) })),
      ),
      zeroEvents,
      diagnostics: distinct,
    };
  }

  private zeroEvents(): string[] {
    const { project, compiler } = this.model;
    const { gates, initiators } = this.targets;
    const below =
      initiators.length > 0
        ? undefined
        : reachable(
            gates.map(({ id }) => id),
            (id) => project.gates[id]?.inputs.map((input) => input.id) ?? [],
          );
    const exchanged = new Set(this.model.boundary.conditions.values());
    return elementsIn(project.events)
      .filter((event) => event.type !== 'house' && orUnknown(() => compiler.values.probability(event)) === 0)
      .filter(({ id }) => exchanged.has(id) || (below ? below.has(id) : usedBy(project, id).length > 0))
      .map(({ name }) => name)
      .toSorted(compareNames);
  }

  private row(target: Id, name: string, solved: Quantified, perYear: boolean): Omit<Result, 'kind'> {
    const { project, settings } = this.model;
    const quantified = countedOnce(solved);
    const { value, method, bounds, rareEvent, mcub, cutsetCount, groups, lostCutsets, doubts, code } = quantified;
    const report = (severity: Diagnostic['severity'], what: string, cause: string): void =>
      void this.gathered.diagnostics.push({ ...diagnosticAt(project, target, severity, what, cause), result: name });
    if (lostCutsets)
      report(
        'warning',
        'no-cutsets',
        `it can happen, but has no cutset under the ${settings.success} treatment, since a negation lies inside another`,
      );
    if (bounds)
      report(
        'warning',
        'bounded',
        `its exact diagram outgrew the memory budget, so its value is the middle of proven bounds, and its cutsets are complete down to ${formatBound(bounds.cutoff, 'up')}`,
      );
    if (quantified !== solved) report('warning', 'counted-twice', `it has no value, since ${quantified.unsolved}`);
    if (code !== undefined) report('error', code, quantified.unsolved!);
    this.gathered.diagnostics.push(...doubtWarnings(project, target, name, doubts ?? []));
    return {
      target,
      name,
      unit: perYear ? 'per-year' : 'probability',
      method: settings.success === 'exact' ? method : 'mcub',
      value,
      bounds,
      rareEvent,
      mcub,
      cutsetCount,
      groups,
      sameAsDirect: doubts && doubts.length === 0,
      unsolved: quantified.unsolved,
      ...(quantified.function && !Number.isNaN(value) && { function: quantified.function }),
    };
  }

  private sequenceRow(origin: Initiator, place: SequencePlace, quantified: Quantified): Result {
    return {
      ...sequenceLabels(this.model, origin, place),
      ...this.row(place.branch.id, place.name, quantified, origin.frequency !== undefined),
      path: pathTo(place).map(({ heading, state }) => ({ heading: heading.name, state: state.name })),
      conditional: countedOnce(quantified).conditional,
    };
  }

  /** Frequencies add up in one row. Conditional probabilities cannot be added, and have a row each. */
  private consequenceRows({ id, name }: Consequence): Result[] {
    const rowOf = (shares: Share[], perYear: boolean): Result => {
      const total = addQuantified(
        shares.map((share) => share.quantified),
        'exact',
      );
      const own = perYear ? undefined : shares.at(0)?.origin;
      return {
        kind: 'consequence',
        ...this.row(id, name, total, perYear),
        initiator: own && { id: own.id, name: own.name },
        byInitiatingEvent: shares.map(({ origin, quantified }) => [
          origin.name,
          total.method === 'mcub' ? countedOnce({ ...quantified, method: 'mcub' }).mcub : quantified.value,
        ]),
      };
    };
    const shares = this.gathered.shares.get(id) ?? [];
    const { initiators } = this.targets;
    if (shares.length === 0)
      return initiators.length === 0
        ? []
        : [
            rowOf(
              [],
              initiators.some(({ frequency }) => frequency !== undefined),
            ),
          ];
    const timed = shares.filter(({ origin }) => origin.frequency !== undefined);
    const conditional = shares.filter(({ origin }) => origin.frequency === undefined);
    return [...(timed.length > 0 ? [rowOf(timed, true)] : []), ...conditional.map((share) => rowOf([share], false))];
  }
}

/** One object for all the rows, which makes them quicker to pass to the page. */
const labelOf = perObject(({ id, name }: { id: Id; name: string }) => ({ id, name }));

export function sequenceLabels(
  { project, links, outcomeOf }: CompiledModel,
  origin: Initiator,
  place: SequencePlace,
): Pick<SequenceRow, 'kind' | 'initiator' | 'eventTree' | 'consequences' | 'measures' | 'continuesIn'> {
  const outcome = outcomeOf(place);
  return {
    kind: 'sequence',
    initiator: labelOf(origin),
    eventTree: labelOf(place.tree),
    consequences: outcome.consequences.map((id) => project.consequences[id].name),
    measures: [...outcome.measures].map(([id, value]) => [project.measures[id].name, value]),
    continuesIn: [
      ...new Set(links.continuationsOf(place, origin).map(({ eventTree }) => project.eventTrees[eventTree].name)),
    ],
  };
}
