import { CircleX, TriangleAlert } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { diagnose } from '../../../model/checks/diagnose';
import type { Diagnostic } from '../../../model/checks/diagnostic';
import { useProject } from '../../state/document';
import { reveal } from '../../kit/navigation';
import { useCaseModel } from '../../state/case-model';
import { useRun } from '../../state/results';

const PAUSE_MS = 120;
const MOST_SHOWN = 500;

/** A current run has them all. Otherwise they are those that show without solving, found once the typing pauses. */
export function useProblems(): readonly Diagnostic[] {
  const project = useProject();
  const { values } = useCaseModel();
  const { run, fresh } = useRun();
  const [found, setFound] = useState<Diagnostic[]>([]);
  useEffect(() => {
    const timer = setTimeout(() => setFound(diagnose(project, values)), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [project, values]);
  if (!run || !fresh.all) return found;
  if (run.project === project) return run.diagnostics;
  // An edit of a criterion, a sweep or a cost leaves the run current, but not what it said of those.
  const solved = run.diagnostics.filter(({ withoutSolving }) => !withoutSolving);
  return [...found, ...solved].toSorted((a, b) => a.severity.localeCompare(b.severity));
}

export function ProblemList({ problems }: { problems: readonly Diagnostic[] }): ReactNode {
  const { fresh } = useRun();
  const unchecked = !fresh.all && 'The forks are checked when the model is quantified.';
  if (problems.length === 0) return <p className="empty">Nothing is missing. {unchecked}</p>;
  return (
    <ul className="problems" aria-label="Problems">
      {problems.slice(0, MOST_SHOWN).map(({ severity, message, code, place }) => (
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
          <code>{code}</code>
        </li>
      ))}
      {problems.length > MOST_SHOWN && <li>and {problems.length - MOST_SHOWN} more</li>}
    </ul>
  );
}
