// Writes the results JSON, whose fields schema.ts defines.
import { version } from '../../../package.json';
import type { Analysis, Choice, Importance, Result } from '../../engine/types/results';
import type { Id } from '../../model/kinds/types';
import { withCommonCauses } from '../../model/numbers/common-cause';
import { acceptanceOf } from '../../model/checks/acceptance';
import { isError, type Diagnostic } from '../../model/checks/diagnostic';
import { modelFingerprint } from '../../model/compare/fingerprint';
import { formatCount } from '../../model/base/format-number';
import { ModelError } from '../../model/base/model-error';
import { elementOf, type Project } from '../../model/core/project';
import { assess } from '../../risk/assess';
import { cutsetLister, take, type ListedCutset } from './cutset-list';
import { riskFields, verdictFields } from './risk-fields';
import { summaryFields } from './summary-fields';

/** Ranking this many cutsets takes about 1 GB of memory, and their file is about 2 GB. */
export const MAX_LISTED_CUTSETS = 10_000_000;

interface ResultsOptions {
  /** How many cutsets to list for each result. */
  top: number;
  readSeconds?: number;
}

export function countListed(results: readonly { cutsetCount: number }[], top: number): number {
  return results.reduce((sum, { cutsetCount }) => sum + Math.min(cutsetCount || 0, top), 0);
}

export function checkListable(results: readonly { cutsetCount: number }[], top: number): void {
  const count = countListed(results, top);
  if (count <= MAX_LISTED_CUTSETS) return;
  throw new ModelError(
    `There are ${formatCount(count)} cutsets, and at most ${formatCount(MAX_LISTED_CUTSETS)} can be listed. Set a cutoff or an order limit.`,
  );
}

/** The text comes in pieces, since it can be longer than a string may be. Each cutset has a line of its own. */
export function* writeResults(project: Project, analysis: Analysis, options: ResultsOptions): Generator<string, void> {
  checkListable(analysis.results, options.top);
  const list = cutsetLister(project);
  const { events } = withCommonCauses(project);
  const listedEvents = new Map<Id, number>();
  yield `{\n${fieldLines(headerFields(project, analysis), '  ')},\n  "results": [`;
  for (const [index, result] of analysis.results.entries()) {
    yield `${index > 0 ? ',' : ''}\n    {\n${fieldLines(resultFields(result), '      ')},\n      "cutsets": [`;
    for (const { event, probability } of result.importance ?? []) listedEvents.set(event.id, probability);
    let hasCutsets = false;
    for (const cutset of take(list(result), options.top)) {
      for (const { id, probability } of cutset.events) listedEvents.set(id, probability);
      yield `${hasCutsets ? ',' : ''}\n        ${JSON.stringify(cutsetFields(cutset))}`;
      hasCutsets = true;
    }
    yield `${hasCutsets ? '\n      ' : ''}]\n    }`;
  }
  const { risks, verdicts, unjudged } = assess(project, analysis.request, analysis.results);
  const summary = summaryFields(project, analysis, { top: options.top, list, cutsetFields, listedEvents });
  const eventEntries = [...listedEvents].map(([id, probability]) => [
    events[id].name,
    { probability, label: events[id].label },
  ]);
  const errors = analysis.diagnostics.filter(isError);
  const footer = {
    events: Object.fromEntries(eventEntries) as object,
    zeroProbabilityEvents: analysis.zeroEvents,
    warnings: [...analysis.diagnostics.filter((diagnostic) => !isError(diagnostic)), ...unjudged].map((each) => ({
      ...diagnosticFields(each),
      acceptedBecause: acceptanceOf(project, each)?.reason,
    })),
    errors: errors.length > 0 ? errors.map(diagnosticFields) : undefined,
    seconds: { read: options.readSeconds ?? 0, solve: analysis.seconds },
  };
  yield '\n  ],\n';
  for (const [key, items] of Object.entries({
    summary,
    risk: risks.map(riskFields),
    criteria: verdicts.map(verdictFields),
  })) {
    if (items.length > 0)
      yield `  "${key}": [\n${items.map((item) => `    {\n${fieldLines(item, '      ')}\n    }`).join(',\n')}\n  ],\n`;
  }
  // The footer loses its opening brace, so that its fields continue the file's object and its last brace closes that.
  yield `${JSON.stringify(footer, undefined, 2).slice(2)}\n`;
}

