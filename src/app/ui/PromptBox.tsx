import { useEffect, useId, useMemo, useState, type KeyboardEvent, type ReactNode } from 'react';
import { AmbiguousNumber } from '../../model/numbers/typed-numbers';
import { useTypedText } from './typed-text';
import { Modal } from './Modal';
import { sentenceOf } from './notices';
import { closeOverlay, finishOverlay, type Option, type Prompt } from './overlay';

/** A line of text, with or without a list to pick from: the palette, the pickers and each edit in place. */
export function PromptBox({ prompt }: { prompt: Prompt }): ReactNode {
  const { title, initial = '', placeholder, hint, inPlace, submit } = prompt;
  const [text, setText] = useState(initial);
  const [marked, setMarked] = useState(0);
  const [failure, setFailure] = useState<{ error: unknown; option: number }>();
  const id = useId();
  const listed = useMemo(() => prompt.options?.(text), [prompt, text]);

  const act = (typed: string, option: number): void =>
    prompt.options ? prompt.options(typed)[option].run() : submit?.(typed);
  const unclear = failure?.error instanceof AmbiguousNumber ? failure.error : undefined;
  const options: Option[] | undefined =
    unclear?.readings.map((reading) => ({
      label: `I mean ${reading}`,
      run: () =>
        act(
          text.replace(unclear.text, () => reading),
          failure!.option,
        ),
    })) ?? listed;

  const take = (option: number): void => {
    if (options && !options[option]) return;
    try {
      finishOverlay(() => {
        if (options) options[option].run();
        else if (text !== initial) act(text, option);
      });
    } catch (error) {
      setFailure({ error, option: unclear ? failure!.option : option });
      // Neither reading is marked, so a second Enter cannot guess.
      if (error instanceof AmbiguousNumber) setMarked(-1);
    }
  };

  const typedText = useTypedText<string>(() => take(0), { inPrompt: true });
  const finish = (option: number): void => {
    typedText.discard();
    take(option);
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && options?.length)
      setMarked((Math.max(marked, step < 0 ? 0 : -1) + step + options.length) % options.length);
    else if (event.key === 'Enter' && !event.nativeEvent.isComposing) finish(marked);
    else return;
    event.preventDefault();
  };

  useEffect(() => {
    document.getElementById(`${id}-${marked}`)?.scrollIntoView({ block: 'nearest' });
  }, [id, marked]);

  return (
    <Modal
      title={title}
      className={inPlace ? 'prompt in-place' : 'prompt'}
      inPlace={inPlace}
      onOutsideClick={options ? closeOverlay : () => finish(0)}
    >
      <label htmlFor={id}>{title}</label>
      <input
        id={id}
        data-first
        value={text}
        placeholder={placeholder}
        autoComplete="off"
        spellCheck={false}
        role={options && 'combobox'}
        aria-expanded={options && options.length > 0}
        aria-controls={options && `${id}-list`}
        aria-activedescendant={options?.[marked] && `${id}-${marked}`}
        aria-invalid={failure !== undefined}
        onFocus={(event) => text === initial && event.target.select()}
        onKeyDown={onKeyDown}
        onChange={(event) => {
          setText(event.target.value);
          if (!prompt.options) typedText.set(event.target.value);
          setMarked(0);
          setFailure(undefined);
        }}
      />
      {failure && (
        <p className="error-text" role="alert">
          {sentenceOf(failure.error)}
        </p>
      )}
      {options && options.length > 0 && (
        <div id={`${id}-list`} className="options" role="listbox" aria-label="Choices">
          {options.map(({ label, detail, keys }, index) => (
            <button
              key={index}
              id={`${id}-${index}`}
              type="button"
              role="option"
              tabIndex={-1}
              aria-selected={index === marked}
              onMouseDown={(event) => event.preventDefault()}
              onClick={() => finish(index)}
            >
              <span>{label}</span>
              {detail && <small>{detail}</small>}
              {keys && <kbd>{keys}</kbd>}
            </button>
          ))}
        </div>
      )}
      {options?.length === 0 && <p className="hint">Nothing matches.</p>}
      {hint && !failure && <p className="hint">{hint}</p>}
    </Modal>
  );
}
