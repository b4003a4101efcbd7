// The risk figures and the verdicts on criteria, which the page works out from the last run.
import type { Project } from '../../model/core/project';
import { assess, type Assessment } from '../../risk/assess';
import { useProject } from './document';
import { useRun, type Run } from './results';

export interface RunAssessment extends Assessment {
  run: Run;
  /** The version of the project that was assessed. */
  project: Project;
  stale: boolean;
}

const lastAssessments = new WeakMap<Run, RunAssessment>();

/** `project` is undefined once the run is stale. The run's last assessment is then kept, and marked as stale. */
function assessmentOf(run: Run, project: Project | undefined): RunAssessment {
  const [last, stale] = [lastAssessments.get(run), project === undefined];
  const assessed = project ?? last?.project ?? run.project;
  if (last?.project !== assessed)
    lastAssessments.set(run, { ...assess(assessed, run.request, run.rows), run, project: assessed, stale });
  else if (last.stale !== stale) lastAssessments.set(run, { ...last, stale });
  return lastAssessments.get(run)!;
}

/**
 * The assessment of the last run, unless it is not `wanted`. While all the run's results are current, an edited
 * criterion is judged without a new run.
 */
export function useAssessment(wanted = true): RunAssessment | undefined {
  const { run, fresh } = useRun();
  const project = useProject();
  return run && wanted ? assessmentOf(run, fresh.all ? project : undefined) : undefined;
}

/** The assessment, but only if the project has criteria, since assessing a large model takes time. */
export function useVerdicts(): RunAssessment | undefined {
  return useAssessment(Object.keys(useProject().criteria).length > 0);
}
