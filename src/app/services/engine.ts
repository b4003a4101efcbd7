// The connection to the engine worker, which reads and writes files, solves models and holds the results.
import { Connection } from '../../worker/connection';
import type { EngineService } from '../../worker/engine.worker';

export const engineCrashes = new EventTarget();

export const engine = new Connection<EngineService>(
  () => new Worker(new URL('../../worker/engine.worker.ts', import.meta.url), { type: 'module', name: 'engine' }),
  () => engineCrashes.dispatchEvent(new Event('crash')),
);
