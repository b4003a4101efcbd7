import type { ReactNode } from 'react';
import { HelpLink } from './help';

/** A warning that has a code leads to its explanation. */
type Remark = string | { code: string; message: string };

/** Warnings under a table or a plot. A long list scrolls, so that it leaves them room. */
export function Remarks({ texts }: { texts: readonly Remark[] }): ReactNode {
  if (texts.length === 0) return null;
  const codes = new Map(
    texts.map((each) => (typeof each === 'string' ? [each, undefined] : [each.message, each.code])),
  );
  return (
    // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- the keyboard must be able to scroll it
    <div className="remarks" role="note" aria-label="Remarks" tabIndex={0}>
      {[...codes].map(([text, code]) => (
        <p key={text} className="remark">
          {text}
          {code && <HelpLink topic={`code:${code}`} about="this warning" />}
        </p>
      ))}
    </div>
  );
}
