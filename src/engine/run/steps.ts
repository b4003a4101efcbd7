// The work that results depend on is planned first, as a graph of steps, and then solved in order.
import { attempt, ModelError } from '../../model/base/model-error';

/** How to work out a value. `solve` may read the results of the steps that it `needs`, and of no others. */
export interface Plan<T> {
  needs: readonly Step<unknown>[];
  solve(): T;
}

/** Some work for one initiating event, which is planned at most once and solved at most once. */
export class Step<T> {
  private plan?: Plan<T> | ModelError;
  private outcome?: T | ModelError;
  private started = false;

  constructor(
    private readonly initiatorName: string,
    private readonly makePlan: () => Plan<T>,
  ) {}

  /** Solves the `wanted` steps and all that they need, each after its needs. */
  static solveInOrder(wanted: readonly Step<unknown>[]): void {
    const seen = new Set<Step<unknown>>();
    const order: Step<unknown>[] = [];
    const visit = (step: Step<unknown>): void => {
      if (step.started || seen.has(step)) return;
      seen.add(step);
      step.plan ??= attempt(step.makePlan);
      if (!(step.plan instanceof ModelError)) step.plan.needs.forEach(visit);
      order.push(step);
    };
    wanted.forEach(visit);
    for (const step of order) {
      // The `solve` of an earlier step may have called `solveInOrder` itself, and so solved this one.
      if (step.started) continue;
      const plan = step.plan!;
      step.started = true;
      step.outcome = plan instanceof ModelError ? plan : attempt(() => plan.solve());
    }
  }

  /** The step's value. If the step ended in an error, reading the value throws that error. */
  get result(): T {
    if (this.outcome instanceof ModelError) throw this.outcome;
    // A step is read before it is solved only in a cycle. Only P() can close one: with it, a split fraction takes the
    // probability of a sequence or a consequence, which may itself depend on that fraction.
    if (!this.outcome) throw new ModelError(`P() needs results of ${this.initiatorName}, which depend on it`);
    return this.outcome;
  }
}

/** A plan for a value that needs no other step. */
export function independent<T>(solve: () => T): Plan<T> {
  return { needs: [], solve };
}
