// A thread starts here, and loads its own file with the stored bytecode.
import { workerData } from 'node:worker_threads';
import { load } from './bytecode';

load((workerData as { path: string }).path);
