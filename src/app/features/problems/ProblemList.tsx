// The list of the Problems panel: next steps, errors and warnings, and then the warnings that have been accepted.
// An acceptance has lapsed if its warning has changed since, and the warning then counts as open again.
import { ArrowRight, CircleCheck, CircleX, History, TriangleAlert } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import {
  describeLapse,
  reviewWarnings,
  type Acceptance,
  type ReviewedDiagnostic,
} from '../../../model/checks/acceptance';
import { isError } from '../../../model/checks/diagnostic';
import { acceptWarning } from '../../../model/edits/acceptance';
import { deleteElement } from '../../../model/edits/delete';
import { CommandButton } from '../../kit/CommandMenu';
import type { FieldsProps } from '../../kit/feature';
import { GoTo } from '../../kit/fields/GoTo';
import { edit, useProject } from '../../state/document';
import { useRun } from '../../state/results';
import { Action } from '../../ui/controls';
import { HelpLink } from '../../ui/help';
import { ask } from '../../ui/overlay';
import { isNextStep, useProblems } from './problems';
import './problems.css';

const MAX_SHOWN = 500;

function askForReason(warning: ReviewedDiagnostic): void {
  ask({
    title: 'Why is this warning acceptable?',
    initial: (warning.accepted ?? warning.lapsed)?.reason,
    placeholder: 'The reason, which the report prints',
    hint: `${warning.message} Accepting it changes no number and no verdict.`,
    // As an option, it also takes unchanged text, since a lapsed acceptance may be renewed with the same reason.
    options: (reason) => [
      {
        label: 'Accept the warning',
        run: () => edit('Accept a warning', (draft) => acceptWarning(draft, warning, reason)),
      },
    ],
  });
}

function Withdraw({ acceptance: { id, message } }: { acceptance: Acceptance }): ReactNode {
  return (
    <Action onClick={() => edit('Withdraw an acceptance', (draft) => deleteElement(draft, id))}>
      Withdraw<span className="unseen"> the acceptance of: {message}</span>
    </Action>
  );
}

function NextStep({ gate }: { gate: string }): ReactNode {
  const name = useProject().gates[gate]?.name;
  return (
    <li className="calm">
      <ArrowRight aria-hidden />
      <GoTo to={{ id: gate }}>
        Next step: add an event or a gate to the fault tree {name}. Until then, nothing that uses it has a result.
      </GoTo>
    </li>
  );
}

function Problem({ problem }: { problem: ReviewedDiagnostic }): ReactNode {
  const { severity, message, code, place, accepted, lapsed } = problem;
  const acceptance = accepted ?? lapsed;
  return (
    <li className={accepted ? 'calm' : severity}>
      {isError(problem) && <CircleX role="img" aria-label="Error" />}
      {!isError(problem) && !accepted && <TriangleAlert role="img" aria-label="Warning" />}
      {accepted && <CircleCheck role="img" aria-label="Accepted warning" />}
      <div className="grow">
        {place === undefined ? message : <GoTo to={{ id: place }}>{message}</GoTo>}
        {accepted && <p className="hint">Accepted because: {accepted.reason}</p>}
        {lapsed && <p className="lapsed">{describeLapse(lapsed)}</p>}
      </div>
      {code === 'mean-of-tested' && (
        <CommandButton id="time-average" optional>
          Use the time average
        </CommandButton>
      )}
      {!isError(problem) && (
        <Action onClick={() => askForReason(problem)}>{accepted ? 'Change the reason…' : 'Accept…'}</Action>
      )}
      {acceptance && <Withdraw acceptance={acceptance} />}
      <code>{code}</code>
      <HelpLink topic={`code:${code}`} about={`this ${severity}`} />
    </li>
  );
}

/**
 * An acceptance whose warning is not among the problems. Some warnings arise only in a run, so whether it has lapsed is
 * known only if a current run has `checked` the model.
 */
function Unmatched({ acceptance, checked }: { acceptance: Acceptance; checked: boolean }): ReactNode {
  return (
    <li className="calm">
      <History aria-hidden />
      <span className="grow">
        {checked
          ? describeLapse(acceptance, true)
          : `Quantify to see whether this accepted warning still arises: ${acceptance.message}`}
      </span>
      <Withdraw acceptance={acceptance} />
    </li>
  );
}

export function ProblemList(): ReactNode {
  const project = useProject();
  const found = useProblems();
  const { fresh } = useRun();
  const { diagnostics, unmatched } = useMemo(() => reviewWarnings(project, found), [project, found]);
  const unchecked = !fresh.all && 'The forks are checked when the model is quantified.';
  if (diagnostics.length + unmatched.length === 0) return <p className="empty">No problems were found. {unchecked}</p>;
  const open = diagnostics.filter(({ accepted }) => !accepted);
  return (
    <ul className="problems" aria-label="Problems">
      {[...open.slice(0, MAX_SHOWN), ...diagnostics.filter(({ accepted }) => accepted)].map((problem) =>
        isNextStep(project, problem) ? (
          <NextStep key={problem.message} gate={problem.place!} />
        ) : (
          <Problem key={problem.message} problem={problem} />
        ),
      )}
      {unmatched.map((acceptance) => (
        <Unmatched key={acceptance.id} acceptance={acceptance} checked={fresh.all} />
      ))}
      {open.length > MAX_SHOWN && <li>and {open.length - MAX_SHOWN} more</li>}
    </ul>
  );
}

export function AcceptanceFields({ element }: FieldsProps<'acceptedWarnings'>): ReactNode {
  return (
    <>
      <p>{element.message}</p>
      <p className="hint">Accepted because: {element.reason}</p>
    </>
  );
}
