// Importance and sampling evaluate a solved result again under other numbers, and its split fractions may depend on
// those. The result is kept as a sum of "addends". Each is a product of a frequency, the split fractions of the
// branches `taken`, and the probability of some logic or cutsets. A fraction's formula can use `P(target)`, which is
// the probability of a gate, a sequence or a consequence. That is a sum of addends too.
import { conditionsAt, findBranch } from '../../model/core/event-tree';
import { cached } from '../../model/base/maps';
import type { Project } from '../../model/core/project';
import type { BasicEvent, Condition, Id } from '../../model/kinds/types';
import { orUnknown, type Values } from '../../model/numbers/values';
import type { Addend, ForkBranch, PUse } from '../types/result-function';

/**
 * A fork of the project. A condition holds the logic or the split fraction of a state. `all` has the conditions of all
 * the heading's states, since one state's fraction can be the remainder that the others leave of 1.
 */
interface Fork {
  all: Condition[];
  branches: { id: Id; condition: Condition }[];
}

/**
 * Works out the split fractions of forks again, under other numbers. A branch with `start` is no real fork: its one
 * "fraction" is the frequency of the event that starts a failure.
 */
export class ForkFractions {
  /**
   * For the fractions of each solved fork, the fork of the project that gives them, or null if none does. The key is
   * the array itself and not the fork's id, since one fork may have been solved with several sets of fractions.
   */
  private readonly forks = new Map<readonly number[], Fork | null>();
  private readonly frequencies = new Map<Id, number>();

  /** `solved` has the numbers that the model was solved with. */
  constructor(
    private readonly project: Project,
    private readonly solved: Values,
  ) {}

  /**
   * Whether the project cannot give a fork's fractions again, so that they must stay as they were solved. That holds
   * for the forks of a frozen input (an exported cutset list), and of a list that was made with other parameters.
   */
  isFixed(taken: ForkBranch): boolean {
    return taken.start
      ? !Object.is(this.frequencyOf(taken.start, this.solved), taken.fractions[0])
      : !this.forkOf(taken);
  }

  /** The fractions of all the branches at a fork under `values`. `valueOf` gives a P() from its addends. */
  fractions(taken: ForkBranch, values: Values, valueOf: (addends: readonly Addend[]) => number): readonly number[] {
    if (taken.start) return this.isFixed(taken) ? taken.fractions : [this.frequencyOf(taken.start, values)];
    const fork = this.forkOf(taken);
    if (!fork) return taken.fractions;
    return fork.branches.map(({ id, condition }) =>
      values.fraction(condition, fork.all, (target) => valueOf(pUseOf(taken, id, target).addends!)),
    );
  }

  private frequencyOf(event: Id, values: Values): number {
    const find = (): number => values.failureFrequency(this.project.events[event] as BasicEvent);
    return values === this.solved ? cached(this.frequencies, event, find) : find();
  }

  /** The fork of the project, if it still exists and gives the very fractions of `taken` under the solved numbers. */
  private forkOf(taken: ForkBranch): Fork | null {
    return cached(this.forks, taken.fractions, () => {
      const place = findBranch(this.project, taken.fork);
      if (!place) return null;
      const conditions = conditionsAt(place.children[0].heading!, place.branch.fork!);
      const all = [...conditions.values()];
      const branches = place.children.map(({ branch, state }) => ({
        id: branch.id,
        condition: conditions.get(state!.id)!,
      }));
      const fractions = branches.map(({ id, condition }) =>
        orUnknown(() => this.solved.fraction(condition, all, (target) => pUseOf(taken, id, target).probability)),
      );
      const givesSolvedFractions = fractions.every((fraction, index) => Object.is(fraction, taken.fractions[index]));
      return givesSolvedFractions ? { all, branches } : null;
    });
  }
}

/** What was recorded in solving for the `P(target)` in the fraction of one branch. */
function pUseOf({ pUses }: ForkBranch, branch: Id, target: Id): PUse {
  return pUses!.find((use) => use.branch === branch && use.target === target)!;
}

/** Every fork whose fractions the addends use, including the forks behind each P(). */
export function forksIn(addends: readonly Addend[]): ForkBranch[] {
  const forks = new Map<readonly number[], ForkBranch>();
  const all = new Set(addends);
  for (const { taken, logic, byBranch } of all) {
    // An addend with `byBranch` has its branches as variables of its BDD.
    const inLogic = byBranch ? logic!.bdd.variables.flatMap((each) => ('branch' in each ? each.branch : [])) : [];
    for (const fork of [...taken, ...inLogic]) {
      if (forks.has(fork.fractions)) continue;
      forks.set(fork.fractions, fork);
      // A bundle is several `paths` with the same logic, which pose as one branch. Those paths have forks too, and so
      // do the addends of each P(). The outer loop goes on to what is added here.
      for (const path of fork.paths ?? []) all.add({ frequency: 1, taken: path });
      for (const addend of fork.pUses?.flatMap((use) => use.addends!) ?? []) all.add(addend);
    }
  }
  // A bundle of paths is no real fork.
  return [...forks.values()].filter(({ paths }) => !paths);
}
