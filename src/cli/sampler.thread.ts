// A thread that evaluates batches of samples.
import { workerData } from 'node:worker_threads';
import { expose, type Endpoint } from 'comlink';
import { Sampler, type SamplingJob } from '../engine/measures/sampler';

const { data, port } = workerData as { data: SamplingJob; port: Endpoint };
expose(new Sampler(data), port);
