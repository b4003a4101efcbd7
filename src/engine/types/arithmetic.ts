/** Multiplies two numbers. A product with 0 is 0, even if the other number is still missing (NaN). */
export function times(a: number, b: number): number {
  return a === 0 || b === 0 ? 0 : a * b;
}
