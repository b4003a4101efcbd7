import { useEffect, useId, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { setRuleText } from '../../../formats/saphire-rules/edit';
import { showRule } from '../../../formats/saphire-rules/write';
import { listNames } from '../../../model/base/names';
import type { CutsetRule } from '../../../model/kinds/types';
import { currentProject, edit, useProject } from '../../state/document';
import { ErrorText } from '../../ui/ErrorText';
import { notify, sentenceOf } from '../../ui/notices';
import { REFUSED, useTypedText } from '../../ui/typed-text';
import { completionAt, type Completion } from './completion';

const EXAMPLE = 'if PUMP-A-TM * PUMP-B-TM then\n  DeleteRoot;\nendif';
const MOST_ROWS = 12;

/** The text of one rule, with completion of names. It is committed when the focus leaves it. */
export function RuleText({ rule }: { rule: CutsetRule }): ReactNode {
  const project = useProject();
  const id = useId();
  const box = useRef<HTMLTextAreaElement>(null);
  const [error, setError] = useState<string>();
  // The clean-up below runs after the last render, so it reads the error from this copy.
  const refusal = useRef<string>(undefined);
  const [completion, setCompletion] = useState<Completion & { chosen: number }>();
  const value = showRule(project, rule);
  const showError = (message: string | undefined): void => {
    refusal.current = message;
    setError(message);
  };
  const clearError = (): void => showError(undefined);

  // This holds the text until it is committed. Returning `REFUSED` keeps it in the field, to be corrected.
  const typing = useTypedText((typed: string) => {
    if (typed === value || !(rule.id in currentProject().cutsetRules)) return undefined;
    try {
      const made = edit(`Change ${rule.name}`, (draft) => setRuleText(draft, rule.id, typed));
      if (made.length > 0)
        notify(`The rule adds ${listNames(made)}, which is new to the project and needs a number.`, 'warning');
      return clearError();
    } catch (cause) {
      showError(sentenceOf(cause));
      return REFUSED;
    }
  });
  const { discard } = typing;
  // Text that was refused is lost when the field closes, so a notice then repeats it and gives the reason.
  const lastText = useRef('');
  useEffect(
    () => () => {
      if (refusal.current !== undefined)
        notify(`The rule was not changed to "${lastText.current}". ${refusal.current}`, 'error');
      discard();
    },
    [discard],
  );
  const text = typing.value ?? value;

  const type = (typed: string, caret: number): void => {
    lastText.current = typed;
    typing.set(typed);
    clearError();
    const found = completionAt(project, typed, caret);
    setCompletion(found && { ...found, chosen: 0 });
  };
  const accept = (index: number): void => {
    const beforeCaret = text.slice(0, completion!.from) + completion!.choices[index].text;
    const caret = beforeCaret.length;
    // The new text must be in the box before the caret can be placed in it.
    flushSync(() => type(beforeCaret + text.slice(box.current!.selectionEnd), caret));
    box.current!.setSelectionRange(caret, caret);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key } = event;
    const step = { ArrowDown: 1, ArrowUp: -1 }[key];
    if (completion && step) {
      const { length } = completion.choices;
      setCompletion({ ...completion, chosen: (completion.chosen + step + length) % length });
    } else if (completion && (key === 'Enter' || key === 'Tab')) accept(completion.chosen);
    else if (completion && key === 'Escape') setCompletion(undefined);
    else if (key === 'Escape' && typing.value !== undefined) {
      clearError();
      discard();
    } else return setCompletion(undefined);
    event.preventDefault();
  };

  return (
    <div className="field rule-text">
      <label htmlFor={id}>Text of {rule.name}</label>
      <textarea
        ref={box}
        id={id}
        rows={Math.min(Math.max(text.split('\n').length + 1, 4), MOST_ROWS)}
        value={text}
        placeholder={EXAMPLE}
        spellCheck={false}
        data-changed={typing.value !== undefined || undefined}
        aria-invalid={error !== undefined}
        aria-autocomplete="list"
        aria-controls={completion && `${id}-list`}
        aria-activedescendant={completion && `${id}-${completion.chosen}`}
        onChange={({ target }) => type(target.value, target.selectionEnd)}
        onKeyDown={onKeyDown}
        onMouseDown={() => setCompletion(undefined)}
        onBlur={() => {
          setCompletion(undefined);
          typing.commit();
        }}
      />
      {completion && (
        <div id={`${id}-list`} className="options" role="listbox" aria-label="Completions">
          {completion.choices.map((choice, index) => (
            <div
              key={index}
              id={`${id}-${index}`}
              role="option"
              tabIndex={-1}
              aria-selected={index === completion.chosen}
              data-highlighted={index === completion.chosen || undefined}
              onMouseDown={(event) => {
                event.preventDefault();
                accept(index);
              }}
            >
              <span>{choice.text}</span>
              {choice.detail && <small>{choice.detail}</small>}
            </div>
          ))}
        </div>
      )}
      <ErrorText>{error}</ErrorText>
    </div>
  );
}
