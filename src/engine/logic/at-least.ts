interface Algebra<T> {
  always: T;
  never: T;
  and(a: T, b: T): T;
  or(a: T, b: T): T;
}

/** "At least `needed` of `inputs`", built up one input at a time from "at least j of those so far". */
export function atLeast<T>(needed: number, inputs: readonly T[], algebra: Algebra<T>): T {
  const soFar = Array.from({ length: needed + 1 }, (_, count) => (count === 0 ? algebra.always : algebra.never));
  inputs.forEach((input, index) => {
    // A lower count could no longer reach `needed`.
    const lowest = Math.max(1, needed - (inputs.length - 1 - index));
    for (let count = Math.min(needed, index + 1); count >= lowest; count--) {
      soFar[count] = algebra.or(soFar[count], algebra.and(input, soFar[count - 1]));
    }
  });
  return soFar[needed];
}
