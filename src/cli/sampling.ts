import { availableParallelism } from 'node:os';
import { MessageChannel, Worker } from 'node:worker_threads';
import { wrap, type Endpoint } from 'comlink';

import type { Analysis } from '../engine/results';
import type { Sampler } from '../engine/uncertainty/sampler';
import { sample, type Drawer, type SamplingOptions } from '../engine/uncertainty/sampling-run';
import { asModelError } from '../model/model-error';
import type { Project } from '../model/project';

/** Without a number of `workers`, there is one for each core once the run proves long. */
export async function sampleInThreads(
  project: Project,
  analysis: Analysis,
  workers: number | undefined,
  onProgress: SamplingOptions['onProgress'],
): Promise<Analysis> {
  const count = workers ?? Math.min(availableParallelism(), 8);
  const threads: Worker[] = [];
  const startHelpers: SamplingOptions['startHelpers'] = (job) =>
    Array.from({ length: count }, (): Drawer => {
      const { port1, port2: port } = new MessageChannel();
      const thread = new Worker(new URL(/* @vite-ignore */ './sampler.thread.js', import.meta.url), {
        workerData: { job, port },
        transferList: [port],
      });
      threads.push(thread);
      const sampler = wrap<Sampler>(port1 as unknown as Endpoint);
      const crashed = new Promise<never>((_, reject) => thread.once('error', reject));
      return { batch: (from, to) => Promise.race([sampler.batch(from, to), crashed]) };
    });
  try {
    return await sample(project, analysis, {
      startHelpers: count > 1 ? startHelpers : undefined,
      helpAboveMs: workers === undefined ? undefined : 0,
      onProgress,
    });
  } catch (error) {
    throw asModelError(error);
  } finally {
    await Promise.all(threads.map((thread) => thread.terminate()));
  }
}
