import { expect } from 'vitest';

expect.extend({
  /** Relative, since absolute tolerances pass any two small probabilities. */
  toBeNear(actual, expected, tolerance = 1e-12) {
    return {
      pass: typeof actual === 'number' && Math.abs(actual - expected) <= tolerance * Math.abs(expected),
      message: () => `expected ${actual} to be within ${tolerance} of ${expected}, relatively`,
    };
  },
});
