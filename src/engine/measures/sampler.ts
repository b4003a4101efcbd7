import { withCommonCauses } from '../../model/numbers/common-cause';
import { ModelError } from '../../model/base/model-error';
import { describe } from '../../model/core/places';
import type { Project } from '../../model/core/project';
import { settingsOf, uncertaintyOf, valuesOf, type Request } from '../../model/analysis/request';
import type { BasicEvent, Id, Sampling } from '../../model/kinds/types';
import { withUsersOfParameters } from '../../model/core/usage';
import { exclusiveGroupError } from '../../model/rules/exclusive';
import { Evaluation, type Numbers } from './evaluation';
import { ForkFractions } from './fork-fractions';
import type { Addend } from '../types/result-function';
import { SampledValues } from './sampled-values';
import { TimeEvaluation } from './time-evaluation';

/** All that a worker needs to draw any of the samples. It is plain data. */
export interface SamplingJob {
  project: Project;
  request: Request;
  sampling: Sampling;
  /**
   * For each result, its function of the model's numbers. That is a sum of addends, each a product of a frequency,
   * split fractions, and the probability of a BDD or the MCUB of some cutsets.
   */
  functions: Addend[][];
}

export interface Batch {
  /** For each result, its value in each sample. */
  values: Float64Array[];
  /** The number of samples in which a number was outside its range. */
  clipped: number;
  /** Whether any number that the results rest on has a distribution. */
  varied: boolean;
}

/** The elements whose number may differ from sample to sample. */
function varyingIn(project: Project, request: Request): Set<Id> {
  const ids = [project.parameters, project.events, project.initiatingEvents].flatMap((each) => Object.keys(each));
  // The case can give a parameter a formula of its own, which may use uncertain parameters.
  const overridden = Object.keys(project.cases[request.case ?? '']?.parameters ?? {});
  return withUsersOfParameters(project, [...ids.filter((id) => uncertaintyOf(project, request, id)), ...overridden]);
}

/** Draws samples of the model's uncertain numbers, and evaluates the results for each sample. */
export class Sampler {
  private readonly values: SampledValues;
  private readonly evaluation: Evaluation;
  /** Whether the members of an exclusive group add up to over 1 in this sample, and so are scaled down. */
  private readonly hasGroupOverOne: () => boolean;
  /** Under the setting `average`, each sample is a time average. */
  private readonly time?: TimeEvaluation;

  constructor(private readonly job: SamplingJob) {
    const project = withCommonCauses(job.project);
    const values = (this.values = new SampledValues(project, job.request, job.sampling));
    const varying = varyingIn(project, job.request);
    const forks = new ForkFractions(project, valuesOf(project, job.request));
    const namingErrors = <T>(id: Id, compute: () => T): T => {
      try {
        return compute();
      } catch (error) {
        throw error instanceof ModelError
          ? new ModelError(`a sample fails at ${describe(project, id)}: ${error.message}`)
          : error;
      }
    };
    // An initiating event with no frequency counts as 1, which makes its results conditional probabilities.
    const samplerOf = (id: Id): (() => number) =>
      id in project.events
        ? values.samplerOf(project.events[id] as BasicEvent)
        : () => values.frequency(project.initiatingEvents[id]) ?? 1;
    // Each number is drawn at most once in a sample, and only if a result asks for it. A number that does not vary
    // keeps `solved`, the value that the model was solved with.
    const drawn = new Map([...varying].map((id) => [id, { sample: -1, value: NaN, draw: samplerOf(id) }]));
    const numberOf = (id: Id, solved: number): number => {
      const last = drawn.get(id);
      if (!last) return solved;
      if (last.sample !== values.sample) last.value = namingErrors(id, last.draw);
      last.sample = values.sample;
      return last.value;
    };
    const numbers: Numbers = {
      event: numberOf,
      frequency: numberOf,
      // `fork.fork` is the id of the branch that forks. `valueOf` evaluates a result that a fraction takes by P().
      fractions: (fork, valueOf) => namingErrors(fork.fork, () => forks.fractions(fork, values, valueOf)),
    };
    this.evaluation = new Evaluation(numbers, { repeated: true });
    const groups = Object.values(project.exclusiveGroups).filter(({ members }) =>
      members.some((id) => varying.has(id)),
    );
    this.hasGroupOverOne = () => groups.some((group) => exclusiveGroupError(project, values, group) !== undefined);
    const { time, missionTime: end } = settingsOf(project, job.request);
    if (time === 'average')
      this.time = new TimeEvaluation({ project, values: valuesOf(project, job.request), end }, job.functions.flat(), {
        numbers,
      });
  }

  /** Evaluates the samples from `from` up to `to`, not including `to`. */
  batch(from: number, to: number): Batch {
    const { values, evaluation, time, job } = this;
    const results = job.functions.map(() => new Float64Array(to - from));
    let clipped = 0;
    for (let sample = from; sample < to; sample++) {
      values.moveToSample(sample);
      evaluation.numbersChanged();
      time?.timeline.load(values);
      const averages = time?.averages(job.functions);
      job.functions.forEach(
        (addends, index) => (results[index][sample - from] = averages?.[index] ?? evaluation.valueOf(addends)),
      );
      if (values.clipped || this.hasGroupOverOne()) clipped++;
    }
    return { values: results, clipped, varied: values.varied };
  }
}
