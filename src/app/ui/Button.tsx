import type { ReactNode } from 'react';
import { Action } from './controls';
import { guard } from './notices';

interface Props {
  label: string;
  onClick: () => unknown;
}

/** A plain button. If what it does is refused or fails, a notice gives the reason. */
export function Button({ label, onClick }: Props): ReactNode {
  return (
    <button type="button" onClick={() => guard(onClick)}>
      {label}
    </button>
  );
}

/** The button under a list that adds a row to it. */
export function AddButton({ label, onClick }: Props): ReactNode {
  return (
    <Action adds onClick={onClick}>
      {label}
    </Action>
  );
}
