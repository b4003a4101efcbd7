// The small parts that inspectors are made of.
import { Plus, X } from 'lucide-react';
import { useId, type ReactNode } from 'react';
import { IconButton } from './IconButton';
import { guard } from './notices';

interface SelectProps<T extends string> {
  label: string;
  bare?: boolean;
  value: T;
  options: readonly (readonly [value: T, text: string])[];
  onChange: (value: T) => unknown;
}

export function Select<T extends string>({ label, bare, value, options, onChange }: SelectProps<T>): ReactNode {
  const id = useId();
  return (
    <div className="field">
      {!bare && <label htmlFor={id}>{label}</label>}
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

export function optionsOf<T extends string>(names: Record<T, string>): [T, string][] {
  return Object.entries(names) as [T, string][];
}

export function Check(props: { label: string; checked: boolean; onChange: (checked: boolean) => unknown }): ReactNode {
  return (
    <label className="check">
      <input
        type="checkbox"
        checked={props.checked}
        onChange={(event) => guard(() => props.onChange(event.target.checked))}
      />
      {props.label}
    </label>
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

export function Action({
  children,
  onClick,
  adds,
}: {
  children: ReactNode;
  onClick: () => unknown;
  adds?: boolean;
}): ReactNode {
  return (
    <button type="button" className="action" data-once onClick={() => guard(onClick)}>
      {adds && <Plus />}
      {children}
    </button>
  );
}

/** A line of a list, which can be taken out. */
export function Item({
  name,
  onRemove,
  children,
}: {
  name: string;
  onRemove: () => unknown;
  children: ReactNode;
}): ReactNode {
  return (
    <div className="row">
      {children}
      <IconButton label={`Remove ${name}`} icon={X} once onClick={onRemove} />
    </div>
  );
}

/** One of a few views. */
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
