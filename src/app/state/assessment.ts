import type { Project } from '../../model/core/project';
import { assess, type Assessment } from '../../risk/assess';
import { useProject } from './document';
import { useRun, type Run } from './results';

export interface RunAssessment extends Assessment {
  run: Run;
  /** The project that the figures are of. */
  project: Project;
  stale: boolean;
}

/** By run: its last assessment. */
const latest = new WeakMap<Run, RunAssessment>();

/** Without a `project`, the model has moved on, and what was last said of the run stays. */
function assessmentOf(run: Run, project: Project | undefined): RunAssessment {
  const [last, stale] = [latest.get(run), project === undefined];
  const assessed = project ?? last?.project ?? run.project;
  if (last?.project !== assessed)
    latest.set(run, { ...assess(assessed, run.request, run.rows), run, project: assessed, stale });
  else if (last.stale !== stale) latest.set(run, { ...last, stale });
  return latest.get(run)!;
}

/** While the run is current, a changed criterion is judged at once, with no new run. */
export function useAssessment(wanted = true): RunAssessment | undefined {
  const { run, fresh } = useRun();
  const project = useProject();
  return run && wanted ? assessmentOf(run, fresh.all ? project : undefined) : undefined;
}

/** Only where there are criteria, since a large model would otherwise be assessed for nothing. */
export function useVerdicts(): RunAssessment | undefined {
  return useAssessment(Object.keys(useProject().criteria).length > 0);
}
