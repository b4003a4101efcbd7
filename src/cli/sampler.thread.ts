import { workerData } from 'node:worker_threads';
import { expose, type Endpoint } from 'comlink';
import { Sampler, type SamplingJob } from '../engine/uncertainty/sampler';

const { job, port } = workerData as { job: SamplingJob; port: Endpoint };
expose(new Sampler(job), port);
