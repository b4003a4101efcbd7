// Draws batches of samples for the study worker.
import { expose } from 'comlink';
import { Sampler, type Batch, type SamplingJob } from '../engine/measures/sampler';

let sampler: Sampler;

const service = {
  load(job: SamplingJob): void {
    sampler = new Sampler(job);
  },

  batch(from: number, to: number): Batch {
    return sampler.batch(from, to);
  },
};

export type SamplerService = typeof service;

expose(service);
