import type { ReactNode } from 'react';

/** Strikes through a result that no longer matches the model, and says so to a screen reader. */
export function Stale({ when = true, children }: { when?: boolean; children: ReactNode }): ReactNode {
  if (!when) return children;
  return (
    <s title="Stale: the model has changed since this was solved">
      {children}
      <span className="unseen"> (stale)</span>
    </s>
  );
}
