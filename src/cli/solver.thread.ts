// A thread that solves one slice of a large run: its share of the initiating events and gates.
import { workerData } from 'node:worker_threads';
import { expose, type Endpoint } from 'comlink';
import { sliceSolver, type SolverSetup } from './slice-solver';
import { tuneCompiler } from './tune-compiler';

const { data, port } = workerData as { data: SolverSetup; port: Endpoint };

tuneCompiler();
expose(sliceSolver(data), port);
