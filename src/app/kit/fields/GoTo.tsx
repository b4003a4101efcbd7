import type { ReactNode } from 'react';
import type { Spot } from '../../../drawing/drawing';
import { reveal } from '../navigation';

export function GoTo({ to, children }: { to: Spot; children: ReactNode }): ReactNode {
  return (
    <button type="button" className="link" onClick={() => reveal(to)}>
      {children}
    </button>
  );
}
