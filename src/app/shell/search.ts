// The Search prompt. It finds commands that apply, elements and headings by name or description, and the manual.
import { capitalise } from '../../model/base/names';
import { COLLECTIONS, sorted, type Project } from '../../model/core/project';
import { usedBy } from '../../model/core/usage';
import { KINDS } from '../../model/kinds/registry';
import type { Described } from '../../model/kinds/types';
import { labelOf, type CommandContext } from '../kit/command';
import { reveal } from '../kit/navigation';
import { registry } from '../kit/registry';
import { showKeys } from '../ui/keys';
import { guard } from '../ui/notices';
import { ask, closeOverlay, matching, refreshPrompt, type Option } from '../ui/overlay';

/** An option for every element and heading. A gate or event with several parents has one for each parent. */
function placeOptions(project: Project): Option[] {
  const elements = COLLECTIONS.flatMap((collection) =>
    sorted<Described>(project[collection]).flatMap(({ id, name, label }): Option[] => {
      const detail = [capitalise(KINDS[collection].noun), label].filter(Boolean).join(' · ');
      const parents = [...new Set(usedBy(project, id))].flatMap((user) => project.gates[user] ?? []);
      if (parents.length < 2) return [{ label: name, detail, run: () => reveal({ id }) }];
      return parents.map((gate) => ({
        label: name,
        detail: `${detail} · under ${gate.name}`,
        run: () => reveal({ id, slot: { gate: gate.id, index: gate.inputs.findIndex((input) => input.id === id) } }),
      }));
    }),
  );
  const headings = sorted(project.eventTrees).flatMap((tree) =>
    tree.headings.map(({ id, name }) => ({
      label: name,
      detail: `Heading of ${tree.name}`,
      run: () => reveal({ id }),
    })),
  );
  return [...elements, ...headings];
}

function commandOptions(context: CommandContext): Option[] {
  return registry.commands.flatMap((command) => {
    const effect = command.menu && command.menu !== 'Keys' && command.id !== 'search' && command.action(context);
    if (!effect) return [];
    const run = (): void => {
      closeOverlay();
      guard(effect);
    };
    return [{ label: labelOf(command, context), keys: command.keys && showKeys(command.keys[0]), run }];
  });
}

/** The manual's index is loaded when Search is first opened. */
let help: typeof import('../features/help/search') | undefined;

export function openSearch(context: CommandContext): void {
  const commands = commandOptions(context);
  // A large model has many elements, so they are listed only once something is typed.
  let all: Option[] | undefined;
  const options = (text: string): Option[] => {
    if (text.trim() === '') return commands;
    all ??= [...commands, ...placeOptions(context.project)];
    const found = matching(all, text, ({ label, detail }) => [label, detail]);
    return help?.searchWithHelp({ text, commands, found }) ?? found;
  };
  const prompt = { title: 'Search', placeholder: 'A command, a name, or a word to look up in the manual', options };
  ask(prompt);
  if (help) return;
  guard(async () => {
    help = await import('../features/help/search');
    refreshPrompt(prompt);
  });
}
