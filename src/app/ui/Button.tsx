import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { Action } from './controls';
import { guard } from './notices';

interface Props extends Omit<ComponentProps<'button'>, 'children'> {
  label: ReactNode;
  icon?: LucideIcon;
  onClick: () => unknown;
}

/** A plain button. If what it does is refused or fails, a notice gives the reason. */
export function Button({ label, icon: Icon, onClick, ...attributes }: Props): ReactNode {
  return (
    <button type="button" {...attributes} onClick={() => guard(onClick)}>
      {Icon && <Icon />}
      {label}
    </button>
  );
}

/** The button under a list that adds a row to it. */
export function AddButton({ label, onClick }: Pick<Props, 'label' | 'onClick'>): ReactNode {
  return (
    <Action adds onClick={onClick}>
      {label}
    </Action>
  );
}
