// Runs a Monte Carlo analysis in batches, on this thread and then in workers. A sample is the same whoever draws it.
import { ModelError } from '../../model/base/model-error';
import { plural } from '../../model/base/names';
import type { Project } from '../../model/core/project';
import type { Analysis } from '../types/results';
import { Sampler, type Batch, type SamplingJob } from './sampler';
import { spreadOf } from './statistics';

/** Every sample of every result is kept until the end, for the percentiles. This many take 1.6 GB. */
const MAX_VALUES = 200_000_000;
export const MAX_SAMPLERS = 8;
/** Each batch is sized to take about this long, so that progress shows and Cancel acts soon. */
const BATCH_MS = 150;
/** A batch is at most this many times as large as the one before. */
const MAX_BATCH_GROWTH = 8;
/** The speed is judged after the samples have run for `helpAboveMs` divided by this. */
const TRIAL_DIVISOR = 5;

/** A sampler, which may be in another worker. */
export interface BatchSource {
  batch(from: number, to: number): Promise<Batch> | Batch;
}

export interface SamplingOptions {
  /** Starts more samplers. It is called only if the remaining samples look likely to take over `helpAboveMs`. */
  startHelpers?: (job: SamplingJob) => BatchSource[];
  helpAboveMs?: number;
  onProgress?: (done: number, total: number) => void;
}

/** Adds their uncertainty to results that were solved with `request.sampling`. */
export async function sample(
  project: Project,
  analysis: Analysis,
  { startHelpers, helpAboveMs = 1500, onProgress }: SamplingOptions = {},
): Promise<Analysis> {
  const started = performance.now();
  const { request } = analysis;
  const sampling = request.sampling!;
  const { samples } = sampling;
  const results = analysis.results.filter((result) => result.function);
  if (results.length * samples > MAX_VALUES) {
    const most = Math.floor(MAX_VALUES / results.length);
    throw new ModelError(`For ${plural(results.length, 'result')}, at most ${plural(most, 'sample')} can be kept.`);
  }
  const job = { project, request, sampling, functions: results.map((result) => result.function!.addends) };
  const all: Batch = { values: results.map(() => new Float64Array(samples)), clipped: 0, varied: false };
  // `next` is the first sample that has not been handed out, and `done` counts those that have come back.
  let [next, done, batchSize] = [0, 0, 1];
  const drawFrom = async (source: BatchSource, shouldStop?: () => boolean): Promise<void> => {
    while (next < samples && !shouldStop?.()) {
      const [from, batchStarted] = [next, performance.now()];
      const to = (next = Math.min(from + batchSize, samples));
      const { values, clipped, varied } = await source.batch(from, to);
      values.forEach((each, index) => all.values[index].set(each, from));
      all.clipped += clipped;
      all.varied ||= varied;
      batchSize = Math.ceil((to - from) * Math.min(BATCH_MS / (performance.now() - batchStarted), MAX_BATCH_GROWTH));
      done += to - from;
      onProgress?.(done, samples);
    }
  };
  const needsHelp = (): boolean => {
    // The size of a batch says little about the speed until some time has passed.
    const isSpeedKnown = performance.now() - started >= helpAboveMs / TRIAL_DIVISOR;
    const remainingMs = ((samples - next) / batchSize) * BATCH_MS;
    return isSpeedKnown && remainingMs >= helpAboveMs;
  };
  await drawFrom(new Sampler(job), startHelpers && needsHelp);
  // From here on this thread only hands out batches. If it drew samples too, it would keep the helpers waiting.
  if (next < samples) await Promise.all(startHelpers!(job).map((helper) => drawFrom(helper)));

  const spreads = new Map(results.map((result, index) => [result, spreadOf(all.values[index])]));
  const diagnostics = [...analysis.diagnostics];
  if (all.clipped > 0) {
    const message = `In ${all.clipped.toLocaleString('en')} of ${plural(samples, 'sample')}, a probability, rate or frequency fell outside its range, and was moved to the nearest end.`;
    diagnostics.push({ severity: 'warning', code: 'samples-clipped', message });
  }
  if (!all.varied && results.length > 0) {
    const message = 'No number that these results rest on has a distribution, so every sample is the point value.';
    diagnostics.push({ severity: 'warning', code: 'no-distributions', message });
  }
  return {
    ...analysis,
    sampling,
    results: analysis.results.map((result) => ({ ...result, function: undefined, uncertainty: spreads.get(result) })),
    diagnostics,
    seconds: analysis.seconds + (performance.now() - started) / 1000,
  };
}
