// Finds how the changes between two versions of a project moved a result. The study worker loads this file on demand,
// since it needs zod.
import { VersionSolver } from '../engine/run/version-solver';
import type { Workbench } from '../engine/run/workbench';
import type { Project } from '../model/core/project';
import type { Change } from '../model/versions/change';
import { compareVersions } from '../model/versions/compare-versions';
import { contributorsOf, type Analyse, type Contributors } from '../report/changes/contributors';
import { explain, type Explanation, type Question } from '../risk/effects';

export interface OldVersion {
  project: Project;
  /** Whether it is an earlier state of the same project, so that elements can be matched by their ids. */
  related: boolean;
}

/** Lists the changes, and finds the effect of each on the result that `question` names. */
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

/** Finds the sequences and the cutsets whose values moved most. */
export function findContributors(
  old: OldVersion,
  project: Project,
  question: Question,
  analyse: Analyse,
): Contributors {
  return contributorsOf(compareVersions(old.project, project, old.related), question, analyse);
}
