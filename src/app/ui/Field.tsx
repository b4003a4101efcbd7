import { useEffect, useId, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { AmbiguousNumber } from '../../model/expression/typed';
import { asGesture } from '../store/document';
import { notify, sentenceOf } from './notices';

export interface FieldProps {
  label: string;
  /** Leaves the label to screen readers, where the row already says what the field is. */
  bare?: boolean;
  value: string;
  /** Refuses by throwing, and the text then stays in the field with the reason. */
  commit: (text: string) => void;
  placeholder?: string;
  /** Prose, which is also committed whenever the typing pauses. */
  multiline?: boolean;
  /** Under the field: what it works out to, or what is wrong with it. */
  remark?: ReactNode;
  suggestions?: readonly string[];
}

const PAUSE_MS = 400;

/** Commits on Enter or on leaving, and only if the text was changed. Escape puts the old text back. */
export function Field({
  label,
  bare,
  value,
  commit,
  placeholder,
  multiline,
  remark,
  suggestions,
}: FieldProps): ReactNode {
  const id = useId();
  const [typed, setTyped] = useState<string>();
  const [failure, setFailure] = useState<unknown>();
  const visit = useRef({ pause: undefined as ReturnType<typeof setTimeout> | undefined });
  const refused = useRef<string>(undefined);

  const reset = (): void => {
    clearTimeout(visit.current.pause);
    refused.current = undefined;
    setTyped(undefined);
    setFailure(undefined);
  };
  const apply = (text: string | undefined): void => {
    try {
      if (text !== undefined && text !== value) asGesture(visit.current, () => commit(text));
      reset();
      visit.current = { pause: undefined };
    } catch (error) {
      refused.current = `${label} was not changed to "${text}". ${sentenceOf(error)}`;
      setFailure(error);
    }
  };
  // The reason would otherwise vanish with the field, and the analyst would believe the number was taken.
  useEffect(
    () => () => {
      if (refused.current) notify(refused.current, 'error');
    },
    [],
  );

  const Input = multiline ? 'textarea' : 'input';
  return (
    <div className="field">
      {!bare && <label htmlFor={id}>{label}</label>}
      <Input
        id={id}
        aria-label={bare ? label : undefined}
        aria-invalid={failure !== undefined}
        data-changed={typed !== undefined || undefined}
        value={typed ?? value}
        placeholder={placeholder}
        list={suggestions && `${id}-list`}
        autoComplete="off"
        spellCheck={multiline === true}
        onChange={({ target: { value: text } }) => {
          reset();
          setTyped(text);
          const gesture = visit.current;
          if (multiline) gesture.pause = setTimeout(() => asGesture(gesture, () => commit(text)), PAUSE_MS);
        }}
        onBlur={() => apply(typed)}
        onKeyDown={(event: KeyboardEvent) => {
          if (event.key === 'Enter' && !multiline && !event.nativeEvent.isComposing) apply(typed);
          if (event.key === 'Escape' && typed !== undefined) {
            event.preventDefault();
            reset();
          }
        }}
      />
      {suggestions && (
        <datalist id={`${id}-list`}>
          {suggestions.map((each) => (
            <option key={each}>{each}</option>
          ))}
        </datalist>
      )}
      {failure === undefined ? (
        typed === undefined && remark
      ) : (
        <p className="fault" role="alert">
          {sentenceOf(failure)}
          {failure instanceof AmbiguousNumber &&
            failure.readings.map((reading) => (
              <button key={reading} type="button" onClick={() => apply(reading)}>
                I mean {reading}
              </button>
            ))}
        </p>
      )}
    </div>
  );
}
