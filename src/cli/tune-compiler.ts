// Node 20's defaults suit a server, but most runs are over within a second. Later versions lack some of these flags.
import { setFlagsFromString } from 'node:v8';

export const IS_NODE_20 = process.versions.node.startsWith('20.');

/** Otherwise V8's optimising compiler is so thorough that it takes a third of a run's time. */
export const LIGHTER = '--no-turbo-loop-peeling --max-inlined-bytecode-size-cumulative=200';
/** While all cores solve, the compiler takes its time from them, so it is kept for the hottest code. */
const LATER = '--interrupt-budget=300000';
/** On a core of its own it costs nothing. */
const SOONER =
  '--interrupt-budget=90000 --interrupt-budget-for-feedback-allocation=400 ' +
  '--baseline-batch-compilation-threshold=1024';

/** This acts on all threads. Call it after loading, since V8 then sets all stored bytecode aside. */
export function tuneCompiler({ hasFreeCore = false } = {}): void {
  if (IS_NODE_20) setFlagsFromString(`${LIGHTER} ${hasFreeCore ? SOONER : LATER}`);
}
