import { cached } from '../../model/base/maps';
import type { BoundarySet, Id } from '../../model/kinds/types';

/** The boundary conditions in force at some point of a path. Equal conditions give the same object. */
export class Boundary {
  private constructor(
    /** For each gate or event that has a condition, its truth value, or the gate or event that it is exchanged for. */
    readonly conditions: ReadonlyMap<Id, boolean | Id>,
    /** A text that is equal for equal boundaries. It is empty for the one with no conditions. */
    readonly key: string,
    /** All the boundaries that derive from the same `none()`, by their keys. */
    private readonly known: Map<string, Boundary>,
    /** For a failure frequency, the event that starts the accident. A condition on that event takes precedence. */
    private readonly start?: readonly [event: Id, failed: boolean],
  ) {
    known.set(key, this);
  }

  static none(): Boundary {
    return new Boundary(new Map(), '', new Map());
  }

  /** A later set overrides an earlier one. */
  with(set: BoundarySet | undefined): Boundary {
    return set ? this.withConditions(set.conditions.map(({ target, to }) => [target, to])) : this;
  }

  withConditions(added: readonly (readonly [target: Id, to: boolean | Id])[], start = this.start): Boundary {
    const conditions = new Map([...this.conditions, ...added]);
    const key = [...conditions]
      .map((condition) => JSON.stringify(condition))
      .toSorted()
      .concat(start ? `start ${start.join()}` : [])
      .join();
    return cached(this.known, key, () => new Boundary(conditions, key, this.known, start));
  }

  /** The boundary just after an event has started the accident, or with `failed` false, just before. */
  startedBy(event: Id | undefined, failed = true): Boundary {
    return event === undefined ? this : this.withConditions([], [event, failed]);
  }

  /** The boundary with no conditions. */
  cleared(): Boundary {
    return this.known.get('')!;
  }

  /**
   * Returns the truth value of `id`, or the gate or event that stands for it. Exchanges do not chain: if A is exchanged
   * for B, and B for C, then A becomes B.
   */
  resolve(id: Id): boolean | Id {
    const to = this.conditions.get(id) ?? id;
    if (typeof to === 'boolean') return to;
    // What is exchanged in can itself be set true or false.
    const conditionOnTo = this.conditions.get(to);
    if (typeof conditionOnTo === 'boolean') return conditionOnTo;
    return to === this.start?.[0] ? this.start[1] : to;
  }
}
