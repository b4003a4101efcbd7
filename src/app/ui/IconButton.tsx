import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { guard } from './notices';

interface Props {
  label: string;
  icon: LucideIcon;
  onClick: () => unknown;
  disabled?: boolean;
  title?: string;
  /**
   * Whether the second click of a double click is ignored. A button that removes its row needs this, since the next
   * row's button takes its place.
   */
  once?: boolean;
}

export function IconButton({ label, icon: Icon, onClick, disabled, title = label, once }: Props): ReactNode {
  return (
    <button
      type="button"
      className="icon"
      aria-label={label}
      title={title}
      disabled={disabled}
      data-once={once}
      onClick={() => guard(onClick)}
    >
      <Icon />
    </button>
  );
}
