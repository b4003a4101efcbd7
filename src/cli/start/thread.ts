import { workerData } from 'node:worker_threads';
import { load } from './bytecode';

load((workerData as { path: string }).path);
