// Where the manual explains each kind of element, result panel, warning and column.
import type { Collection } from '../../../model/core/project';
import type { HelpEntry } from './types';

/** A kind that is not listed leads to the manual's contents. */
export const KIND_LINKS: Partial<Record<Collection, string>> = {
  parameters: 'editor.md#numbers',
  events: 'method.md#reliability-models',
  gates: 'trees.md#fault-trees',
  faultTrees: 'trees.md#fault-trees',
  commonCauseGroups: 'method.md#common-cause-groups',
  eventTrees: 'trees.md#event-trees',
  initiatingEvents: 'trees.md#initiating-events',
  consequences: 'trees.md#consequences',
  measures: 'decisions.md#measures-and-risk',
  boundarySets: 'method.md#boundary-conditions-and-cases',
  cases: 'settings.md#cases',
  criteria: 'decisions.md#criteria',
  comparisons: 'decisions.md#alternatives',
  sweeps: 'decisions.md#sweeps',
  frozenInputs: 'linking.md#frozen-inputs',
  eventGroups: 'plant.md#groups-of-events',
  importReports: 'other-tools.md#the-import-report',
  exclusiveGroups: 'rules.md#exclusive-groups',
  cutsetRules: 'rules.md#cutset-rules',
  acceptedWarnings: 'warnings.md',
};

export const PANEL_LINKS: Record<string, string> = {
  summary: 'plant.md#the-summary',
  sequences: 'editor.md#results',
  consequences: 'editor.md#results',
  gates: 'editor.md#results',
  cutsets: 'plant.md#reviewing-cutsets',
  time: 'time.md#mean-probabilities-or-a-time-average',
  importance: 'method.md#importance',
  uncertainty: 'decisions.md#importance-and-uncertainty',
  risk: 'decisions.md#measures-and-risk',
  criteria: 'decisions.md#criteria',
  plots: 'decisions.md#plots',
  changes: 'versions.md#comparing',
  problems: 'warnings.md',
};

const termsOn = (page: string, entries: readonly HelpEntry[]): HelpEntry[] =>
  entries.filter(({ kind, link }) => kind === 'term' && link.startsWith(`${page}#`));

/** The link that a topic stands for. A topic is "kind:gates", "panel:risk", a warning as "code:bounded", or a link. */
export function linkOf(topic: string, entries: readonly HelpEntry[]): string {
  const [sort, key] = topic.split(':');
  if (sort === 'kind') return KIND_LINKS[key as Collection] ?? 'README.md';
  if (sort === 'panel') return PANEL_LINKS[key] ?? 'editor.md#results';
  if (sort !== 'code') return topic;
  return termsOn('warnings.md', entries).find(({ names }) => names.includes(key))?.link ?? 'warnings.md';
}

/** A title may go on with a unit or a name, as in "Risk, lives per year". The longest term that starts it is taken. */
export function columnEntry(title: string, entries: readonly HelpEntry[]): HelpEntry | undefined {
  const starts = (name: string): boolean => title.startsWith(name) && /^(?:$|[, ])/.test(title.slice(name.length));
  return termsOn('columns.md', entries)
    .flatMap((entry) => entry.names.filter(starts).map(({ length }) => ({ entry, length })))
    .toSorted((a, b) => b.length - a.length)
    .at(0)?.entry;
}
