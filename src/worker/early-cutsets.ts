// While a run goes on after a change of event probabilities, the largest cutsets can be listed from the run before it.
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
  /** The short lists that the solvers have found again, by `resultKey`. */
  private readonly solved = new Map<string, CutsetGroup[]>();
  private readonly waiting: (() => void)[] = [];
  private hasEnded = false;
  private prepared?: { change?: ProbabilityChange; list: ReturnType<typeof cutsetLister> };

  constructor(
    private readonly before: FinishedRun,
    private readonly project: Project,
    private readonly request: Request,
  ) {}

  add(lists: ShortLists): void {
    for (const [key, groups] of lists) this.solved.set(key, groups);
    if (lists.length > 0) this.wake();
  }

  end(): void {
    this.hasEnded = true;
    this.wake();
  }

  /** Like `of`, but if a sequence's list is too short, it waits for a solver to find that list again. */
  async whenReady(key: string, count: number): Promise<EarlyList | undefined> {
    const list = this.of(key, count);
    const isShort = !list?.isWhole && (list?.rows.length ?? 0) < LARGEST_CUTSETS;
    if (!isShort || this.before.results.get(key)?.kind !== 'sequence') return list;
    while (!this.solved.has(key) && !this.hasEnded) await new Promise<void>((wake) => this.waiting.push(wake));
    return this.of(key, count);
  }

  private wake(): void {
    for (const wake of this.waiting.splice(0)) wake();
  }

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
