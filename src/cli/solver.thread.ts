import { workerData } from 'node:worker_threads';
import { expose, type Endpoint } from 'comlink';
import { compile, solveSlice } from '../engine/run/analyse';
import type { SliceResults } from '../engine/run/slice-results';
import type { Slice } from '../engine/run/slices';
import type { Project } from '../model/core/project';
import type { Request } from '../model/analysis/request';
import { folderStore } from './cache';

const solver = {
  solve(project: Project, request: Request, slice: Slice, cache: string | undefined): SliceResults {
    const options = { slice, store: cache === undefined ? undefined : folderStore(cache) };
    return solveSlice(project, compile(project, request, options), options);
  },
};

export type SolverThread = typeof solver;

expose(solver, (workerData as { port: Endpoint }).port);
