import { cached } from '../../model/base/maps';
import type { BoundarySet, Id } from '../../model/kinds/types';

/** The boundary conditions in force at some point of a path. Equal conditions give the same object. */
export class Boundary {
  private constructor(
    readonly conditions: ReadonlyMap<Id, boolean | Id>,
    readonly key: string,
    private readonly known: Map<string, Boundary>,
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

  withConditions(added: readonly (readonly [Id, boolean | Id])[]): Boundary {
    const conditions = new Map([...this.conditions, ...added]);
    const key = [...conditions]
      .map((condition) => JSON.stringify(condition))
      .toSorted()
      .join();
    return cached(this.known, key, () => new Boundary(conditions, key, this.known));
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
    const value = typeof to === 'string' ? this.conditions.get(to) : to;
    return typeof value === 'boolean' ? value : to;
  }
}
