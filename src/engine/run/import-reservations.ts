// What an import left out or had to assume becomes a reservation on each result that depends on it. A reservation is a
// warning that a number may be wrong. These all set `mayBeHigh`, since the number may be too high as well as too low.
import { affectedBy, isAffected } from '../../model/analysis/affected';
import type { RouteContext } from '../../model/analysis/routes';
import { openFindings } from '../../model/checks/import-findings';
import type { Id } from '../../model/kinds/types';
import type { Result } from '../types/results';

export function withImportReservations(context: RouteContext, caseId: Id | undefined, results: Result[]): Result[] {
  // Findings that affect only the uncertainty, and no point value, are left out here.
  const findings = openFindings(context.project)
    .filter(({ finding }) => !finding.onlyWhenSampled)
    .map(({ finding, affects, warning: { code, message } }) => {
      const summary = finding.kind === 'assumed' ? 'the import made an assumption' : 'the import left something out';
      return { affected: affectedBy(context, affects), reservation: { code, message, summary, mayBeHigh: true } };
    });
  if (findings.length === 0) return results;
  return results.map((result) => {
    const own = findings.filter(({ affected }) => isAffected(affected, result.target, result.initiator?.id, caseId));
    if (own.length === 0) return result;
    return { ...result, reservations: [...(result.reservations ?? []), ...own.map(({ reservation }) => reservation)] };
  });
}
