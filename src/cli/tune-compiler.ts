import { setFlagsFromString } from 'node:v8';

/**
 * Node 20 optimises code so early and so thoroughly that V8's compiler takes a third of a run's time. These settings
 * keep it to the hottest code, in all threads. Call this only after the program has loaded, because V8 ignores stored
 * bytecode once its flags have changed.
 */
export function tuneCompiler(): void {
  if (!process.versions.node.startsWith('20.')) return;
  setFlagsFromString('--interrupt-budget=300000 --no-turbo-loop-peeling --max-inlined-bytecode-size-cumulative=200');
}
