// The tables of results, and of their cutsets, importance and uncertainty.
import type { BranchImportance, Result, ResultRow } from '../../engine/types/results';
import { textColumn } from '../../formats/columns/column';
import { CUTSET, cutsetColumns } from '../../formats/columns/cutsets';
import { BRANCH, IMPORTANCE } from '../../formats/columns/importance';
import { RESULT } from '../../formats/columns/results';
import { POINT_VALUE, SAMPLE_METHOD, STATISTICS } from '../../formats/columns/uncertainty';
import { methodOf } from '../../formats/labels/results';
import type { ListedCutset } from '../../formats/results/cutset-list';
import { formatCount } from '../../model/base/format-number';
import { withCommonCauses } from '../../model/numbers/common-cause';
import { describeSequences, findBranch } from '../../model/core/event-tree';
import type { Project } from '../../model/core/project';
import { resultTitle, UNIT_NAMES } from '../../risk/figures';
import { tableOf, type DataTable } from './data-table';

/** A result with its importance or its uncertainty, and without its cutsets. */
export type Measured = ResultRow & Pick<Result, 'importance' | 'groupImportance' | 'branchImportance' | 'uncertainty'>;

export function aboutResult(row: ResultRow): DataTable['about'] {
  return { Method: methodOf(row), Unit: UNIT_NAMES[row.unit], Result: resultTitle(row) };
}

export function cutsetTable(result: ResultRow, cutsets: readonly ListedCutset[]): DataTable {
  const { value, share, members } = cutsetColumns(result);
  const title =
    result.cutsetCount > cutsets.length
      ? `The largest ${cutsets.length} of ${formatCount(result.cutsetCount)} minimal cutsets`
      : 'All minimal cutsets';
  return tableOf(title, cutsets, [value, share, CUTSET.initiator, members]);
}

export function importanceTable(project: Project, result: Measured): DataTable {
  const { events } = withCommonCauses(project);
  return tableOf(
    'Importance',
    result.importance ?? [],
    [...Object.values(IMPORTANCE), textColumn('Description', ({ event }) => events[event.id]?.label)],
    aboutResult(result),
    ({ event }) => ({ target: event.id }),
  );
}

/** Given the project, it also says which sequences each branch leads to, for a reader who cannot click on a row. */
export function branchTable(result: Measured, project?: Project): DataTable {
  const { heading, state, share, fraction, eventTree, fork } = BRANCH;
  const leadsTo = textColumn<BranchImportance>('Leads to', ({ branch }) => {
    const place = project && findBranch(project, branch);
    return place && describeSequences(place);
  });
  const columns = [heading, state, share, fraction, eventTree, fork, leadsTo];
  const rows = result.branchImportance ?? [];
  return tableOf('Branches', rows, columns, aboutResult(result), ({ branch }) => ({ target: branch }));
}

export function uncertaintyTable(results: readonly Measured[], sampling: string): DataTable {
  const sampled = results.filter(({ uncertainty }) => uncertainty);
  const columns = [RESULT.title, POINT_VALUE, ...STATISTICS, { ...RESULT.unit, joined: false }, SAMPLE_METHOD];
  return tableOf('Uncertainty', sampled, columns, { 'Estimated from': sampling }, (result) => result);
}
