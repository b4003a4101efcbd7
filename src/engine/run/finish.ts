// Joins the slices of a run into an analysis, and adds what needs them all: the consequences and the diagnostics. A
// slice is one worker's share of the run.
import { diagnosticAt, isError } from '../../model/checks/diagnostic';
import { linkedInitiatingEvents, modeOf } from '../../model/analysis/links';
import { reachable } from '../../model/base/graph';
import { groupBy } from '../../model/base/maps';
import { listNames } from '../../model/base/names';
import { elementsIn, inputIds } from '../../model/core/project';
import { caseOf } from '../../model/analysis/request';
import type { Targets } from '../../model/analysis/targets';
import { importWarnings } from '../../model/checks/import-findings';
import { unusedByRequest } from '../../model/checks/unused-by-request';
import { usedBy } from '../../model/core/usage';
import { orUnknown } from '../../model/numbers/values';
import { addMeasures } from '../measures/add-measures';
import { forkWarnings } from '../sequences/fork-checks';
import type { Analysis } from '../types/results';
import type { CompiledModel } from './compiled-model';
import { withImportReservations } from './import-reservations';
import { withReservations } from './reservations';
import { COUNTS_TWICE, RowBuilder } from './rows';
import { joinSlices, type SliceResults } from './slice-results';
import type { BasicEvent } from '../../model/kinds/types';
import { markTestedTogether } from '../time/tested-together';
import { addTimeAverages } from './time-averages';

/** `started` is the time at which the run began, from `performance.now()`. */
export function finishAnalysis(
  model: CompiledModel,
  targets: Targets,
  slices: readonly SliceResults[],
  started: number,
): Analysis {
  const { settings, project, request } = model;
  const { contributions, forkDefects, diagnostics, ...solved } = joinSlices(slices);
  const byConsequence = groupBy(contributions, ({ consequence }) => consequence);
  // A contribution is one initiating event's part of a consequence. `rows` adds them up into the consequence's result.
  const rows = new RowBuilder(model, diagnostics);
  const results = [
    ...solved.results.filter(({ kind }) => kind === 'sequence'),
    ...targets.consequences.flatMap((each) =>
      rows.consequence(each, targets.initiators, byConsequence.get(each.id) ?? []),
    ),
    ...solved.results.filter(({ kind }) => kind === 'gate'),
  ];
  diagnostics.push(...unusedByRequest(project, request), ...forkWarnings(project, [...forkDefects.values()]));
  // `mean` solves once, with each event's mean probability. That understates a cutset whose events are tested at the
  // same times, so such results are marked. Otherwise the results themselves are averaged over time.
  if (settings.time === 'mean') diagnostics.push(...markTestedTogether(project, results));
  else addTimeAverages(model, { ...solved, results, diagnostics }, [...forkDefects.values()]);
  // What the import of the model found about its distributions matters only in sampling.
  if (request.sampling) diagnostics.push(...importWarnings(project, true));
  const zeroEvents = zeroEventsOf(model, targets);
  if (zeroEvents.length > 0) {
    const message = `Read as false, because the probability is exactly 0: ${listNames(zeroEvents)}.`;
    diagnostics.push({ severity: 'warning', code: 'zero-probability', message });
  }
  // Some errors show only in solving, such as a cycle that an exchange makes. A result that would count an accident
  // twice has a warning of its own, and is no error.
  const failed = results.find(({ unsolved: reason }) => reason !== undefined && !reason.startsWith(COUNTS_TWICE));
  if (failed && !diagnostics.some(isError))
    diagnostics.unshift(diagnosticAt(project, failed.target, 'error', 'unsolved', failed.unsolved!));
  const distinct = [...new Map(diagnostics.map((diagnostic) => [diagnostic.message, diagnostic])).values()];
  const analysis = {
    ...solved,
    request,
    settings,
    caseName: caseOf(project, request)?.name,
    // A reservation is a warning that a number may be wrong, attached to each result that it concerns.
    results: withImportReservations(model.routes, request.case, withReservations(model.routes, results, distinct)),
    links: linkedInitiatingEvents(project).flatMap(({ id, links }) =>
      links!.map((link) => ({ initiator: id, input: link.input, mode: modeOf(project, link, request.linking) })),
    ),
    zeroEvents,
    diagnostics: distinct,
  };
  // A result's `function` lets it be evaluated again with other numbers, which importance and sampling do.
  if (request.importance || request.sampling) addMeasures(model.mission, analysis);
  // Without them, only a time average can have needed it, and that is done.
  else if (model.keepsFunctions) for (const result of analysis.results) delete result.function;
  return { ...analysis, seconds: (performance.now() - started) / 1000 };
}

/** The names of the events that the targets may use, and that are read as false because their probability is 0. */
function zeroEventsOf({ project, compiler, boundary }: CompiledModel, { gates, initiators }: Targets): string[] {
  const tops = gates.map(({ id }) => id);
  // With event trees among the targets, any event that is used anywhere counts.
  const underGates = initiators.length > 0 ? undefined : reachable(tops, (id) => inputIds(project, id));
  // A boundary condition can put an event in the place of another, so it is used even if no gate names it.
  const exchangedIn = new Set(boundary.conditions.values());
  const frequencyOf = (event: BasicEvent): number =>
    event.reliability.type === 'frequency' ? compiler.values.intensity(event) : 0;
  const ids = elementsIn(project.events)
    .filter(
      (event) =>
        event.type !== 'house' && orUnknown(() => compiler.values.probability(event) + frequencyOf(event)) === 0,
    )
    .map(({ id }) => id)
    .filter((id) => exchangedIn.has(id) || (underGates ? underGates.has(id) : usedBy(project, id).length > 0));
  return compiler.sortedNames(ids);
}
