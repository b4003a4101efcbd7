// While a run goes on after a change of event probabilities, the largest cutsets can be listed from the run before it.
import { compile } from '../engine/run/analyse';
import { probabilityChange, withNewProbabilities, type ProbabilityChange } from '../engine/run/probability-change';
import type { CutsetGroup } from '../engine/types/results';
import { cutsetLister, take, type ListedCutset } from '../formats/results/cutset-list';
import type { Request } from '../model/analysis/request';
import type { Project } from '../model/core/project';
import type { FinishedRun } from './finished-run';

export interface EarlyList {
  /** The largest cutsets. None that is larger than the last of them is missing. */
  rows: ListedCutset[];
  /** Whether the result has no other cutsets within the limits. */
  isWhole: boolean;
}

export class EarlyCutsets {
  /** The short lists that the solvers have found again, by `resultKey`. */
  readonly solved = new Map<string, CutsetGroup[]>();
  private prepared?: { change?: ProbabilityChange; list: ReturnType<typeof cutsetLister> };

  constructor(
    private readonly before: FinishedRun,
    private readonly project: Project,
    private readonly request: Request,
  ) {}

  /** At most `count` cutsets of a result. It returns undefined if nothing can be said until the run ends. */
  of(key: string, count: number): EarlyList | undefined {
    const { before, project, request } = this;
    const { change, list } = (this.prepared ??= {
      change: probabilityChange(
        compile(before.project, before.analysis.request, {}).model,
        compile(project, request, {}).model,
      ),
      list: cutsetLister(project),
    });
    const result = before.results.get(key);
    // A result that was bounded or had no number did not have all its cutsets.
    if (!change || change.completeAbove === Infinity || result?.method !== 'exact' || Number.isNaN(result.value))
      return undefined;
    const solved = this.solved.get(key);
    const least = solved ? 0 : change.completeAbove;
    const rows: ListedCutset[] = [];
    for (const cutset of take(list({ ...result, groups: solved ?? withNewProbabilities(result, change) }), count)) {
      if (cutset.value < least) break;
      rows.push(cutset);
    }
    const isComplete = solved !== undefined || change.completeAbove <= (before.analysis.settings.cutoff ?? 0);
    return rows.length > 0 || isComplete ? { rows, isWhole: isComplete && rows.length < count } : undefined;
  }
}
