import type { ReactNode } from 'react';

export function Remarks({ texts }: { texts: readonly string[] }): ReactNode {
  return [...new Set(texts)].map((text) => (
    <p key={text} className="remark">
      {text}
    </p>
  ));
}
