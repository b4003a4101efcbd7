import { withCommonCauses } from '../../model/numbers/common-cause';
import { uncertaintyOf } from '../../model/numbers/distributions';
import { reachable } from '../../model/base/graph';
import { ModelError } from '../../model/base/model-error';
import { describe } from '../../model/core/places';
import type { Project } from '../../model/core/project';
import { valuesOf, type Request } from '../../model/analysis/request';
import type { BasicEvent, Id, Sampling } from '../../model/kinds/types';
import { usedBy } from '../../model/core/usage';
import { Evaluation } from '../functions/evaluation';
import { Forks } from '../functions/forks';
import type { Part } from '../functions/types';
import { SampledValues } from './sampled-values';

/** All that a worker needs to draw any of the samples. It is plain data. */
export interface SamplingJob {
  project: Project;
  request: Request;
  sampling: Sampling;
  /** For each result. */
  functions: Part[][];
}

export interface Batch {
  /** For each result, its value in each sample. */
  values: Float64Array[];
  /** The samples in which a number was outside its range. */
  clipped: number;
  /** Whether any number that the results rest on has a distribution. */
  varied: boolean;
}

/** The elements whose number differs from sample to sample. */
function varyingIn(project: Project, request: Request): Set<Id> {
  const ids = [project.parameters, project.events, project.initiatingEvents].flatMap((each) => Object.keys(each));
  const overridden = Object.keys(project.cases[request.case ?? '']?.parameters ?? {});
  return reachable([...ids.filter((id) => uncertaintyOf(project, request, id)), ...overridden], (id) =>
    id in project.parameters ? usedBy(project, id) : [],
  );
}

export class Sampler {
  private readonly values: SampledValues;
  private readonly evaluation: Evaluation;

  constructor(private readonly job: SamplingJob) {
    const project = withCommonCauses(job.project);
    const values = (this.values = new SampledValues(project, job.request, job.sampling));
    const varying = varyingIn(project, job.request);
    const forks = new Forks(project, valuesOf(project, job.request));
    const placed = <T>(id: Id, compute: () => T): T => {
      try {
        return compute();
      } catch (error) {
        throw error instanceof ModelError
          ? new ModelError(`a sample fails at ${describe(project, id)}: ${error.message}`)
          : error;
      }
    };
    const drawerOf = (id: Id): (() => number) =>
      id in project.events
        ? values.drawerOf(project.events[id] as BasicEvent)
        : () => values.frequency(project.initiatingEvents[id]) ?? 1;
    const drawn = new Map([...varying].map((id) => [id, { sample: -1, value: NaN, draw: drawerOf(id) }]));
    const numberOf = (id: Id, solved: number): number => {
      const last = drawn.get(id);
      if (!last) return solved;
      if (last.sample !== values.sample) last.value = placed(id, last.draw);
      last.sample = values.sample;
      return last.value;
    };
    this.evaluation = new Evaluation({
      event: numberOf,
      frequency: numberOf,
      fractions: (fork, valueOf) => placed(fork.fork, () => forks.fractions(fork, values, valueOf)),
    });
  }

  /** The samples from `from` up to `to`, without it. */
  batch(from: number, to: number): Batch {
    const { values, evaluation, job } = this;
    const results = job.functions.map(() => new Float64Array(to - from));
    let clipped = 0;
    for (let sample = from; sample < to; sample++) {
      values.turnTo(sample);
      evaluation.forget();
      job.functions.forEach((parts, index) => (results[index][sample - from] = evaluation.valueOf(parts)));
      if (values.clipped) clipped++;
    }
    return { values: results, clipped, varied: values.varied };
  }
}
