// Compares the results that an imported model's own tool stored in its files with those that Branchpoint finds under
// the same settings.
import { resultKey, type ResultRow } from '../engine/types/results';
import type { Request } from '../model/analysis/request';
import { groupBy } from '../model/base/maps';
import type { ImportReport } from '../model/checks/import-findings';
import { locate } from '../model/core/places';
import type { Project } from '../model/core/project';

export type Stored = NonNullable<ImportReport['stored']>;
type StoredResult = Stored['results'][number];

/**
 * The relative difference that counts as agreement. SAPHIRE stores only four digits of each result and of each input.
 */
export const TOLERANCE = 0.005;

export interface ComparedResult {
  theirs: StoredResult;
  ours: ResultRow;
  /** Ours less theirs. It is NaN if ours has no value. */
  difference: number;
  /** The values are within the tolerance, and the numbers of cutsets are equal where both are known. */
  agrees: boolean;
}

/** The stored results whose sequence or gate the project still has. */
export function remainingResults(project: Project, { results }: Stored): StoredResult[] {
  return results.filter(({ target, initiator }) => {
    if (initiator !== undefined && !(initiator in project.initiatingEvents)) return false;
    const found = locate(project, target);
    return found?.kind === 'branch' ? !found.place.branch.fork : target in project.gates;
  });
}

/** One request for each cutoff that the other tool used. */
export function storedRequests(project: Project, stored: Stored): Request[] {
  const groups = groupBy(remainingResults(project, stored), ({ cutoff }) => cutoff ?? stored.cutoff ?? 0);
  return [...groups].map(([cutoff, results]) => ({
    targets: results.map(({ target }) => target),
    settings: { success: stored.success, cutoff, time: 'mean' },
  }));
}

/** Results that disagree come first, from the largest difference down. A result that is not in `rows` is left out. */
export function compareStored({ results }: Stored, rows: readonly ResultRow[]): ComparedResult[] {
  const byKey = new Map(rows.map((row) => [resultKey(row), row]));
  const size = ({ difference }: ComparedResult): number => Math.abs(Number.isNaN(difference) ? Infinity : difference);
  return results
    .flatMap((theirs): ComparedResult[] => {
      const initiator = theirs.initiator === undefined ? undefined : { id: theirs.initiator, name: '' };
      const ours = byKey.get(resultKey({ target: theirs.target, initiator }));
      if (!ours) return [];
      const difference = ours.value - theirs.value;
      const sameCount = (theirs.cutsetCount ?? ours.cutsetCount) === ours.cutsetCount;
      return [{ theirs, ours, difference, agrees: sameCount && Math.abs(difference) <= TOLERANCE * theirs.value }];
    })
    .toSorted((a, b) => Number(a.agrees) - Number(b.agrees) || size(b) - size(a) || 0);
}
