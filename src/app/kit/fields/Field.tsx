// The text field that the inspectors are built from.
import { useEffect, useEffectEvent, useId, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { AmbiguousNumber } from '../../../model/numbers/typed-numbers';
import { asGesture } from '../../state/document';
import { Button } from '../../ui/Button';
import { ErrorText } from '../../ui/ErrorText';
import { isComposing } from '../../ui/keys';
import { notify, sentenceOf } from '../../ui/notices';
import { REFUSED, useTypedText } from '../../ui/typed-text';
import { HelpLink } from '../../ui/help';

export interface FieldProps {
  label: string;
  /** Gives the label only to screen readers, for a row that already says what the field is. */
  bare?: boolean;
  /** The topic of the manual that explains it. */
  help?: string;
  value: string;
  /** Puts the text in the model. If it throws, the text stays in the field, with the reason under it. */
  commit: (text: string) => void;
  placeholder?: string;
  /** A field of prose, which is also committed whenever the typing pauses. */
  multiline?: boolean;
  /** Shown under the field, such as what a formula works out to. */
  remark?: ReactNode;
  suggestions?: readonly string[];
}

const PAUSE_MS = 400;

/** A text field that commits changed text on Enter or on losing the focus. Escape puts the old text back. */
export function Field(props: FieldProps): ReactNode {
  const { label, bare, help, value, commit, placeholder, multiline, remark, suggestions } = props;
  const id = useId();
  const [error, setError] = useState<unknown>();
  /** A token that joins all the edits of one visit to the field in one undo step. A new object starts a new step. */
  const visit = useRef({});
  /** The notice to show if text that the model has refused is dropped. */
  const refusalNotice = useRef<string>(undefined);

  const clearError = (): void => {
    refusalNotice.current = undefined;
    setError(undefined);
  };
  /** Returns whether the text was accepted. */
  const write = (text: string): boolean => {
    try {
      if (text !== value) asGesture(visit.current, () => commit(text));
      clearError();
      return true;
    } catch (cause) {
      refusalNotice.current = `${label} was not changed to "${text}". ${sentenceOf(cause)}`;
      setError(cause);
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

  // Refused text is dropped when the field goes or its value changes, as when a row above it is removed. A notice then
  // gives the reason, or the analyst would believe that the text had been accepted.
  useEffect(
    () => () => {
      if (refusalNotice.current === undefined) return;
      notify(refusalNotice.current, 'error');
      refusalNotice.current = undefined;
      setError(undefined);
      discard();
    },
    [value, discard],
  );

  const retype = (text: string): void => {
    typing.set(text);
    typing.commit();
  };

  const Input = multiline ? 'textarea' : 'input';
  return (
    <div className="field">
      {!bare && <label htmlFor={id}>{label}</label>}
      {help && <HelpLink topic={help} about="this setting" />}
      <Input
        id={id}
        aria-label={bare ? label : undefined}
        aria-invalid={error !== undefined}
        data-changed={typed !== undefined || undefined}
        value={typed ?? value}
        placeholder={placeholder}
        list={suggestions && `${id}-list`}
        autoComplete="off"
        spellCheck={multiline === true}
        onChange={({ target }) => {
          clearError();
          typing.set(target.value);
        }}
        onBlur={typing.commit}
        onKeyDown={(event: KeyboardEvent) => {
          if (event.key === 'Enter' && !multiline && !isComposing(event.nativeEvent)) typing.commit();
          if (event.key === 'Escape' && typed !== undefined) {
            event.preventDefault();
            clearError();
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
      {error === undefined ? (
        typed === undefined && remark
      ) : (
        <ErrorText>
          {sentenceOf(error)}
          {error instanceof AmbiguousNumber &&
            error.readings.map((reading) => (
              <Button key={reading} label={`I mean ${reading}`} onClick={() => retype(reading)} />
            ))}
        </ErrorText>
      )}
    </div>
  );
}
