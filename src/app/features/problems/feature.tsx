// The Problems panel, which lists the errors and warnings of the model and of the last run.
import { CircleX, TriangleAlert } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { create } from 'zustand';
import { isError, type Diagnostic } from '../../../model/checks/diagnostic';
import type { Feature } from '../../kit/feature';
import { reveal } from '../../kit/navigation';
import { useCaseModel } from '../../state/case-model';
import { useProject } from '../../state/document';
import { useRun } from '../../state/results';
import { guard } from '../../ui/notices';
import { CommandButton } from '../../kit/CommandMenu';
import { HelpLink } from '../../ui/help';

const PAUSE_MS = 120;
const MAX_SHOWN = 500;

/** The problems that show without solving. The badge, which is always on the screen, keeps them up to date. */
const useModelProblems = create<Diagnostic[]>(() => []);

/** A current run has found every problem. Without one, only those that show without solving are known. */
function useProblems(): readonly Diagnostic[] {
  const project = useProject();
  const { run, fresh } = useRun();
  const found = useModelProblems();
  if (!run || !fresh.all) return found;
  if (run.project === project) return run.diagnostics;
  // Editing a criterion, a sweep or a cost leaves the run current, but can change the problems that concern them.
  const solved = run.diagnostics.filter(({ withoutSolving }) => !withoutSolving);
  return [...found, ...solved].toSorted((a, b) => a.severity.localeCompare(b.severity));
}

function ProblemCount(): ReactNode {
  const project = useProject();
  const { values } = useCaseModel();
  const problems = useProblems();
  useEffect(() => {
    let wanted = true;
    const check = async (): Promise<void> => {
      const { diagnose } = await import('../../../model/checks/diagnose');
      if (wanted) useModelProblems.setState(diagnose(project, values), true);
    };
    // Checking a large model takes time, so it waits for a pause in the editing.
    const timer = setTimeout(() => guard(check), PAUSE_MS);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [project, values]);
  // The next project must not start with the problems of this one.
  useEffect(() => () => useModelProblems.setState([], true), []);
  const tone = problems.some(isError) ? 'error' : 'stale';
  return problems.length > 0 && <b className={`badge ${tone}`}>{problems.length}</b>;
}

function ProblemList(): ReactNode {
  const problems = useProblems();
  const { fresh } = useRun();
  const unchecked = !fresh.all && 'The forks are checked when the model is quantified.';
  if (problems.length === 0) return <p className="empty">Nothing is missing. {unchecked}</p>;
  return (
    <ul className="problems" aria-label="Problems">
      {problems.slice(0, MAX_SHOWN).map(({ severity, message, code, place }) => (
        <li key={message} className={severity}>
          {severity === 'error' ? (
            <CircleX role="img" aria-label="Error" />
          ) : (
            <TriangleAlert role="img" aria-label="Warning" />
          )}
          {place === undefined ? (
            <span className="grow">{message}</span>
          ) : (
            <button type="button" className="link" onClick={() => reveal({ id: place })}>
              {message}
            </button>
          )}
          {code === 'mean-of-tested' && (
            <CommandButton id="time-average" optional>
              Use the time average
            </CommandButton>
          )}
          <code>{code}</code>
          <HelpLink topic={`code:${code}`} about={`this ${severity}`} />
        </li>
      ))}
      {problems.length > MAX_SHOWN && <li>and {problems.length - MAX_SHOWN} more</li>}
    </ul>
  );
}

export const problemList = {
  resultPanels: { problems: { title: 'Problems', Panel: ProblemList, Badge: ProblemCount } },
} satisfies Feature;
