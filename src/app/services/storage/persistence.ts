// A browser may clear a site's store to make room, or because the site went unused, unless it has agreed not to.
import { create } from 'zustand';

/** `persistent` is undefined until the browser has answered. */
export const usePersistence = create<{ persistent?: boolean }>(() => ({}));

let asked = false;

/** Asks the browser to keep the store. Some browsers pass the question to the user, so it is asked once per visit. */
export async function askForPersistence({ again = false } = {}): Promise<void> {
  if (asked && !again) return;
  asked = true;
  try {
    const persistent = await navigator.storage.persisted();
    usePersistence.setState({ persistent });
    if (!persistent) usePersistence.setState({ persistent: await navigator.storage.persist() });
  } catch {
    // A page that is served without HTTPS from another computer cannot ask.
    usePersistence.setState({ persistent: false });
  }
}

/** Tells the analyst what can happen to work that is only in the browser. */
export function storeRisk(persistent: boolean | undefined): string {
  return persistent
    ? 'This browser has agreed to keep its store, but clearing its site data deletes every project in it.'
    : 'This browser may clear its store without asking: when the disk runs low or, in Safari, after seven days without a visit.';
}
