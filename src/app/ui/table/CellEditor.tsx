import { useRef, type ReactNode } from 'react';

interface Props {
  label: string;
  text: string;
  onChange: (text: string) => void;
  /** Called when a click takes the focus elsewhere. The grid itself handles the keys that end an edit. */
  onLeave: () => void;
}

function focusAtEnd(input: HTMLInputElement | null): void {
  input?.focus();
  input?.setSelectionRange(input.value.length, input.value.length);
}

/** The input that replaces a grid's cell while it is edited. */
export function CellEditor({ label, text, onChange, onLeave }: Props): ReactNode {
  const endedByKey = useRef(false);
  return (
    <input
      ref={focusAtEnd}
      aria-label={label}
      // While it holds typed text, Undo and Redo are left to the input.
      data-changed

      value={text}
      autoComplete="off"
      spellCheck={false}
      onChange={(event) => onChange(event.target.value)}
      onKeyDown={({ key }) => (endedByKey.current = key === 'Enter' || key === 'Tab' || key === 'Escape')}
      onBlur={() => {
        if (!endedByKey.current) onLeave();
      }}
    />
  );
}
