import type { ReactNode } from 'react';

export function Stale({ children }: { children: ReactNode }): ReactNode {
  return (
    <s title="Stale: the model has changed since this was solved">
      {children}
      <span className="unseen"> (stale)</span>
    </s>
  );
}
