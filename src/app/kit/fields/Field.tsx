import { useEffect, useEffectEvent, useId, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { AmbiguousNumber } from '../../../model/numbers/typed-numbers';
import { asGesture } from '../../state/document';
import { REFUSED, useTypedText } from '../../ui/typed-text';
import { notify, sentenceOf } from '../../ui/notices';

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
  const [failure, setFailure] = useState<unknown>();
  /** The edits of one visit to the field are one undo step. */
  const visit = useRef({});
  const refusal = useRef<string>(undefined);

  const forgetFailure = (): void => {
    refusal.current = undefined;
    setFailure(undefined);
  };
  /** Gives whether the text was taken. */
  const write = (text: string): boolean => {
    try {
      if (text !== value) asGesture(visit.current, () => commit(text));
      forgetFailure();
      return true;
    } catch (error) {
      refusal.current = `${label} was not changed to "${text}". ${sentenceOf(error)}`;
      setFailure(error);
      return false;
    }
  };
  const typing = useTypedText((text: string) => {
    if (!write(text)) return REFUSED;
    visit.current = {};
    return undefined;
  });
  const { value: typed, discard } = typing;

  const onPause = useEffectEvent(write);
  useEffect(() => {
    const timer = multiline && typed !== undefined ? setTimeout(() => onPause(typed), PAUSE_MS) : undefined;
    return () => clearTimeout(timer);
  }, [multiline, typed]);

  // Refused text goes with the field, or with the value that it was to replace, as when a row above is removed. The
  // reason is then shown elsewhere, or the analyst would believe that the text was taken.
  useEffect(
    () => () => {
      if (refusal.current === undefined) return;
      notify(refusal.current, 'error');
      refusal.current = undefined;
      setFailure(undefined);
      discard();
    },
    [value, discard],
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
        onChange={({ target }) => {
          forgetFailure();
          typing.set(target.value);
        }}
        onBlur={typing.commit}
        onKeyDown={(event: KeyboardEvent) => {
          if (event.key === 'Enter' && !multiline && !event.nativeEvent.isComposing) typing.commit();
          if (event.key === 'Escape' && typed !== undefined) {
            event.preventDefault();
            forgetFailure();
            discard();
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
        <p className="error-text" role="alert">
          {sentenceOf(failure)}
          {failure instanceof AmbiguousNumber &&
            failure.readings.map((reading) => (
              <button
                key={reading}
                type="button"
                onClick={() => {
                  typing.set(reading);
                  typing.commit();
                }}
              >
                I mean {reading}
              </button>
            ))}
        </p>
      )}
    </div>
  );
}
