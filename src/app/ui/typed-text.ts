// The registry of text that has been typed and is not yet in the model. Saving, solving, exporting and closing a field
// all commit this text first, so that none of it is lost or reaches the wrong element.
import { useLayoutEffect, useRef, useState } from 'react';

/** A field, grid cell or prompt that holds typed text. */
interface Holder {
  commit: () => void;
  /** A prompt's text is committed by the registry only when the project or the page is being left. */
  inPrompt: boolean;
}

const holders = new Set<Holder>();

function commitWhere(wanted: (holder: Holder) => boolean): void {
  // A holder may join again while it commits, and must not be visited twice.
  for (const holder of [...holders].filter(wanted)) holder.commit();
}

/** Commits the text of every field and grid cell. */
export function commitTypedText(): void {
  commitWhere(({ inPrompt }) => !inPrompt);
}

/** Also commits the text of an open prompt. Call it before the project or the page is left. */
export function commitAllTypedText(): void {
  commitWhere(() => true);
}

export function hasTypedText(): boolean {
  return holders.size > 0;
}

/** Makes sure that text typed in one project can never be committed to the next. */
export function discardTypedText(): void {
  holders.clear();
}

/** What `write` returns for text that should stay in its field, to be corrected. */
export const REFUSED = Symbol('refused');

interface TypedText<T> {
  /** Undefined while nothing is being typed. */
  value: T | undefined;
  set: (value: T) => void;
  /** Writes the text and ends the typing. It does nothing if that has already happened. */
  commit: () => void;
  discard: () => void;
}

/**
 * State for text that is being typed. `write` puts the text in the model, and reports a refusal itself instead of
 * throwing. It is called by `commit`, by the registry, or when the component unmounts.
 * The text of a prompt is dropped when the prompt closes, since that is how a prompt is cancelled.
 */
export function useTypedText<T>(write: (value: T) => unknown, { inPrompt = false } = {}): TypedText<T> {
  const [value, setValue] = useState<T>();
  const latestWrite = useRef(write);
  useLayoutEffect(() => {
    latestWrite.current = write;
  });
  const [actions] = useState(() => {
    let typed: T;
    const discard = (): void => {
      holders.delete(holder);
      setValue(undefined);
    };
    const commit = (): void => {
      if (!holders.has(holder)) return;
      discard();
      if (latestWrite.current(typed) === REFUSED) set(typed);
    };
    const set = (next: T): void => {
      typed = next;
      holders.add(holder);
      setValue(next);
    };
    const holder: Holder = { commit, inPrompt };
    return { set, commit, discard };
  });
  // The effect only returns its clean-up, which runs when the component unmounts.
  useLayoutEffect(() => (inPrompt ? actions.discard : actions.commit), [actions, inPrompt]);
  return { value, ...actions };
}
