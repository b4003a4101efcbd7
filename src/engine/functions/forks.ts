import { conditionsAt, findBranch } from '../../model/core/event-tree';
import { cached } from '../../model/base/maps';
import type { Project } from '../../model/core/project';
import type { Condition, Id } from '../../model/kinds/types';
import { orUnknown, type Values } from '../../model/numbers/values';
import type { ForkTaken, Part } from './types';

interface Fork {
  all: Condition[];
  branches: { id: Id; condition: Condition }[];
}

/** Works out the fractions of forks again, under other numbers. */
export class Forks {
  private readonly known = new Map<Id, Fork | null>();
  private readonly reproduced = new Map<readonly number[], boolean>();

  constructor(
    private readonly project: Project,
    private readonly solved: Values,
  ) {}

  /** Not so for a frozen input, nor for a list that was made with other parameters. Those keep their numbers. */
  follows(taken: ForkTaken): boolean {
    return cached(this.reproduced, taken.fractions, () => {
      const fork = this.forkOf(taken.fork);
      const same = ({ id, condition }: Fork['branches'][number], index: number): boolean =>
        Object.is(
          orUnknown(() =>
            this.solved.fraction(condition, fork!.all, (target) => lentTo(taken, id, target).probability),
          ),
          taken.fractions[index],
        );
      return fork?.branches.every(same) ?? false;
    });
  }

  fractions(taken: ForkTaken, values: Values, valueOf: (parts: readonly Part[]) => number): readonly number[] {
    if (!this.follows(taken)) return taken.fractions;
    const { all, branches } = this.forkOf(taken.fork)!;
    return branches.map(({ id, condition }) =>
      values.fraction(condition, all, (target) => valueOf(lentTo(taken, id, target).parts!)),
    );
  }

  private forkOf(id: Id): Fork | null {
    return cached(this.known, id, () => {
      const place = findBranch(this.project, id);
      if (!place) return null;
      const conditions = conditionsAt(place.children[0].heading!, place.branch.fork!);
      const branches = place.children.map(({ branch, state }) => ({
        id: branch.id,
        condition: conditions.get(state!.id)!,
      }));
      return { all: [...conditions.values()], branches };
    });
  }
}

function lentTo({ borrowed }: ForkTaken, branch: Id, target: Id): NonNullable<ForkTaken['borrowed']>[number] {
  return borrowed!.find((each) => each.branch === branch && each.target === target)!;
}

/** Every fork whose fractions some parts use, with those behind each P(). */
export function forksIn(parts: readonly Part[]): ForkTaken[] {
  const forks = new Map<readonly number[], ForkTaken>();
  const all = new Set(parts);
  for (const { taken, logic, through } of all) {
    const inside = through ? logic!.network.variables.flatMap((each) => ('choice' in each ? each.choice : [])) : [];
    for (const fork of [...taken, ...inside]) {
      forks.set(fork.fractions, fork);
      for (const part of fork.borrowed?.flatMap((each) => each.parts!) ?? []) all.add(part);
    }
  }
  return [...forks.values()];
}
