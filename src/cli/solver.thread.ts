// A thread that solves one slice of a large run.
import { workerData } from 'node:worker_threads';
import { expose, type Endpoint } from 'comlink';
import { sliceSolver, type SolverSetup } from './slice-solver';

const { data, port } = workerData as { data: SolverSetup; port: Endpoint };

expose(sliceSolver(data), port);
