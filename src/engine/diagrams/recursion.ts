/** The depth at which an operation changes to a stack of its own. A worker's stack ends at about 6,700 frames. */
export const MAX_RECURSION = 2000;

/** A recursive function that yields each call to itself, and is sent that call's result. */
export type Recursion = Generator<Recursion, number, number>;

/** Runs a recursion on the heap, where its depth is not limited. This is too slow for the hottest operations. */
export function unwind(call: Recursion): number {
  const calls = [call];
  let result = 0;
  while (calls.length > 0) {
    const step = calls[calls.length - 1].next(result);
    if (step.done) {
      result = step.value;
      calls.pop();
    } else calls.push(step.value);
  }
  return result;
}
