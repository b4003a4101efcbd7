import { Autocomplete } from '@base-ui/react/autocomplete';
import { useId, useMemo, useRef, useState, type ReactNode } from 'react';
import { AmbiguousNumber } from '../../model/numbers/typed-numbers';
import { ErrorText } from './ErrorText';
import { isComposing } from './keys';
import { Modal } from './Modal';
import { sentenceOf } from './notices';
import { closeOverlay, finishOverlay, type Option, type Prompt } from './overlay';
import { useTypedText } from './typed-text';

/** Without options, the input is announced as a plain text box. */
const TEXT_BOX = { role: undefined, 'aria-autocomplete': undefined, 'aria-haspopup': undefined };

/** A line of text, with or without a list to pick from. Search, the pickers and each edit in place use it. */
export function PromptBox({ prompt }: { prompt: Prompt }): ReactNode {
  const { title, initial = '', suggested, placeholder, hint, inPlace } = prompt;
  const [text, setText] = useState(initial);
  /** `index` is that of the prompt's option that was refused. */
  const [refusal, setRefusal] = useState<{ error: unknown; index: number }>();
  /** Counts the times that a number could be read in two ways. Each time starts a new list of options. */
  const [ambiguities, setAmbiguities] = useState(0);
  /** The index of the option that Enter runs, or −1 for none. */
  const highlighted = useRef(0);
  const id = useId();

  const ambiguous = refusal?.error instanceof AmbiguousNumber ? refusal.error : undefined;
  const options = useMemo((): Option[] | undefined => {
    if (!ambiguous) return prompt.options?.(text);
    // A number that can be read in two ways is offered in both.
    return ambiguous.readings.map((reading) => {
      const meant = text.replace(ambiguous.text, () => reading);
      const run = (): void => (prompt.options ? prompt.options(meant)[refusal!.index].run() : prompt.submit?.(meant));
      return { label: `I mean ${reading}`, run };
    });
  }, [prompt, text, ambiguous, refusal]);

  // This registers the text, so that it is submitted if the project or the page is left while the prompt is open.
  const typedText = useTypedText<string>(() => submit(0), { inPrompt: true });
  function submit(index: number): void {
    typedText.discard();
    if (options && !options[index]) return;
    try {
      finishOverlay(() => {
        if (options) options[index].run();
        else if (suggested || text !== initial) prompt.submit?.(text);
      });
    } catch (error) {
      setRefusal({ error, index: ambiguous ? refusal!.index : index });
      if (error instanceof AmbiguousNumber) {
        highlighted.current = -1;
        setAmbiguities(ambiguities + 1);
      }
    }
  }

  return (
    <Modal
      title={title}
      className={inPlace ? 'prompt in-place' : 'prompt'}
      inPlace={inPlace}
      // A click outside submits changed text, but never picks from a list.
      onOutsideClick={options || text === initial ? closeOverlay : () => submit(0)}
    >
      <Autocomplete.Root
        // The readings of a number are a new list with nothing highlighted, so that a second Enter cannot guess.
        key={ambiguities}
        autoHighlight={ambiguous ? false : 'always'}
        inline
        open
        mode="none"
        items={options}
        highlightItemOnHover={false}
        keepHighlight
        onItemHighlighted={(_, { index }) => (highlighted.current = index)}
        value={text}
        onValueChange={(typed, { reason }) => {
          if (reason !== 'input-change') return;
          setText(typed);
          if (!prompt.options) typedText.set(typed);
          setRefusal(undefined);
        }}
      >
        <label htmlFor={id}>{title}</label>
        <Autocomplete.Input
          id={id}
          data-first
          // oxlint-disable-next-line jsx-a11y/no-autofocus -- a new list comes with a new input, which keeps the focus
          autoFocus
          placeholder={placeholder}
          aria-invalid={refusal !== undefined}
          aria-expanded={options && options.length > 0}
          {...(options ? {} : TEXT_BOX)}
          onFocus={(event) => text === initial && event.target.select()}
          onKeyDown={(event) => {
            // Enter also counts while Shift is still held from typing a name in capitals.
            if (event.key !== 'Enter' || isComposing(event.nativeEvent)) return;
            event.preventDefault();
            event.preventBaseUIHandler();
            submit(highlighted.current);
          }}
        />
        <ErrorText>{refusal && sentenceOf(refusal.error)}</ErrorText>
        {options && options.length > 0 && (
          <Autocomplete.List className="options" aria-label="Choices">
            {options.map((option, index) => (
              <Autocomplete.Item
                key={index}
                index={index}
                value={option}
                render={(props, state) => <div {...props} aria-selected={state.highlighted} />}
                onClick={(event) => {
                  event.preventBaseUIHandler();
                  submit(index);
                }}
              >
                <span>{option.label}</span>
                {option.detail && <small>{option.detail}</small>}
                {option.keys && <kbd>{option.keys}</kbd>}
              </Autocomplete.Item>
            ))}
          </Autocomplete.List>
        )}
      </Autocomplete.Root>
      {options?.length === 0 && <p className="hint">Nothing matches.</p>}
      {hint && !refusal && <p className="hint">{hint}</p>}
    </Modal>
  );
}
