import { capitalise } from '../../model/base/names';
import { COLLECTIONS, sorted, type Project } from '../../model/core/project';
import { KINDS } from '../../model/kinds/registry';
import type { Described } from '../../model/kinds/types';
import { usedBy } from '../../model/core/usage';
import { reveal } from '../kit/navigation';
import { guard } from '../ui/notices';
import { ask, closeOverlay, matching, type Option } from '../ui/overlay';
import { labelOf, type Command, type Context } from '../kit/command';
import { showKeys } from '../ui/keys';

/** Every element and heading. A gate or event that is used more than once has a line for each occurrence. */
function places(project: Project): Option[] {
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

function actions(commands: readonly Command[], context: Context): Option[] {
  return commands.flatMap((command) => {
    const effect = command.menu !== 'Keys' && command.id !== 'search' && command.plan(context);
    if (!effect) return [];
    const run = (): void => {
      closeOverlay();
      guard(effect);
    };
    return [{ label: labelOf(command, context), keys: command.keys && showKeys(command.keys[0]), run }];
  });
}

export function paletteCommand(commands: () => readonly Command[]): Command {
  return {
    id: 'search',
    menu: 'View',
    label: 'Search…',
    keys: ['Mod+K'],
    plan: (context) => () => {
      const available = actions(commands(), context);
      let all: Option[] | undefined;
      ask({
        title: 'Search',
        placeholder: 'A command, or the name or label of anything',
        options: (text) =>
          text.trim() === ''
            ? available
            : matching((all ??= [...available, ...places(context.project)]), text, ({ label, detail }) => [
                label,
                detail,
              ]),
      });
    },
  };
}
