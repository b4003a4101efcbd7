// Tells every browser tab, this one included, that the list of stored projects may have changed.

const listeners = new Set<() => void>();
const channel = new BroadcastChannel('branchpoint-projects');

function tellListeners(): void {
  for (const listener of listeners) listener();
}

channel.addEventListener('message', tellListeners);
// A tab that runs an earlier release sends no message, and nor does a browser that clears its store.
window.addEventListener('focus', tellListeners);
document.addEventListener('visibilitychange', () => document.hidden || tellListeners());

export function announceStoreChange(): void {
  channel.postMessage(null);
  tellListeners();
}

/** Returns a function that ends the subscription. */
export function onStoreChange(listener: () => void): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}
