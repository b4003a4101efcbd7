// The errors and warnings of the model and of the last run.
import { create } from 'zustand';
import type { Diagnostic } from '../../../model/checks/diagnostic';
import { isEmptyTree } from '../../../model/core/gates';
import type { Project } from '../../../model/core/project';
import { useProject } from '../../state/document';
import { useRun } from '../../state/results';

/** The problems that can be found without solving. The panel's badge, which is always shown, updates them. */
export const useModelProblems = create<Diagnostic[]>(() => []);

/** A current run has found every problem. Without one, only those that show without solving are known. */
export function useProblems(): readonly Diagnostic[] {
  const project = useProject();
  const { run, fresh } = useRun();
  const found = useModelProblems();
  if (!run || !fresh.all) return found;
  if (run.project === project) return run.diagnostics;
  // Editing a criterion, a sweep or a cost leaves the run current, but can change the problems that concern them.
  const solved = run.diagnostics.filter(({ withoutSolving }) => !withoutSolving);
  // Errors come first, since "error" sorts before "warning".
  return [...found, ...solved].toSorted((a, b) => a.severity.localeCompare(b.severity));
}

/** A fault tree that was just made has no inputs yet. The editor shows that as what to do next, and not as an error. */
export function isNextStep(project: Project, { code, place }: Diagnostic): boolean {
  return code === 'gate-incomplete' && isEmptyTree(project, place!);
}
