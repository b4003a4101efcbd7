import { sequencesOf, type BranchPlace } from './event-tree';
import { reachable } from './graph';
import { addTo } from './maps';
import type { Outcome } from './outcomes';
import { sorted, type Project } from './project';
import type { Id, InitiatingEvent } from './schema';

export type Continuation = InitiatingEvent & { eventTree: Id };

/** Initiating events that start accidents, as against those that continue another tree's. */
export function originalInitiators(project: Project): Continuation[] {
  return sorted(project.initiatingEvents).filter(
    (initiator): initiator is Continuation => initiator.eventTree !== undefined && !initiator.links?.length,
  );
}

/** Which trees continue which sequences. */
export class Links {
  private readonly byConsequence = new Map<Id, Continuation[]>();

  constructor(
    private readonly project: Project,
    private readonly outcomeOf: (sequence: BranchPlace) => Outcome,
  ) {
    for (const initiator of sorted(project.initiatingEvents)) {
      if (initiator.eventTree === undefined) continue;
      for (const { input } of initiator.links ?? []) addTo(this.byConsequence, input, initiator as Continuation);
    }
  }

  continuationsOf(consequences: readonly Id[]): Continuation[] {
    return [...new Set(consequences.flatMap((id) => this.byConsequence.get(id) ?? []))];
  }

  /** `tree`, and all that it leads to. */
  treesFrom(tree: Id): Set<Id> {
    return reachable([tree], (each) => this.treesAfter(each));
  }

  /** The trees that one or more sequences of `tree` continue in, or may do once a rule can be decided. */
  treesAfter(tree: Id): Id[] {
    if (this.byConsequence.size === 0) return [];
    const reached = sequencesOf(this.project.eventTrees[tree]).flatMap((sequence) => {
      const { consequences, undecided } = this.outcomeOf(sequence);
      return [...consequences, ...undecided];
    });
    return [...new Set(this.continuationsOf([...new Set(reached)]).map((initiator) => initiator.eventTree))];
  }
}
