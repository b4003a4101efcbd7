import { useLayoutEffect, useRef, type ReactNode } from 'react';

interface Props {
  label: string;
  text: string;
  onChange: (text: string) => void;
  /** Called when a click takes the focus elsewhere. The grid itself handles the keys that end an edit. */
  onLeave: () => void;
}

export function CellEditor({ label, text, onChange, onLeave }: Props): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const endedByKey = useRef(false);
  useLayoutEffect(() => {
    input.current!.focus();
    const end = input.current!.value.length;
    input.current!.setSelectionRange(end, end);
  }, []);
  return (
    <input
      ref={input}
      aria-label={label}
      data-changed
      value={text}
      autoComplete="off"
      spellCheck={false}
      onChange={(event) => onChange(event.target.value)}
      onKeyDown={({ key }) => (endedByKey.current = key === 'Enter' || key === 'Tab' || key === 'Escape')}
      onBlur={() => endedByKey.current || onLeave()}
    />
  );
}
