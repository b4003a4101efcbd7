import { create } from 'zustand';
import { capitalise } from '../../model/base/names';

export interface Notice {
  id: number;
  text: string;
  /** Only news goes away by itself. */
  tone: 'news' | 'warning' | 'error' | 'busy';
}

const NEWS_MS = 5000;
const BUSY_AFTER_MS = 200;
const MOST = 3;
let last = 0;

export const useNotices = create<{ notices: Notice[] }>(() => ({ notices: [] }));

export function notify(text: string, tone: Notice['tone'] = 'news'): Notice {
  const notice = { id: ++last, text, tone };
  const others = useNotices.getState().notices.filter((each) => each.text !== text);
  // An error may be the only word that some work was not kept, so only another error pushes it out.
  const expendable = others.find((each) => each.tone === 'news') ?? (tone === 'error' ? others[0] : undefined);
  useNotices.setState({ notices: [...others.filter((each) => others.length < MOST || each !== expendable), notice] });
  if (tone === 'news') setTimeout(() => dismiss(notice), NEWS_MS);
  return notice;
}

export function dismiss(notice: Notice): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((each) => each !== notice) }));
}

/** Those of work under way stay until it ends. */
export function clearNotices(): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter(({ tone }) => tone === 'busy') }));
}

/** Shows `text` for as long as `work` takes, unless that is too short to read it. */
export async function whileBusy<T>(text: string, work: () => Promise<T>): Promise<T> {
  let notice: Notice | undefined;
  const timer = setTimeout(() => (notice = notify(text, 'busy')), BUSY_AFTER_MS);
  try {
    return await work();
  } finally {
    clearTimeout(timer);
    if (notice) dismiss(notice);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** As a whole sentence. It is not capitalised where it may start with a name. */
export function sentenceOf(error: unknown): string {
  const message = messageOf(error).replace(/^(?:there|it|its|a|write|the)\b/, capitalise);
  return message.endsWith('.') ? message : `${message}.`;
}

/** Runs something that the analyst asked for, and says why if it is refused or fails. */
export function guard(act: () => unknown): void {
  const report = (error: unknown): void => void notify(sentenceOf(error), 'error');
  try {
    Promise.resolve(act()).catch(report);
  } catch (error) {
    report(error);
  }
}
