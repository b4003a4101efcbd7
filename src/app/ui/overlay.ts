// The overlay is the prompt, question or dialog that is open. There is at most one, and opening another replaces it.
import type { ReactNode } from 'react';
import { create } from 'zustand';

export interface Option {
  label: string;
  detail?: string;
  /** The keyboard shortcut that does the same, as it is shown. */
  keys?: string;
  /** To refuse, it throws an error, which the prompt shows while it stays open. */
  run: () => void;
}

/** Asks for one line of text. */
export interface Prompt {
  title: string;
  /** The text that it opens with. That is the present value, so it is not submitted unless it is `suggested`. */
  initial?: string;
  /** Whether `initial` is only a suggestion, which Enter accepts. */
  suggested?: boolean;
  placeholder?: string;
  hint?: string;
  /** Whether it opens over the selected part of the drawing. */
  inPlace?: boolean;
  /** The choices for the text typed so far. Enter runs the highlighted one. A prompt without options calls `submit`. */
  options?: (text: string) => Option[];
  submit?: (text: string) => void;
}

/** Asks the analyst to choose one of a few actions, or to cancel. */
interface Question {
  title: string;
  body: string;
  /** A list that is shown under the body. */
  items?: readonly string[];
  actions: string[];
  /** Whether no action is the default, so that a stray Enter cannot choose one. */
  noDefault?: boolean;
}

type Overlay =
  | { kind: 'prompt'; prompt: Prompt }
  | { kind: 'question'; question: Question; answer: (action: number | undefined) => void }
  | { kind: 'dialog'; content: ReactNode };

/** `serial` goes up whenever an overlay opens or closes. */
export const useOverlay = create<{ overlay?: Overlay; serial: number }>(() => ({ serial: 0 }));

function setOverlay(overlay: Overlay | undefined): void {
  const { overlay: before, serial } = useOverlay.getState();
  useOverlay.setState({ overlay, serial: serial + 1 });
  if (before?.kind === 'question') before.answer(undefined);
}

export function closeOverlay(): void {
  setOverlay(undefined);
}

/** Runs `act`, and then closes the overlay, unless `act` has opened another. */
export function finishOverlay(act: () => void): void {
  const { serial } = useOverlay.getState();
  act();
  if (useOverlay.getState().serial === serial) closeOverlay();
}

export function ask(prompt: Prompt): void {
  setOverlay({ kind: 'prompt', prompt });
}

/** Lists the options of a prompt again, if it is still open. What has been typed stays. */
export function refreshPrompt(prompt: Prompt): void {
  const { overlay } = useOverlay.getState();
  if (overlay?.kind === 'prompt' && overlay.prompt === prompt)
    useOverlay.setState({ overlay: { kind: 'prompt', prompt: { ...prompt } } });
}

export function showDialog(content: ReactNode): void {
  setOverlay({ kind: 'dialog', content });
}

/** Asks a question. It resolves to the index of the chosen action, or to undefined for Cancel. */
export function choose(question: Question): Promise<number | undefined> {
  return new Promise((answer) => setOverlay({ kind: 'question', question, answer }));
}

export async function confirmed({ action, ...rest }: Omit<Question, 'actions'> & { action: string }): Promise<boolean> {
  return (await choose({ ...rest, actions: [action] })) === 0;
}

const MAX_MATCHES = 60;

/**
 * The items whose texts hold every word of `query`. An item's first text is its name: an exact name ranks first, and
 * then names that start with the query.
 */
export function matching<T>(items: readonly T[], query: string, textsOf: (item: T) => (string | undefined)[]): T[] {
  const wanted = query.trim().toLowerCase();
  const words = wanted.split(/\s+/);
  const [exact, starting, others]: T[][] = [[], [], []];
  for (const item of items) {
    const texts = textsOf(item);
    const [name, all] = [texts[0]!.toLowerCase(), texts.join(' ').toLowerCase()];
    if (!words.every((word) => all.includes(word))) continue;
    if (name === wanted) exact.push(item);
    else if (name.startsWith(wanted)) starting.push(item);
    else others.push(item);
  }
  return [...exact, ...starting, ...others].slice(0, MAX_MATCHES);
}

/** A prompt that picks one of a fixed list. */
export function pick(title: string, options: readonly Option[], { inPlace = false } = {}): void {
  ask({ title, inPlace, options: (text) => matching(options, text, ({ label, detail }) => [label, detail]) });
}
