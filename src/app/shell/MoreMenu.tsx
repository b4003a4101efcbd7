import { Menu } from '@base-ui/react/menu';
import { ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';
import { CommandList } from '../kit/CommandMenu';
import { registry } from '../kit/registry';

/**
 * The "More" menu, whose commands bring up what the project list or the result tabs leave out. A screen reader calls it
 * "More" followed by `of`.
 */
export function MoreMenu({ of, ids }: { of: string; ids: readonly string[] }): ReactNode {
  const commands = ids.flatMap((id) => registry.commands.find((command) => command.id === id) ?? []);
  return (
    commands.length > 0 && (
      <Menu.Root>
        <Menu.Trigger className="more" aria-label={`More ${of}`}>
          More <ChevronDown />
        </Menu.Trigger>
        <CommandList commands={commands} />
      </Menu.Root>
    )
  );
}
