// The service worker fetches a newer version of the editor in the background. It is used only when the analyst asks,
// or once every tab of the old version is closed.
import { create } from 'zustand';

const CHECK_INTERVAL_MS = 60 * 60 * 1000;

/** `ready` is the registration, once it holds the whole of a newer version. */
export const useUpdate = create<{ ready?: ServiceWorkerRegistration }>(() => ({}));

export async function watchForUpdates(): Promise<void> {
  // A page that is served without HTTPS from another computer has no service worker.
  const registration = await navigator.serviceWorker?.ready.catch(() => undefined);
  if (!registration) return;
  // Each tab holds this lock for as long as it lives, so that the tabs can be counted.
  void navigator.locks.request(registration.scope, { mode: 'shared' }, () => new Promise(() => undefined));
  const look = (): void => {
    if (registration.waiting) useUpdate.setState({ ready: registration });
    registration.installing?.addEventListener('statechange', look);
  };
  registration.addEventListener('updatefound', look);
  look();
  // The browser itself checks only when a page loads, and the editor may stay open for weeks. Offline, the check fails.
  setInterval(() => void registration.update().catch(() => undefined), CHECK_INTERVAL_MS);
}

/** An update deletes the files of the old version, which other tabs may still have to load. */
export async function hasOtherTabs({ scope }: ServiceWorkerRegistration): Promise<boolean> {
  const { held = [] } = await navigator.locks.query();
  return held.filter(({ name }) => name === scope).length > 1;
}

export function reloadWithUpdate({ waiting }: ServiceWorkerRegistration): void {
  if (!waiting) return location.reload();
  waiting.addEventListener('statechange', () => waiting.state === 'activated' && location.reload());
  waiting.postMessage({ type: 'SKIP_WAITING' }, []);
}
