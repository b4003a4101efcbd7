// The studies of the changes between two versions. The study worker loads them on demand, since they need zod.
import { VersionSolver } from '../engine/run/version-solver';
import type { Workbench } from '../engine/run/workbench';
import type { Analysis } from '../engine/types/results';
import type { Request } from '../model/analysis/request';
import type { Project } from '../model/core/project';
import type { Change } from '../model/versions/change';
import { compareVersions } from '../model/versions/compare-versions';
import { contributorsOf, type Contributors } from '../report/changes/contributors';
import { explain, type Explanation, type Question } from '../risk/effects';

export interface OldVersion {
  project: Project;
  related: boolean;
}

type Analyse = (project: Project, request: Request) => Analysis;

export function explainChanges(
  old: OldVersion,
  project: Project,
  question: Question,
  workbench: Workbench,
  onProgress: (doing: string, done: number, total: number) => void,
): { changes: Change[]; explanation: Explanation } {
  const compared = compareVersions(old.project, project, old.related);
  const { values } = new VersionSolver(compared.before, compared.after, workbench);
  const explanation = explain(compared, question, values, (done, total) =>
    onProgress('Finding the effects', done, total),
  );
  return { changes: compared.changes, explanation };
}

export function findContributors(
  old: OldVersion,
  project: Project,
  question: Question,
  analyse: Analyse,
): Contributors {
  return contributorsOf(compareVersions(old.project, project, old.related), question, analyse);
}
