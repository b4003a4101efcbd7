// An import report as plain data with names in place of ids, for the library and for `import-report --json`.
import type { ImportReport } from '../../model/checks/import-findings';
import { allSequences } from '../../model/core/event-tree';
import type { Project } from '../../model/core/project';
import { remainingResults, type ComparedResult } from '../../risk/stored-results';
import { shownFindings } from '../labels/import-report';
import type { ImportSummary } from './import-summary-type';

/** With `compared`, the stored results are in its order, and each has Branchpoint's beside it. */
export function importSummaryOf(
  project: Project,
  report: ImportReport,
  compared?: readonly ComparedResult[],
): ImportSummary {
  const { format, files, counts, stored } = report;
  const findings = shownFindings(project, report).map(({ finding, affected }) => {
    const { affects: _, ...fields } = finding;
    return { ...fields, ...(affected && { affects: affected }) };
  });
  const summary = structuredClone({ format, files, counts, findings });
  if (!stored) return summary;
  const sequences = new Map(allSequences(project).map((sequence) => [sequence.branch.id, sequence]));
  const pairs: (Partial<ComparedResult> & Pick<ComparedResult, 'theirs'>)[] =
    compared?.slice() ?? remainingResults(project, stored).map((theirs) => ({ theirs }));
  const results = pairs.map(({ theirs, ours, agrees }) => {
    const { target, initiator: _, ...numbers } = theirs;
    const sequence = sequences.get(target);
    return {
      ...(sequence ? { name: sequence.name, eventTree: sequence.tree.name } : { name: project.gates[target].name }),
      ...numbers,
      ...(ours && {
        branchpoint: { value: ours.value, method: ours.method, cutsetCount: ours.cutsetCount, agrees: agrees! },
      }),
    };
  });
  return { ...summary, stored: { ...stored, results } };
}
