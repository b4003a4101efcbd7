import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { guard } from './notices';

interface Props {
  label: string;
  icon: LucideIcon;
  onClick: () => unknown;
  disabled?: boolean;
  title?: string;
}

export function IconButton({ label, icon: Icon, onClick, disabled, title = label }: Props): ReactNode {
  return (
    <button
      type="button"
      className="icon"
      aria-label={label}
      title={title}
      disabled={disabled}
      onClick={() => guard(onClick)}
    >
      <Icon />
    </button>
  );
}
