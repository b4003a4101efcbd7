// The one prompt, question or dialog that is open.
import type { ReactNode } from 'react';
import { create } from 'zustand';

export interface Option {
  label: string;
  detail?: string;
  keys?: string;
  /** It refuses by throwing, which keeps the prompt open. */
  run: () => void;
}

export interface Prompt {
  title: string;
  initial?: string;
  placeholder?: string;
  hint?: string;
  /** Whether it opens at the selected part of the drawing. */
  inPlace?: boolean;
  /** With options, Enter takes the marked one. Without, it submits the text. */
  options?: (text: string) => Option[];
  submit?: (text: string) => void;
}

export interface Question {
  title: string;
  body: string;
  /** Listed under the body. */
  items?: readonly string[];
  actions: string[];
  /** Whether no answer may be given by a stray Enter. */
  noDefault?: boolean;
}

type Overlay =
  | { kind: 'prompt'; prompt: Prompt }
  | { kind: 'question'; question: Question; answer: (action: number | undefined) => void }
  | { kind: 'dialog'; content: ReactNode };

export const useOverlay = create<{ overlay?: Overlay; serial: number }>(() => ({ serial: 0 }));

function setOverlay(overlay: Overlay | undefined): void {
  const { overlay: before, serial } = useOverlay.getState();
  useOverlay.setState({ overlay, serial: serial + 1 });
  if (before?.kind === 'question') before.answer(undefined);
}

export function closeOverlay(): void {
  setOverlay(undefined);
}

/** Does what the open prompt or dialog is for, and closes it, unless that has opened the next one. */
export function finishOverlay(act: () => void): void {
  const { serial } = useOverlay.getState();
  act();
  if (useOverlay.getState().serial === serial) closeOverlay();
}

export function ask(prompt: Prompt): void {
  setOverlay({ kind: 'prompt', prompt });
}

export function showDialog(content: ReactNode): void {
  setOverlay({ kind: 'dialog', content });
}

/** The index of the chosen action, or undefined for Cancel. */
export function choose(question: Question): Promise<number | undefined> {
  return new Promise((answer) => setOverlay({ kind: 'question', question, answer }));
}

export async function confirmed({ action, ...rest }: Omit<Question, 'actions'> & { action: string }): Promise<boolean> {
  return (await choose({ ...rest, actions: [action] })) === 0;
}

const MOST_MATCHES = 60;

/** Those that hold every word of `query`: an exact name first, then names that start with it. */
export function matching<T>(items: readonly T[], query: string, textsOf: (item: T) => (string | undefined)[]): T[] {
  const wanted = query.trim().toLowerCase();
  const words = wanted.split(/\s+/);
  const ranks: T[][] = [[], [], []];
  for (const item of items) {
    const texts = textsOf(item);
    const [name, all] = [texts[0]!.toLowerCase(), texts.join(' ').toLowerCase()];
    if (words.every((word) => all.includes(word)))
      ranks[name === wanted ? 0 : name.startsWith(wanted) ? 1 : 2].push(item);
  }
  return ranks.flat().slice(0, MOST_MATCHES);
}

/** A prompt that picks one of a fixed list. */
export function pick(title: string, options: readonly Option[], inPlace = false): void {
  ask({ title, inPlace, options: (text) => matching(options, text, ({ label, detail }) => [label, detail]) });
}
