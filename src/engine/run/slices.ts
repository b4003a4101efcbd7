// A large run is cut into slices, one for each worker. The cut depends on the model alone, so after an edit each worker
// gets the same slice again, and finds its diagrams in its cache. The targets of a run are its initiating events and
// its gates.
import { sumOf } from '../../model/base/maps';
import { sequencesOf } from '../../model/core/event-tree';
import { elementsIn, type Project } from '../../model/core/project';
import type { Request } from '../../model/analysis/request';
import type { Id } from '../../model/kinds/types';
import { targetsOf, type Targets } from '../../model/analysis/targets';

export interface Slice {
  index: number;
  count: number;
  /** The request of an earlier run. The targets are cut as in that run, so each goes to the worker that solved it. */
  cutLike?: Request;
}

/** Work is measured roughly, as gates times targets. Less work than this is done before a second worker warms up. */
const MIN_WORK = 8000;
const MIN_TARGETS_PER_SLICE = 2;
/** Each worker can fill the memory budget on its own. */
const MAX_WORKERS = 4;

/** The number of slices to cut a run into. */
export function slicesFor(project: Project, request: Request, cores: number): number {
  const { initiators, gates } = targetsOf(project, request);
  const count = initiators.length + gates.length;
  if (elementsIn(project.gates).length * count < MIN_WORK) return 1;
  return Math.max(1, Math.min(cores, MAX_WORKERS, Math.floor(count / MIN_TARGETS_PER_SLICE)));
}

/** Gives each item a slice's index. Neighbours stay together, since similar initiating events often share diagrams. */
function cut<T extends { id: Id }>(items: readonly T[], weightOf: (item: T) => number, count: number): [Id, number][] {
  const total = sumOf(items.map(weightOf));
  let before = 0;
  return items.map((item) => {
    // The items are laid end to end by weight, and each goes to the slice in which its middle lies.
    const middle = before + weightOf(item) / 2;
    before += weightOf(item);
    return [item.id, Math.floor((middle / total) * count)];
  });
}

/** The targets of a request that lie in a slice. Without a slice, that is all of them. */
export function sliceOf(project: Project, request: Request, slice: Slice | undefined): Targets {
  const targets = targetsOf(project, request);
  if (!slice) return targets;
  const { initiators, gates } = slice.cutLike ? targetsOf(project, slice.cutLike) : targets;
  const indices = new Map([
    ...cut(initiators, ({ eventTree }) => sequencesOf(project.eventTrees[eventTree]).length, slice.count),
    ...cut(gates, () => 1, slice.count),
  ]);
  // A target that the earlier run did not have goes to the first slice.
  const inSlice = ({ id }: { id: Id }): boolean => (indices.get(id) ?? 0) === slice.index;
  return { ...targets, initiators: targets.initiators.filter(inSlice), gates: targets.gates.filter(inSlice) };
}
