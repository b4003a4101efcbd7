import { ModelError } from '../base/model-error';
import type { ReviewedDiagnostic } from '../checks/acceptance';
import { isError } from '../checks/diagnostic';
import type { Project } from '../core/project';
import { addElement } from './elements';

/**
 * Accepts a warning as it reads now. An earlier acceptance of it is replaced, even one that has `lapsed` since the
 * wording changed.
 */
export function acceptWarning(draft: Project, warning: ReviewedDiagnostic, reason: string): void {
  if (isError(warning)) throw new ModelError('An error cannot be accepted.');
  if (reason.trim() === '') throw new ModelError('Give a reason. The report prints it beside the warning.');
  const fields = { code: warning.code, message: warning.message, reason: reason.trim() };
  const earlier = draft.acceptedWarnings[(warning.accepted ?? warning.lapsed)?.id ?? ''];
  if (earlier) Object.assign(earlier, fields);
  else addElement(draft, 'acceptedWarnings', fields);
}
