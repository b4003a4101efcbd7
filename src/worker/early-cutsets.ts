// After a change of event probabilities alone, the last run's cutsets are ranked by the new probabilities. The largest
// of them can then be listed early, while the new run is still under way.
import { compile } from '../engine/run/analyse';
import { LARGEST_CUTSETS, type ShortLists } from '../engine/run/early-values';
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
  /**
   * The new cutsets of some sequences, by `resultKey`. The solvers search a sequence again at once if its old list is
   * short, which means that it cannot be sure of the `LARGEST_CUTSETS` largest.
   */
  private readonly searchedAgain = new Map<string, CutsetGroup[]>();
  /** Each of these resumes a call of `whenReady`. */
  private readonly waiting: (() => void)[] = [];
  private hasEnded = false;
  private prepared?: { change?: ProbabilityChange; list: ReturnType<typeof cutsetLister> };

  constructor(
    private readonly lastRun: FinishedRun,
    private readonly project: Project,
    private readonly request: Request,
  ) {}

  add(lists: ShortLists): void {
    for (const [key, groups] of lists) this.searchedAgain.set(key, groups);
    if (lists.length > 0) this.wake();
  }

  end(): void {
    this.hasEnded = true;
    this.wake();
  }

  /** Like `of`, but if a sequence's list is short, it waits until a solver has searched that sequence again. */
  async whenReady(key: string, count: number): Promise<EarlyList | undefined> {
    const list = this.of(key, count);
    const isShort = !list?.isWhole && (list?.rows.length ?? 0) < LARGEST_CUTSETS;
    if (!isShort || this.lastRun.results.get(key)?.kind !== 'sequence') return list;
    while (!this.searchedAgain.has(key) && !this.hasEnded) await new Promise<void>((wake) => this.waiting.push(wake));
    return this.of(key, count);
  }

  private wake(): void {
    for (const wake of this.waiting.splice(0)) wake();
  }

  /** The largest cutsets of a result, at most `count`. It is undefined if none is certain until the run ends. */
  of(key: string, count: number): EarlyList | undefined {
    const { lastRun, project, request } = this;
    const { change, list } = (this.prepared ??= {
      change: probabilityChange(
        compile(lastRun.project, lastRun.analysis.request, {}).model,
        compile(project, request, {}).model,
      ),
      list: cutsetLister(project),
    });
    const result = lastRun.results.get(key);
    // `completeAbove` is the value above which the old list, with the new probabilities, lacks no cutset. A list cannot
    // be used at all if its result was not exact or had no number.
    if (!change || change.completeAbove === Infinity || result?.method !== 'exact' || Number.isNaN(result.value))
      return undefined;
    const newGroups = this.searchedAgain.get(key);
    const completeAbove = newGroups ? 0 : change.completeAbove;
    const rows: ListedCutset[] = [];
    for (const cutset of take(list({ ...result, groups: newGroups ?? withNewProbabilities(result, change) }), count)) {
      if (cutset.value < completeAbove) break;
      rows.push(cutset);
    }
    const isComplete = newGroups !== undefined || change.completeAbove <= (lastRun.analysis.settings.cutoff ?? 0);
    return rows.length > 0 || isComplete ? { rows, isWhole: isComplete && rows.length < count } : undefined;
  }
}
