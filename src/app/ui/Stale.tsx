import type { ReactNode } from 'react';

/** Strikes through a result that no longer matches the model, and says so to a screen reader. */
export function Stale({ children }: { children: ReactNode }): ReactNode {
  return (
    <s title="Stale: the model has changed since this was solved">
      {children}
      <span className="unseen"> (stale)</span>
    </s>
  );
}
