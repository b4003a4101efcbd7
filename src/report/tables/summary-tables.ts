// The tables that sum up a total, and that of the importance of event groups.
import type { ResultRow } from '../../engine/types/results';
import { textColumn } from '../../formats/columns/column';
import { GROUP_IMPORTANCE, SCREENING_KEY } from '../../formats/columns/group-importance';
import { contributorColumns, sequenceShareColumns } from '../../formats/columns/summary';
import { methodOf } from '../../formats/labels/results';
import { describeMembership } from '../../model/analysis/event-groups';
import { listNames } from '../../model/base/names';
import type { Project } from '../../model/core/project';
import { leadingSequences, type Contributor } from '../../risk/summary';
import { tableOf, type DataTable } from './data-table';
import { aboutResult, type Measured } from './result-tables';

/**
 * Warns of a conditional probability above 1. An MCUB adds lists of cutsets that can overlap, so it can pass 1 where
 * failures are likely.
 */
export function cautionAbout(contributors: readonly Contributor[]): string | undefined {
  const names = contributors.flatMap(({ name, conditional }) => (conditional > 1 + 1e-9 ? name : []));
  if (names.length === 0) return undefined;
  return `The conditional probability is above 1 for ${listNames(names, 4)}, so the MCUB overstates the result there. The exact success treatment does not.`;
}

export function contributorTable(total: ResultRow, contributors: readonly Contributor[], byHazard: boolean): DataTable {
  return tableOf(
    `${total.name} by ${byHazard ? 'hazard' : 'initiating event'}`,
    contributors,
    contributorColumns(byHazard),
    { Method: methodOf(total), Unit: 'per year, apart from the conditional probability' },
  );
}

export function leadingSequenceTable(total: ResultRow, rows: readonly ResultRow[]): DataTable {
  const about = { Method: methodOf(total) };
  return tableOf(
    `Leading sequences of ${total.name}`,
    leadingSequences(total, rows),
    sequenceShareColumns(total),
    about,
  );
}

export function groupImportanceTable(project: Project, result: Measured): DataTable {
  const membership = (id: string): string =>
    id in project.eventGroups ? describeMembership(project.eventGroups[id]) : '';
  return tableOf(
    'Importance of groups',
    result.groupImportance ?? [],
    [...GROUP_IMPORTANCE, textColumn('Members', ({ group }) => membership(group.id))],
    { ...aboutResult(result), Screening: SCREENING_KEY },
    ({ group }) => ({ target: group.id }),
  );
}