function headerFields(project: Project, analysis: Analysis): object {
  const { settings, sampling, caseName, initiatingEvents, links, storedInputs } = analysis;
  const initiators = initiatingEvents.map(
    ({ id, name, frequency }) => [name, { frequency, label: project.initiatingEvents[id]?.label }] as const,
  );
  const nameOf = (id: string): string => elementOf(project, id)!.name;
  return {
    format: 'branchpoint-results',
    version: 1,
    product: { name: 'Branchpoint', version },
    model: { name: project.name, fingerprint: modelFingerprint(project) },
    case: caseName,
    settings: { ...settings, sampling },
    initiatingEvents: Object.fromEntries(initiators),
    links: links.map(({ initiator, input, mode }) => ({
      input: nameOf(input),
      initiatingEvent: nameOf(initiator),
      eventTree: nameOf(project.initiatingEvents[initiator].eventTree!),
      mode,
      frozen: input in project.frozenInputs || undefined,
    })),
    storedInputs: storedInputs.map(({ input, initiatingEvent, mode, reused }) => ({
      input: nameOf(input),
      initiatingEvent,
      mode,
      reused,
    })),
  };
}

function resultFields(result: Result): object {
  const { kind, name, unit, value, method, rareEvent, mcub, cutsetCount, unsolved } = result;
  const sequence = result.kind === 'sequence' ? result : undefined;
  const isSumOverInitiators = result.kind === 'consequence' && !result.initiator;
  return {
    kind,
    name,
    eventTree: sequence?.eventTree.name,
    initiatingEvent: result.initiator?.name,
    path: sequence?.path,
    consequences: sequence?.consequences,
    continuesIn: sequence?.continuesIn[0],
    alsoContinuesIn: sequence && sequence.continuesIn.length > 1 ? sequence.continuesIn.slice(1) : undefined,
    measures: sequence?.measures.length ? Object.fromEntries(sequence.measures) : undefined,
    unit,
    value,
    method,
    ...timeFields(result),
    cutoff: result.raisedCutoff,
    ...result.bounds,
    measuresMethod: result.measuredByMcub && 'mcub',
    beforeRules: result.beforeRules,
    changedByRules: result.ruleCounts?.map(({ rule, cutsets }) => ({ rule: rule.name, cutsets })),
    sameCutsetsAsDirect: result.sameAsDirect,
    unsolved,
    byInitiatingEvent: isSumOverInitiators ? Object.fromEntries(result.byInitiatingEvent) : undefined,
    rareEvent,
    mcub,
    cutsetCount,
    cutsetCountApproximate: cutsetCount > Number.MAX_SAFE_INTEGER || undefined,
    importance: result.importance?.map(importanceFields),
    groupImportance: result.groupImportance?.map((each) => ({ ...each, group: each.group.name })),
    branchImportance: result.branchImportance?.map((branch) => ({ ...choiceFields(branch), share: branch.share })),
    uncertainty: result.uncertainty && { ...result.uncertainty, histogram: undefined },
  };
}

function timeFields({ basis = 'mean', testedTogether, curve, maximum, maximumAt, failureFrequency }: Result): object {
  const points = curve && Array.from(curve.times, (time, index) => ({ time, value: curve.values[index] }));
  return { basis, mayBeBelowAverage: testedTogether, failureFrequency, maximum, maximumAt, curve: points };
}

function importanceFields({ event, birnbaum, fractionalContribution, fussellVesely, raw, rrw }: Importance): object {
  return { event: event.name, birnbaum, fractionalContribution, fussellVesely, raw, rrw };
}

function cutsetFields(cutset: ListedCutset): object {
  const { initiatingEvent, events, start, choices, successModule, fromInput, changedBy, value } = cutset;
  return {
    initiatingEvent,
    events: events.map(({ name }) => name),
    startedBy: start && { event: events.find(({ id }) => id === start.id)!.name, frequency: start.frequency },
    fromInput: fromInput && events.flatMap(({ id, name }) => (fromInput.includes(id) ? [name] : [])),
    branches: choices.map(choiceFields),
    successModule,
    changedBy,
    value,
  };
}

function choiceFields({ eventTree, fork, heading, state, fraction }: Choice): object {
  return { eventTree, fork, heading, state, fraction };
}

function diagnosticFields({ code, message, result }: Diagnostic): object {
  return { code, message, result };
}

/** One line for each field that is defined. JSON has no infinity, so that is written as text. */
function fieldLines(object: object, indent: string): string {
  const spellInfinity = (_: string, value: unknown): unknown => (value === Infinity ? 'Infinity' : value);
  return Object.entries(object)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${indent}"${key}": ${JSON.stringify(value, spellInfinity)}`)
    .join(',\n');
}
