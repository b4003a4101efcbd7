// The short messages at the foot of the page.
import { Toast } from '@base-ui/react/toast';
import { capitalise } from '../../model/base/names';

/** Only "news" goes away by itself. A "busy" notice stays for as long as some work is under way. */
export type Tone = 'news' | 'warning' | 'error' | 'busy';
/** A notice is known by its text, so the same text is never shown twice. */
export type Notice = string;

const NEWS_MS = 5000;
const BUSY_AFTER_MS = 200;
const MAX_NOTICES = 3;

export const toastManager = Toast.createToastManager();
/** The notices on the screen, oldest first. */
const shown = new Map<Notice, Tone>();

export function notify(text: string, tone: Tone = 'news'): Notice {
  const others = [...shown.keys()].filter((other) => other !== text);
  // When the list is full, the oldest news makes room. Failing that, a warning replaces a warning, and an error
  // replaces anything. An error may be the only sign that work was lost, so only another error pushes it out.
  const expendable =
    others.find((other) => shown.get(other) === 'news') ??
    others.find((other) => tone === 'error' || (tone === 'warning' && shown.get(other) === tone));
  if (expendable && others.length >= MAX_NOTICES) dismiss(expendable);
  dismiss(text);
  shown.set(text, tone);
  toastManager.add({ id: text, type: tone, timeout: tone === 'news' ? NEWS_MS : 0, onClose: () => shown.delete(text) });
  return text;
}

export function dismiss(notice: Notice): void {
  shown.delete(notice);
  toastManager.close(notice);
}

/** The toast manager drops what is added before the list is on the page, so the list asks for it again. */
export function repeatEarlyNotices(): void {
  for (const [text, tone] of new Map(shown)) notify(text, tone);
}

/** Dismisses every notice but those of work under way. */
export function clearNotices(): void {
  for (const [notice, tone] of shown) if (tone !== 'busy') dismiss(notice);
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

/** The message of an error as a whole sentence. It is not capitalised where it may start with a name. */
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
