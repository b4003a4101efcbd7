import type { ReactNode } from 'react';

/** An error message that screen readers announce. It shows nothing while there is no message. */
export function ErrorText({ children }: { children: ReactNode }): ReactNode {
  if (!children) return null;
  return (
    <p className="error-text" role="alert">
      {children}
    </p>
  );
}
