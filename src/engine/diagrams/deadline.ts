// The time limit of a run. Solving is synchronous, so one deadline serves all the work on a thread.

export class TimeIsUp extends Error {
  override name = 'TimeIsUp';
}

let deadline = Infinity;

/** Long loops call this now and then. */
export function checkDeadline(): void {
  if (deadline < Infinity && performance.now() > deadline) throw new TimeIsUp();
}

/** Returns the result of `work`, or undefined if `performance.now()` passes `time` first. */
export function beforeDeadline<T>(time: number, work: () => T): T | undefined {
  deadline = time;
  try {
    checkDeadline();
    return work();
  } catch (error) {
    if (error instanceof TimeIsUp) return undefined;
    throw error;
  } finally {
    deadline = Infinity;
  }
}
