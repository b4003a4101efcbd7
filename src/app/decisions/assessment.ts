import { cached, perObject } from '../../model/maps';
import type { Project } from '../../model/project';
import { assess, type Assessment } from '../../risk/assess';
import { useProject } from '../store/document';
import { useRun, type Run } from '../store/results';

export interface Assessed extends Assessment {
  run: Run;
  /** The project that the figures are of. */
  project: Project;
  stale: boolean;
}

const known = perObject<Run, WeakMap<Project, Assessed>>(() => new WeakMap());
const staleOf = perObject((run: Run) => assessRun(run, run.project, true));

function assessRun(run: Run, project: Project, stale: boolean): Assessed {
  return { ...assess(project, run.request, run.rows), run, project, stale };
}

/** While the run is current, a changed criterion is judged at once, with no new run. */
export function useAssessment(wanted = true): Assessed | undefined {
  const { run, fresh } = useRun();
  const project = useProject();
  if (!run || !wanted) return undefined;
  return fresh.all ? cached(known(run), project, () => assessRun(run, project, false)) : staleOf(run);
}

/** Only where there are criteria, since a large model would otherwise be assessed for nothing. */
export function useVerdicts(): Assessed | undefined {
  return useAssessment(Object.keys(useProject().criteria).length > 0);
}
