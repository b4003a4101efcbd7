import type { ReactNode } from 'react';
import type { Spot } from '../../../drawing/drawing';
import { useProject } from '../../state/document';
import { select } from '../../state/view';
import { currentContext, labelOf, runCommand, titleOf } from '../command';
import { registry } from '../registry';

/**
 * Small buttons for the common commands of one part of a drawing, shown on it while it is hovered or selected. `nopan`
 * keeps React Flow from panning at a press on them, and `data-once` makes a double click count as one click.
 */
export function Handles({ spot }: { spot: Spot }): ReactNode {
  const context = currentContext(spot, useProject());
  const commands = registry.commands.filter(
    ({ handle, action }) => handle && (!handle.shown || handle.shown(context)) && action(context),
  );
  if (commands.length === 0) return null;
  return (
    <div className="handles nopan">
      {commands.map((command) => {
        const Icon = command.handle!.icon;
        return (
          <button
            key={command.id}
            type="button"
            tabIndex={-1}
            data-once
            aria-label={labelOf(command, context)}
            title={titleOf(command, context)}
            onMouseDown={(event) => event.preventDefault()}
            onDoubleClick={(event) => event.stopPropagation()}
            onClick={(event) => {
              event.stopPropagation();
              select(spot);
              runCommand(command);
            }}
          >
            <Icon />
          </button>
        );
      })}
    </div>
  );
}
