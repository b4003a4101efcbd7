// A thread starts here, and loads its own file with the V8 bytecode that the build has stored, to save compiling it.
import { workerData } from 'node:worker_threads';
import { load } from './bytecode';

load((workerData as { path: string }).path);
