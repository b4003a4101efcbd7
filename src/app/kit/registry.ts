// What the registered features offer. Shared code and features reach other features only through this registry.
import { collectionOf, type Collection, type Project } from '../../model/core/project';
import type { Described, Id } from '../../model/kinds/types';
import type { Command, CommandId } from './command';
import type { Feature, KindPage, ResultPanel, SheetPage } from './feature';

export interface RegisteredCommand extends Command {
  id: CommandId;
}

/** Everything is in the order of registration. Of two commands with the same key, the first that applies runs. */
export const registry = {
  features: [] as Feature[],
  commands: [] as RegisteredCommand[],
  kinds: new Map<Collection, KindPage<Described>>(),
  tabs: {} as Record<string, SheetPage<Described> & { title: string }>,
  resultPanels: {} as Record<string, ResultPanel>,
};

export function register(feature: Feature): void {
  const { commands = {}, kinds = {}, tabs, resultPanels } = feature;
  registry.features.push(feature);
  for (const [id, command] of Object.entries(commands)) {
    if (registry.commands.some((each) => each.id === id)) throw new Error(`Two commands have the id ${id}.`);
    registry.commands.push({ ...command, id: id as CommandId });
  }
  for (const [collection, page] of Object.entries(kinds))
    registry.kinds.set(collection as Collection, page as KindPage<Described>);
  Object.assign(registry.tabs, tabs);
  Object.assign(registry.resultPanels, resultPanels);
  feature.start?.();
}

export function commandNamed(id: CommandId): Command {
  return registry.commands.find((command) => command.id === id)!;
}

/** The page description of the kind that an element is of. */
export function pageOf(project: Project, id: Id): KindPage<Described> | undefined {
  return registry.kinds.get(collectionOf(project, id)!);
}

/** The description of what a tab shows. It has no sheet once the tab's element has been deleted. */
export function tabPageOf(project: Project, tab: string): SheetPage<Described> {
  return registry.tabs[tab] ?? pageOf(project, tab) ?? {};
}
