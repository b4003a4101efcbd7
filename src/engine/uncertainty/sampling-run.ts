import { ModelError } from '../../model/base/model-error';
import { plural } from '../../model/base/names';
import type { Project } from '../../model/core/project';

import type { Analysis } from '../results';
import { Sampler, type Batch, type SamplingJob } from './sampler';
import { spreadOf } from './statistics';

/** Every sample of every result is kept until the end, for the percentiles. These take 1.6 GB. */
const MOST_VALUES = 200_000_000;
export const MOST_SAMPLERS = 8;
/** Each batch is made about this long, so that progress shows and Cancel is never far off. */
const BATCH_MS = 150;

/** Draws samples elsewhere, such as in a worker. */
export interface Drawer {
  batch(from: number, to: number): Promise<Batch> | Batch;
}

export interface SamplingOptions {
  /** Starts the workers that help, once it is clear that the run is long enough to need them. */
  startHelpers?: (job: SamplingJob) => Drawer[];
  /** How long the rest must look likely to take for that. */
  helpAboveMs?: number;
  onProgress?: (done: number, total: number) => void;
}

/** Hands out ranges of samples, and gathers them. A sample is the same whoever draws it. */
class SamplingRun {
  readonly job: SamplingJob;
  private readonly results: Analysis['results'];
  private readonly values: Float64Array[];
  private next = 0;
  private size = 1;
  private done = 0;
  private clipped = 0;
  private varied = false;

  constructor(
    project: Project,
    private readonly analysis: Analysis,
    private readonly onProgress?: SamplingOptions['onProgress'],
  ) {
    const { request } = analysis;
    const sampling = request.sampling!;
    this.results = analysis.results.filter((result) => result.function);
    if (this.results.length * sampling.samples > MOST_VALUES) {
      const most = Math.floor(MOST_VALUES / this.results.length);
      throw new ModelError(
        `For ${plural(this.results.length, 'result')}, at most ${plural(most, 'sample')} can be kept.`,
      );
    }
    this.job = { project, request, sampling, functions: this.results.map((result) => result.function!.parts) };
    this.values = this.results.map(() => new Float64Array(sampling.samples));
  }

  /** The samples that are still to be handed out. */
  get left(): number {
    return this.job.sampling.samples - this.next;
  }

  get msLeft(): number {
    return (this.left / this.size) * BATCH_MS;
  }

  take(): { from: number; to: number; gather: (batch: Batch) => void } {
    const [from, started] = [this.next, performance.now()];
    const to = (this.next = from + Math.min(this.size, this.left));
    const gather = ({ values, clipped, varied }: Batch): void => {
      values.forEach((each, index) => this.values[index].set(each, from));
      this.clipped += clipped;
      this.varied ||= varied;
      this.size = Math.ceil((to - from) * Math.min(BATCH_MS / (performance.now() - started), 8));
      this.onProgress?.((this.done += to - from), this.job.sampling.samples);
    };
    return { from, to, gather };
  }

  finish(): Analysis {
    const { analysis, clipped, job } = this;
    const spreads = new Map(this.results.map((result, index) => [result, spreadOf(this.values[index])]));
    const warnings = [
      clipped > 0 && {
        code: 'samples-clipped',
        message: `In ${clipped.toLocaleString('en')} of ${plural(job.sampling.samples, 'sample')}, a probability, rate or frequency fell outside its range, and was moved to the nearest end.`,
      },
      !this.varied &&
        spreads.size > 0 && {
          code: 'no-distributions',
          message: 'No number that these results rest on has a distribution, so every sample is the point value.',
        },
    ];
    return {
      ...analysis,
      sampling: job.sampling,
      results: analysis.results.map((result) => ({ ...result, function: undefined, uncertainty: spreads.get(result) })),
      diagnostics: [
        ...analysis.diagnostics,
        ...warnings.flatMap((warning) => (warning ? { severity: 'warning' as const, ...warning } : [])),
      ],
    };
  }
}

/** Adds their uncertainty to results that were solved with `request.sampling`. */
export async function sample(
  project: Project,
  analysis: Analysis,
  { startHelpers, helpAboveMs = 1500, onProgress }: SamplingOptions = {},
): Promise<Analysis> {
  const started = performance.now();
  const run = new SamplingRun(project, analysis, onProgress);
  const work = async (drawer: Drawer, until: () => boolean): Promise<void> => {
    while (run.left > 0 && !until()) {
      const { from, to, gather } = run.take();
      gather(await drawer.batch(from, to));
    }
  };
  const own = new Sampler(run.job);
  const long = (): boolean => performance.now() - started >= helpAboveMs / 5 && run.msLeft >= helpAboveMs;
  await work(own, () => startHelpers !== undefined && long());
  const helpers = run.left > 0 ? startHelpers!(run.job) : [];
  // This thread only hands out the work from here on: were it drawing too, it would keep the helpers waiting.
  await Promise.all(helpers.map((drawer) => work(drawer, () => false)));
  return { ...run.finish(), seconds: analysis.seconds + (performance.now() - started) / 1000 };
}
