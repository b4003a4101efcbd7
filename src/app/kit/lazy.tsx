import { lazy, Suspense, type ComponentType } from 'react';

/** A component whose code is loaded when it is first shown. Whatever draws plots uses this, as their code is large. */
export function lazyComponent<P extends object>(load: () => Promise<ComponentType<P>>): ComponentType<P> {
  const Loaded = lazy(async () => ({ default: await load() }));
  return (props) => (
    <Suspense>
      <Loaded {...props} />
    </Suspense>
  );
}
