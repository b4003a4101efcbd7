import { compile, solveSlice, type AnalysisOptions } from '../engine/run/analyse';
import type { SliceResults } from '../engine/run/slice-results';
import { Workbench } from '../engine/run/workbench';
import type { Request } from '../model/analysis/request';
import type { Project } from '../model/core/project';
import { folderStore } from './cache';

export interface SolverSetup {
  /** The folder of `--cache`. */
  cache?: string;
  /** Whether more requests will follow the first, so that its diagrams are worth keeping. */
  keepsDiagrams?: boolean;
}

/** Solves one slice of a run, which is one thread's share of its initiating events and gates. */
export type SliceSolver = (project: Project, request: Request, options: AnalysisOptions) => SliceResults;

/** Makes the solver of one thread. */
export function sliceSolver({ cache, keepsDiagrams }: SolverSetup): SliceSolver {
  const store = cache === undefined ? undefined : folderStore(cache);
  if (!keepsDiagrams)
    return (project, request, options) => solveSlice(project, compile(project, request, { store }), options);
  // A workbench keeps results and decision diagrams from one request to the next.
  const workbench = new Workbench(store);
  return workbench.solveSlice.bind(workbench);
}
