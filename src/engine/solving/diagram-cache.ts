import type { BddBuilder } from './bdd-builder';

/**
 * Finished diagrams, by the shape of their job. Initiating events that ask the same of the same systems share them,
 * and after a change of numbers alone they are only evaluated again.
 */
export class DiagramCache {
  private readonly builders = new Map<string, BddBuilder>();
  private nodes = 0;

  constructor(private readonly mostNodes: number) {}

  /** It leaves the cache while it is in use, since it may grow. */
  take(shape: string): BddBuilder | undefined {
    const builder = this.builders.get(shape);
    this.builders.delete(shape);
    this.nodes -= builder?.bdd.table.size ?? 0;
    return builder;
  }

  keep(shape: string, builder: BddBuilder): void {
    this.take(shape);
    if (builder.bdd.table.size > this.mostNodes) return;
    builder.bdd.table.rest();
    this.builders.set(shape, builder);
    this.nodes += builder.bdd.table.size;
    for (const oldest of this.builders.keys()) if (this.nodes > this.mostNodes) this.take(oldest);
  }
}
