/**
 * The checks run much code a little, and leave no core free. Node 20 would spend a tenth of their time in its optimising
 * compiler, so that is kept for the hottest code. Later versions have no such flag.
 */
export const LATE_OPTIMISING = process.versions.node.startsWith('20.')
  ? ['--interrupt-budget=700000', '--no-turbo-loop-peeling', '--max-inlined-bytecode-size-cumulative=200']
  : [];
