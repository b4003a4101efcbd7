import { proxy } from 'comlink';
import { analysisOf, solveSlices } from '../engine/run/pool';
import type { SliceResults } from '../engine/run/slice-results';
import { slicesFor } from '../engine/run/slices';
import type { Analysis } from '../engine/types/results';
import { settingsOf, type Request } from '../model/analysis/request';
import type { Project } from '../model/core/project';
import { Connection, unlessCancelled } from './connection';
import type { OnSolved, SolverService } from './solver.worker';

/** A cancelled study has this long to finish before the solvers are ended, because that loses their diagrams. */
const GRACE_MS = 1000;

/**
 * The solver workers. Each solves one slice of a run (a share of its initiating events and gates), and keeps the
 * decision diagrams for later runs and for studies.
 */
export class SolverPool {
  readonly solvers: Connection<SolverService>[];
  /** Identifies the run that is under way. */
  private running?: object;
  private lastRequest?: Request;
  /** The solving that is under way for studies, each with its lane, which is the name of the study's worker. */
  private readonly studies = new Map<Promise<unknown>, string>();

  constructor(size: number, start: () => Worker) {
    this.solvers = Array.from({ length: size }, () => new Connection<SolverService>(start));
  }

  /**
   * Replaces the run that is under way. Resolves to undefined if it is cancelled. While some results can still improve,
   * `onStage` receives the best analysis so far.
   */
  async run(
    project: Project,
    request: Request,
    onSolved?: OnSolved,
    onStage?: (analysis: Analysis) => void,
  ): Promise<Analysis | undefined> {
    this.cancelRun();
    const run = (this.running = {});
    this.lastRequest = request;
    await this.cancelStudies();
    if (this.running !== run) return undefined;
    const started = performance.now();
    try {
      // The slices are copied, because `analysisOf` changes them, and a finished slice is used again at the end.
      const onSlices = (soFar: SliceResults[]): void => {
        if (this.running === run) onStage!(analysisOf(project, request, structuredClone(soFar), started));
      };
      const slices = await this.solve(project, request, onSolved, onStage && onSlices);
      if (!slices || settingsOf(project, request).time === 'mean')
        return slices && analysisOf(project, request, slices, started);
      // Averaging over time can take long, so it is done in a solver worker, which Cancel can end.
      const elapsed = performance.now() - started;
      return await unlessCancelled(this.solvers[0].call((remote) => remote.finish(project, request, slices, elapsed)));
    } catch (error) {
      // The other solvers would go on with a run that has failed.
      this.stop();
      throw error;
    } finally {
      if (this.running === run) this.running = undefined;
    }
  }

  cancelRun(): void {
    if (this.running) this.stop();
    this.running = undefined;
  }

  /** Resolves to undefined if a run needs the solvers, or if they are stopped. The study must then solve for itself. */
  async solveForStudy(
    lane: string,
    project: Project,
    request: Request,
    onSolved: OnSolved,
  ): Promise<SliceResults[] | undefined> {
    if (this.running) return undefined;
    const solving = this.solve(project, request, (progress) => onSolved(progress, []));
    this.studies.set(solving, lane);
    return solving.finally(() => this.studies.delete(solving));
  }

  /** Frees the solvers from the study of one lane, or from all studies. */
  async cancelStudies(lane?: string): Promise<void> {
    const timer = setTimeout(() => this.stop(), GRACE_MS);
    const cancelled = [...this.studies].filter(([, itsLane]) => lane === undefined || itsLane === lane);
    await Promise.allSettled(cancelled.map(([solving]) => solving));
    clearTimeout(timer);
  }

  stop(): void {
    for (const solver of this.solvers) solver.stop();
  }

  /**
   * The work is sliced as the last run's was, so that each slice goes to the solver that has its diagrams. `onStage`
   * receives the latest results of all the slices, from when each has some until the last one finishes.
   */
  private solve(
    project: Project,
    request: Request,
    onSolved?: OnSolved,
    onStage?: (slices: SliceResults[]) => void,
  ): Promise<SliceResults[] | undefined> {
    const cutLike = this.lastRequest ?? request;
    const count = slicesFor(project, cutLike, this.solvers.length);
    const latest: SliceResults[] = [];
    const finished = new Set<number>();
    const solving = solveSlices(count, async (slice, overall) => {
      const record = (results: SliceResults, isFinal = false): void => {
        // The results of a stage come by another message channel than the final ones, and so may arrive after them.
        if (finished.has(slice.index)) return;
        latest[slice.index] = results;
        if (isFinal) finished.add(slice.index);
        // `latest` has a hole for each slice that has not yet reported.
        const allHaveReported = Object.keys(latest).length === count;
        if (finished.size < count && allHaveReported) onStage?.(latest);
      };
      // `overall` turns the progress of one slice into that of the whole run.
      const report = proxy<OnSolved>((progress, ...solved) => onSolved?.(overall(progress), ...solved));
      const onSlice = onStage && proxy((results: SliceResults) => record(results));
      const final = await this.solvers[slice.index].call((remote) =>
        remote.solve(project, request, { ...slice, cutLike }, report, onSlice),
      );
      record(final, true);
      return final;
    });
    return unlessCancelled(solving);
  }
}
