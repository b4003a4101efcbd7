import { IS_NODE_20, LIGHTER } from '../src/cli/tune-compiler.ts';

/**
 * The checks run much code a little, and leave no core free. So they put off optimising for even longer than the command
 * line does.
 */
export const LATE_OPTIMISING = IS_NODE_20 ? ['--interrupt-budget=700000', ...LIGHTER.split(' ')] : [];
