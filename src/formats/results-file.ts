import { version } from '../../package.json';
import type { Analysis, Result } from '../engine/results';
import { isError, type Diagnostic } from '../model/diagnostic';
import { modelFingerprint } from '../model/fingerprint';
import { formatCount } from '../model/format-number';
import { ModelError } from '../model/model-error';
import { elementOf, sorted, type Project } from '../model/project';
import { cutsetLister, take, type ListedCutset } from './cutset-list';

/** Ranking them takes about 1 GB, and the file about 2 GB. */
export const MAX_LISTED_CUTSETS = 10_000_000;

export interface ResultsOptions {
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

/** The results JSON in pieces, since it can be longer than a string may be. Each cutset has a line of its own. */
export function* writeResults(project: Project, analysis: Analysis, options: ResultsOptions): Generator<string, void> {
  checkListable(analysis.results, options.top);
  const list = cutsetLister(project, analysis);
  const listedEvents = new Set<ListedCutset['events'][number]>();
  yield `{\n${fields(header(project, analysis), '  ')},\n  "results": [`;
  for (const [index, result] of analysis.results.entries()) {
    yield `${index > 0 ? ',' : ''}\n    {\n${fields(resultFields(result), '      ')},\n      "cutsets": [`;
    let listed = 0;
    for (const cutset of take(list(result), options.top)) {
      for (const event of cutset.events) listedEvents.add(event);
      yield `${listed++ > 0 ? ',' : ''}\n        ${JSON.stringify(cutsetFields(cutset))}`;
    }
    yield `${listed > 0 ? '\n      ' : ''}]\n    }`;
  }
  const events = [...listedEvents].map(({ event, probability }) => [event.name, { probability, label: event.label }]);
  const errors = analysis.diagnostics.filter(isError);
  const footer = {
    events: Object.fromEntries(events) as object,
    zeroProbabilityEvents: analysis.zeroEvents,
    warnings: analysis.diagnostics.filter((diagnostic) => !isError(diagnostic)).map(diagnosticFields),
    errors: errors.length > 0 ? errors.map(diagnosticFields) : undefined,
    seconds: { read: options.readSeconds ?? 0, solve: analysis.seconds },
  };
  yield `\n  ],\n${JSON.stringify(footer, undefined, 2).slice(2)}\n`;
}

function header(project: Project, { settings, caseName, frequencies }: Analysis): object {
  const initiators = [...frequencies].map(([id, frequency]) => {
    const { name, label } = project.initiatingEvents[id];
    return [name, { frequency, label }];
  });
  return {
    format: 'branchpoint-results',
    version: 1,
    product: { name: 'Branchpoint', version },
    model: { name: project.name, fingerprint: modelFingerprint(project) },
    case: caseName,
    settings,
    initiatingEvents: Object.fromEntries(initiators) as object,
    links: sorted(project.initiatingEvents).flatMap(({ name, eventTree, links = [] }) =>
      links.map(({ input, mode }) => ({
        input: elementOf(project, input)!.name,
        initiatingEvent: name,
        eventTree: eventTree && project.eventTrees[eventTree].name,
        mode,
      })),
    ),
  };
}

function resultFields(result: Result): object {
  const { kind, name, unit, value, method, rareEvent, mcub, cutsetCount, unsolved } = result;
  const sequence = result.kind === 'sequence' ? result : undefined;
  const added = result.kind === 'consequence' && !result.initiator;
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
    unsolved,
    byInitiatingEvent: added ? Object.fromEntries(result.byInitiatingEvent) : undefined,
    rareEvent,
    mcub,
    cutsetCount,
    cutsetCountApproximate: cutsetCount > Number.MAX_SAFE_INTEGER || undefined,
  };
}

function cutsetFields({ initiatingEvent, events, choices, successModule, value }: ListedCutset): object {
  return {
    initiatingEvent,
    events: events.map(({ event }) => event.name),
    branches: choices.map(({ eventTree, fork, heading, state, fraction }) => ({
      eventTree,
      fork,
      heading,
      state,
      fraction,
    })),
    successModule,
    value,
  };
}

function diagnosticFields({ code, message, result }: Diagnostic): object {
  return { code, message, result };
}

function fields(object: object, indent: string): string {
  const spellInfinity = (_: string, value: unknown): unknown => (value === Infinity ? 'Infinity' : value);
  return Object.entries(object)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${indent}"${key}": ${JSON.stringify(value, spellInfinity)}`)
    .join(',\n');
}
