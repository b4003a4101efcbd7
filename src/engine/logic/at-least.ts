interface Algebra<T> {
  always: T;
  never: T;
  and(a: T, b: T): T;
  or(a: T, b: T): T;
}

/** Builds "at least `needed` of `inputs`" from AND and OR, by counting the true inputs one input at a time. */
export function atLeast<T>(needed: number, inputs: readonly T[], algebra: Algebra<T>): T {
  /** `soFar[k]` is the function "at least k of the inputs so far are true". */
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
