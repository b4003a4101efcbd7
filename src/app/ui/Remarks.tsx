import type { ReactNode } from 'react';

/** Warnings under a table or a plot. A long list scrolls, so that it leaves them room. */
export function Remarks({ texts }: { texts: readonly string[] }): ReactNode {
  if (texts.length === 0) return null;
  return (
    // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- the keyboard must be able to scroll it
    <div className="remarks" role="note" aria-label="Remarks" tabIndex={0}>
      {[...new Set(texts)].map((text) => (
        <p key={text} className="remark">
          {text}
        </p>
      ))}
    </div>
  );
}
