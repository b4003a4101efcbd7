// A large run is cut into slices, one for each worker. The cut depends on the model alone, so after an edit each
// worker gets the same slice again, and finds its diagrams.
import { sequencesOf } from '../model/core/event-tree';
import { elementsIn, type Project } from '../model/core/project';
import type { Request } from '../model/analysis/request';
import { targetsOf, type Targets } from '../model/analysis/targets';

export interface Slice {
  index: number;
  count: number;
}

/** Gates times jobs, as a rough measure of the work. Less is done before a second worker has warmed up. */
const LEAST_WORK = 8000;
const LEAST_JOBS_EACH = 2;
/** Each can fill the memory budget on its own. */
const MOST_WORKERS = 4;

export function slicesFor(project: Project, request: Request, cores: number): number {
  const { initiators, gates } = targetsOf(project, request);
  const jobs = initiators.length + gates.length;
  if (elementsIn(project.gates).length * jobs < LEAST_WORK) return 1;
  return Math.max(1, Math.min(cores, MOST_WORKERS, Math.floor(jobs / LEAST_JOBS_EACH)));
}

/** Neighbours stay together, since initiating events with like names tend to share their diagrams. */
function partOf<T>(items: readonly T[], weightOf: (item: T) => number, { index, count }: Slice): T[] {
  const total = items.reduce((sum, item) => sum + weightOf(item), 0);
  let before = 0;
  return items.filter((item) => {
    const middle = before + weightOf(item) / 2;
    before += weightOf(item);
    return Math.floor((middle / total) * count) === index;
  });
}

export function sliceOf(project: Project, targets: Targets, slice: Slice | undefined): Targets {
  if (!slice) return targets;
  return {
    ...targets,
    initiators: partOf(targets.initiators, ({ eventTree }) => sequencesOf(project.eventTrees[eventTree]).length, slice),
    gates: partOf(targets.gates, () => 1, slice),
  };
}
