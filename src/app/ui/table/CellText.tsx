import type { ReactNode } from 'react';

/**
 * Matches a word that starts with a number, and is short enough to be one. A longer word, such as a document reference,
 * may be cut.
 */
const NUMBER = /((?<!\S)[([=+-]?\.?\d\S{1,24}(?!\S))/;

/** Text that may be cut short at the end of its cell or line. A number in it is shown whole or not at all. */
export function CellText({ text }: { text: string }): ReactNode {
  return (
    <span title={text}>
      {/* The pattern captures, so the parts at odd indices are the numbers. */}
      {text.split(NUMBER).map((part, index) =>
        index % 2 === 0 ? (
          part
        ) : (
          <span key={index} className="whole">
            {part}
          </span>
        ),
      )}
    </span>
  );
}
