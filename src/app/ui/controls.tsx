// The small controls that inspectors and dialogs are made of. Each reports an error that its handler throws as a
// notice.
import { Plus, X } from 'lucide-react';
import { useId, type ReactNode } from 'react';
import { IconButton } from './IconButton';
import { guard } from './notices';
import { HelpLink } from './help';

interface SelectProps<T extends string> {
  label: string;
  /** Whether the label is only for screen readers. */
  bare?: boolean;
  /** The topic of the manual that explains it. */
  help?: string;
  value: T;
  options: readonly (readonly [value: T, text: string])[];
  onChange: (value: T) => unknown;
}

export function Select<T extends string>(props: SelectProps<T>): ReactNode {
  const { label, bare, help, value, options, onChange } = props;
  const id = useId();
  return (
    <div className="field">
      {!bare && <label htmlFor={id}>{label}</label>}
      {help && <HelpLink topic={help} about="this setting" />}
      <select
        id={id}
        aria-label={bare ? label : undefined}
        value={value}
        onChange={(event) => guard(() => onChange(event.target.value as T))}
      >
        {options.map(([each, text]) => (
          <option key={each} value={each}>
            {text}
          </option>
        ))}
      </select>
    </div>
  );
}

/** The options of a `Select`, from the text for each value. */
export function optionsOf<T extends string>(names: Record<T, string>): [T, string][] {
  return Object.entries(names) as [T, string][];
}

export function Check(props: {
  label: string;
  help?: string;
  checked: boolean;
  onChange: (checked: boolean) => unknown;
}): ReactNode {
  const box = (
    <label className="check">
      <input
        type="checkbox"
        checked={props.checked}
        onChange={(event) => guard(() => props.onChange(event.target.checked))}
      />
      {props.label}
    </label>
  );
  if (!props.help) return box;
  return (
    <div className="field">
      {box}
      <HelpLink topic={props.help} about="this setting" />
    </div>
  );
}

export function Section({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <section className="section">
      <h3>{title}</h3>
      {children}
    </section>
  );
}

/** A button that looks like a link. `adds` gives it a plus sign, and `data-once` makes a double click count as one. */
export function Action(props: { children: ReactNode; onClick: () => unknown; adds?: boolean }): ReactNode {
  return (
    <button type="button" className="action" data-once onClick={() => guard(props.onClick)}>
      {props.adds && <Plus />}
      {props.children}
    </button>
  );
}

/** A row of a list, with a button that removes it. */
export function Item(props: { name: string; onRemove: () => unknown; children: ReactNode }): ReactNode {
  return (
    <div className="row">
      {props.children}
      <IconButton label={`Remove ${props.name}`} icon={X} once onClick={props.onRemove} />
    </div>
  );
}

/** A row of buttons that switches between a few views. */
export function Segments<T extends string>(props: {
  label: string;
  options: readonly T[];
  value: T;
  onChange: (value: T) => void;
}): ReactNode {
  return (
    <div className="segments" role="group" aria-label={props.label}>
      {props.options.map((option) => (
        <button key={option} type="button" aria-pressed={option === props.value} onClick={() => props.onChange(option)}>
          {option}
        </button>
      ))}
    </div>
  );
}
