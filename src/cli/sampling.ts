import { availableParallelism } from 'node:os';
import type { Analysis } from '../engine/types/results';
import type { Sampler } from '../engine/measures/sampler';
import { MAX_SAMPLERS, sample, type BatchSource, type SamplingOptions } from '../engine/measures/sampling-run';
import type { Project } from '../model/core/project';
import { withThreads } from './threads';

/**
 * Adds uncertainty to an analysis. With `workers`, that many threads start at once. Without it, a thread is started for
 * each core once the sampling proves to be long.
 */
export function sampleInThreads(
  project: Project,
  analysis: Analysis,
  workers: number | undefined,
  onProgress: SamplingOptions['onProgress'],
): Promise<Analysis> {
  const count = workers ?? Math.min(availableParallelism(), MAX_SAMPLERS);
  return withThreads((start) => {
    const startHelpers: SamplingOptions['startHelpers'] = (job) =>
      Array.from({ length: count }, (): BatchSource => {
        const call = start<Sampler>('./sampler.thread.js', job);
        return { batch: (from, to) => call((sampler) => sampler.batch(from, to)) };
      });
    return sample(project, analysis, {
      startHelpers: count > 1 ? startHelpers : undefined,
      // The helpers start once the remaining work looks longer than this, so 0 starts them at once.
      helpAboveMs: workers === undefined ? undefined : 0,
      onProgress,
    });
  });
}
