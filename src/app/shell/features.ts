// Registers the features. A new feature needs one entry in `FEATURES`, and nothing else in the shell.
import { KINDS } from '../../model/kinds/registry';
import { boundaryConditions } from '../features/boundary-conditions/feature';
import { cases } from '../features/cases/feature';
import { commonCause } from '../features/common-cause/feature';
import { comparisons } from '../features/comparisons/feature';
import { eventTrees } from '../features/event-tree/feature';
import { events } from '../features/events/feature';
import { exclusiveGroups } from '../features/exclusive-groups/feature';
import { faultTrees } from '../features/fault-tree/feature';
import { help } from '../features/help/feature';
import { importExport } from '../features/import-export/feature';
import { importReports } from '../features/import-report/feature';
import { importance } from '../features/importance/feature';
import { initiatingEvents } from '../features/initiating-events/feature';
import { linking } from '../features/linking/feature';
import { outage } from '../features/outage/feature';
import { outcomes } from '../features/outcomes/feature';
import { parameters } from '../features/parameters/feature';
import { problemList } from '../features/problems/feature';
import { projects } from '../features/projects/feature';
import { results } from '../features/results/feature';
import { risk } from '../features/risk/feature';
import { rules } from '../features/rules/feature';
import { summary } from '../features/summary/feature';
import { sweeps } from '../features/sweeps/feature';
import { uncertainty } from '../features/uncertainty/feature';
import { versions } from '../features/versions/feature';
import type { Command } from '../kit/command';
import { addNew } from '../kit/naming';
import { openTab } from '../kit/navigation';
import { register, registry } from '../kit/registry';
import { useView } from '../state/view';
import { EDIT_COMMANDS } from './edit-commands';
import { VIEW_COMMANDS } from './view-commands';
import { time } from '../features/time/feature';

/** This is the order of the menus' commands, the project list's sections and the result panels. */
const FEATURES = [
  projects,
  linking,
  eventTrees,
  faultTrees,
  initiatingEvents,
  events,
  parameters,
  outcomes,
  boundaryConditions,
  commonCause,
  exclusiveGroups,
  rules,
  cases,
  versions,
  summary,
  results,
  time,
  importance,
  outage,
  uncertainty,
  risk,
  comparisons,
  sweeps,
  problemList,
  importExport,
  importReports,
  help,
] as const;

type CommandIdsOf<F> = F extends { commands: infer Commands } ? keyof Commands : never;
/** "add-sweeps" and so on, for each kind that has a "New …" command. */
type AddIdsOf<F> = F extends { kinds: infer K }
  ? { [C in keyof K & string]: K[C] extends { add: false } ? never : `add-${C}` }[keyof K & string]
  : never;
type Registered = (typeof FEATURES)[number] | { commands: typeof EDIT_COMMANDS & typeof VIEW_COMMANDS };

declare module '../kit/command' {
  interface CommandIds extends Record<CommandIdsOf<Registered> | AddIdsOf<Registered>, true> {}
}

/** The commands that follow from what is registered: they add an element, or show a fixed tab or a result panel. */
function derivedCommands(): Record<string, Command> {
  const commands: Record<string, Command> = {};
  for (const [collection, { add = () => addNew(collection), addLabel }] of registry.kinds) {
    const label = addLabel ?? `New ${KINDS[collection].noun}`;
    if (add) commands[`add-${collection}`] = { menu: 'Add', label, action: (context) => () => add(context) };
  }
  for (const [tab, { title }] of Object.entries(registry.tabs))
    commands[`show${tab}`] = {
      menu: 'View',
      label: `Show the ${title.toLowerCase()}`,
      action: () => () => openTab(tab),
    };
  for (const [resultsTab, { title }] of Object.entries(registry.resultPanels)) {
    const show = (): void => useView.setState({ resultsTab });
    commands[`results-${resultsTab}`] = { menu: 'View', label: `Results: ${title}`, action: () => show };
  }
  return commands;
}

export function registerFeatures(): void {
  // The features of the start page are registered already.
  FEATURES.filter((feature) => !registry.features.includes(feature)).forEach(register);
  // These come last, so that a feature's command can take a key such as Enter where it applies.
  // `search` and `inspector` are singled out to come before the derived commands in the View menu.
  const { search, inspector, ...viewCommands } = VIEW_COMMANDS;
  register({ commands: { ...EDIT_COMMANDS, search, inspector, ...derivedCommands(), ...viewCommands } });
}
