// The links that lead into the manual. The manual itself is loaded when one is first followed.
import { CircleQuestionMark } from 'lucide-react';
import type { ReactNode } from 'react';
import { create } from 'zustand';

export interface HelpRequest {
  /** A link from docs/, such as "settings.md#cutoff", or a key such as "kind:gates", "panel:risk" or "code:bounded". */
  topic: string;
  /** The titles of a table's columns, which are then explained in place of the whole page. */
  columns?: readonly string[];
}

/** `trail` is what has been read since the manual was opened. Its last item is shown. */
export const useHelp = create<{ trail: HelpRequest[] }>(() => ({ trail: [] }));

export function openHelp(topic: string, columns?: readonly string[]): void {
  useHelp.setState(({ trail }) => ({ trail: [...trail, { topic, columns }] }));
}

/** A question mark that opens the manual. It is no tab stop, since F1 follows the link nearest to the focus. */
export function HelpLink({ topic, columns, about }: HelpRequest & { about: string }): ReactNode {
  return (
    <a
      className="help-link"
      href={`?help=${encodeURIComponent(topic)}`}
      title={`Explain ${about} (F1)`}
      tabIndex={-1}
      onClick={(event) => {
        event.preventDefault();
        openHelp(topic, columns);
      }}
    >
      <CircleQuestionMark />
    </a>
  );
}
