// Keeps BDDs between solves. A job is some gates and events (its roots) that are solved together, with the logic under
// them copied into a circuit of its own. A builder holds the BDDs of one job.
import { perObject } from '../../model/base/maps';
import type { Work } from '../diagrams/node-table';
import type { BddBuilder } from './bdd-builder';
import type { Job } from './job';

/**
 * A key that is equal for two jobs with the same structure, whichever events they have and whatever their numbers.
 * `needed` is the k of each k-of-n gate. `storedRoots` counts the roots that come from links, which bear on the
 * variable order. A gate that a link supplies as a finished diagram is not described by these, so a job with one has
 * the empty key, and is not cached.
 */
const shapeOf = perObject(({ problem: { circuit, roots }, storedRoots }: Job): string =>
  circuit.diagramGates.size > 0
    ? ''
    : `${storedRoots} ${roots.join()} ${circuit.needed.join()} ${circuit.inputs.join(';')}`,
);

/**
 * Keeps finished diagrams by the shape of their job. Initiating events with the same logic share them, importance and
 * sampling reuse them, and after a change of numbers they only need to be evaluated again.
 */
export class DiagramCache {
  /** The number of jobs whose diagrams had to be built. */
  builds = 0;
  /** What the solved jobs cost in all. These counts are the same on every machine, so tuning starts from them. */
  readonly work: Work = { nodes: 0, cacheHits: 0, cacheMisses: 0 };
  /** The least recently used builder comes first. */
  private readonly builders = new Map<string, BddBuilder>();
  private nodes = 0;

  constructor(private readonly maxNodes: number) {}

  has(job: Job): boolean {
    return this.builders.has(shapeOf(job));
  }

  /** Takes the diagrams out of the cache, since they may grow while they are in use. */
  take(job: Job): BddBuilder | undefined {
    return this.remove(shapeOf(job));
  }

  keep(job: Job, builder: BddBuilder): void {
    const { table } = builder.bdd;
    this.remove(shapeOf(job));
    if (!shapeOf(job) || table.size > this.maxNodes) return;
    table.shrink();
    this.builders.set(shapeOf(job), builder);
    this.nodes += table.size;
    for (const oldest of this.builders.keys()) if (this.nodes > this.maxNodes) this.remove(oldest);
  }

  private remove(shape: string): BddBuilder | undefined {
    const builder = this.builders.get(shape);
    this.builders.delete(shape);
    this.nodes -= builder?.bdd.table.size ?? 0;
    return builder;
  }
}
