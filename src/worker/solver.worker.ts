// Holds nothing between runs, so Cancel can end it at any moment.
import { expose } from 'comlink';
import { analyse, type Progress } from '../engine/analyse';
import type { Analysis } from '../engine/results';
import type { Project } from '../model/project';
import type { Request } from '../model/request';

const PROGRESS_INTERVAL_MS = 80;

const solver = {
  solve(project: Project, request: Request, onProgress: (progress: Progress) => void): Analysis {
    let reported = -Infinity;
    return analyse(project, request, {
      onProgress: (progress) => {
        if (performance.now() - reported < PROGRESS_INTERVAL_MS) return;
        reported = performance.now();
        onProgress(progress);
      },
    });
  },
};

export type SolverService = typeof solver;

expose(solver);
