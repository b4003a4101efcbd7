// Menu items and buttons that run commands.
import { Menu } from '@base-ui/react/menu';
import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { useLanes } from '../services/lanes';
import { useDocument } from '../state/document';
import { useResults } from '../state/results';
import { useView } from '../state/view';
import { isPointerClick, showKeys } from '../ui/keys';
import { useOverlay } from '../ui/overlay';
import { focusCanvas } from '../ui/shown-canvas';
import { currentContext, labelOf, runCommand, titleOf, type CommandContext, type CommandId } from './command';
import { commandNamed, type RegisteredCommand } from './registry';

/** Renders again on any change that could make a command apply, or cease to. */
function useCommandContext(): CommandContext {
  // Commands read the results and the running studies by themselves, so these two hooks only subscribe.
  useResults();
  useLanes((lanes) => Object.values(lanes).some(Boolean));
  return currentContext(useView().selection, useDocument().project);
}

interface ListProps {
  commands: readonly RegisteredCommand[];
  /** Leaves out the commands that do not apply, instead of disabling them. */
  onlyApplicable?: boolean;
}

function Items({ commands, onlyApplicable }: ListProps): ReactNode {
  const context = useCommandContext();
  return commands.map((command) => {
    const applies = Boolean(command.action(context));
    return (
      (applies || !onlyApplicable) && (
        <Menu.Item key={command.id} className="menu-item" disabled={!applies} onClick={() => runCommand(command)}>
          {labelOf(command, context)}
          {command.keys && <kbd>{showKeys(command.keys[0])}</kbd>}
        </Menu.Item>
      )
    );
  });
}

/** The popup of a menu or a context menu. */
export function CommandList(props: ListProps): ReactNode {
  return (
    <Menu.Portal>
      <Menu.Positioner align="start" sideOffset={4} className="menu-positioner">
        <Menu.Popup
          className="menu"
          // True gives the focus back to the menu's button. A prompt that the command has opened must keep it, and
          // after a click the keys should go to the drawing.
          finalFocus={(closedBy) => {
            if (useOverlay.getState().overlay) return false;
            if (closedBy === 'keyboard') return true;
            focusCanvas();
            return false;
          }}
        >
          <Items {...props} />
        </Menu.Popup>
      </Menu.Positioner>
    </Menu.Portal>
  );
}

interface ButtonProps {
  id: CommandId;
  icon?: LucideIcon;
  /** Without children, the button shows only its icon. */
  children?: ReactNode;
  className?: string;
  /** Leaves the button out where its command does not apply, instead of disabling it. */
  optional?: boolean;
}

export function CommandButton({ id, icon: Icon, children, className, optional }: ButtonProps): ReactNode {
  const command = commandNamed(id);
  const context = useCommandContext();
  const applies = Boolean(command.action(context));
  if (optional && !applies) return null;
  return (
    <button
      type="button"
      className={className ?? (children ? undefined : 'icon')}
      aria-label={children ? undefined : command.label}
      title={titleOf(command, context)}
      disabled={!applies}
      onClick={(event) => {
        if (command.onCanvas || isPointerClick(event)) focusCanvas();
        runCommand(command);
      }}
    >
      {Icon && <Icon />}
      {children}
    </button>
  );
}
