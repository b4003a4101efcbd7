import { reachable } from '../base/graph';
import { cached, perObject } from '../base/maps';
import { sequencesOf, type BranchPlace } from '../core/event-tree';
import { sorted, type Project } from '../core/project';
import type { Id, InitiatingEvent, Link, LinkMode } from '../kinds/types';
import { frozenList } from './frozen';
import type { Outcome } from './outcomes';
import type { Request } from './request';

export type Continuation = InitiatingEvent & { eventTree: Id };

/** An initiating event that starts accidents, as against one that only continues another tree's. */
export interface Initiator extends Continuation {
  /** Of one that is known only from a frozen input: its name there. */
  frozen?: { input: Id; name: string };
}

/** What a link's input is made of. */
export interface Source {
  gates: Id[];
  /** Consequences, sequences and whole event trees. */
  ends: ReadonlySet<Id>;
  /** Without it, all of them. */
  initiators?: readonly Id[];
  boundarySet?: Id;
}

export function sourceOf(project: Project, input: Id): Source {
  if (!(input in project.cases)) return { gates: [], ends: new Set(input in project.consequences ? [input] : []) };
  const { targets = [], initiatingEvents: initiators, boundarySet } = project.cases[input];
  const gates = targets.filter((id) => id in project.gates);
  return { gates, ends: new Set(targets.filter((id) => !gates.includes(id))), initiators, boundarySet };
}

/** Undefined while a rule cannot be decided. */
export function endsIn(
  sequence: BranchPlace,
  { consequences, undecided }: Outcome,
  ends: ReadonlySet<Id>,
): boolean | undefined {
  if ([sequence.branch.id, sequence.tree.id, ...consequences].some((id) => ends.has(id))) return true;
  return undecided.some((id) => ends.has(id)) ? undefined : false;
}

/** `override` is a request's mode for every link. A frozen input is a list, whatever is asked for. */
export function modeOf(project: Project, { input, mode }: Link, override?: LinkMode): LinkMode {
  return input in project.frozenInputs ? 'cutsets' : (override ?? mode);
}

/** Whether a link stores a list of cutsets, and not the input's logic. */
export function isListMode(mode: LinkMode): boolean {
  return mode === 'cutsets' || mode === 'temporal';
}

/** What a list mode solves an input with: its own case, if it is one, and what was asked for both sides. */
export function inputRequest(project: Project, { settings, linking }: Request, input: Id): Request {
  return { case: input in project.cases ? input : undefined, settings, linking };
}

export const linkedInitiatingEvents = perObject((project: Project): Continuation[] =>
  sorted(project.initiatingEvents).filter(
    (each): each is Continuation => each.eventTree !== undefined && Boolean(each.links?.length),
  ),
);

/** A gate has no initiating event, so the one that takes it as its input starts the accident, with its own frequency. */
export function startsFromGate(project: Project, { links = [] }: InitiatingEvent): boolean {
  return links.some(({ input }) =>
    input in project.frozenInputs
      ? frozenList(project, input).groups.has(undefined)
      : sourceOf(project, input).gates.length > 0,
  );
}

export const initiatorsOf = perObject((project: Project): Initiator[] => {
  const own = sorted(project.initiatingEvents).filter(
    (each): each is Continuation =>
      each.eventTree !== undefined && (!each.links?.length || startsFromGate(project, each)),
  );
  const frozen = sorted(project.frozenInputs).flatMap(({ id: input, name: list }) => {
    const taker = linkedInitiatingEvents(project).find(({ links }) => links!.some((link) => link.input === input));
    if (!taker) return [];
    return [...frozenList(project, input).frequencies].map(([name, frequency], index): Initiator => ({
      id: `${input}:${index}`,
      name: `${name} (frozen in ${list})`,
      eventTree: taker.eventTree,
      frequency,
      frozen: { input, name },
    }));
  });
  return [...own, ...frozen];
});

/** Which trees continue which sequences. */
export class Links {
  private readonly sources = new Map<Id, Source>();
  private readonly feeding = new Map<string, boolean>();

  constructor(
    private readonly project: Project,
    private readonly outcomeOf: (sequence: BranchPlace) => Outcome,
  ) {}

  continuationsOf(sequence: BranchPlace, origin?: Initiator): Continuation[] {
    return linkedInitiatingEvents(this.project).filter(({ links }) =>
      links!.some(
        ({ input }) =>
          this.admits(input, origin) && endsIn(sequence, this.outcomeOf(sequence), this.source(input).ends),
      ),
    );
  }

  /** Whether some sequence of `tree` belongs to an input, or may do under other numbers. */
  feeds(tree: Id, input: Id, origin?: Initiator): boolean {
    const { project } = this;
    const { ends } = this.source(input);
    // With parameter overrides, the two sides of a link may each decide a rule in their own way.
    const overrides = (): boolean => Object.values(project.cases).some(({ parameters }) => parameters);
    const open = [...ends].flatMap((id) => project.consequences[id]?.rule?.measure ?? []).filter(overrides);
    const belongs = (sequence: BranchPlace): boolean => {
      const outcome = this.outcomeOf(sequence);
      return (
        endsIn(sequence, outcome, ends) !== false ||
        open.some((measure) => outcome.measures.has(measure) || outcome.distributions.has(measure))
      );
    };
    return (
      this.admits(input, origin) &&
      cached(this.feeding, `${tree} ${input}`, () => sequencesOf(project.eventTrees[tree]).some(belongs))
    );
  }

  treesAfter(tree: Id, origin?: Initiator): Id[] {
    const next = linkedInitiatingEvents(this.project).filter(({ links }) =>
      links!.some(({ input }) => this.feeds(tree, input, origin)),
    );
    return [...new Set(next.map(({ eventTree }) => eventTree))];
  }

  firstTrees({ eventTree, frozen }: Initiator): Id[] {
    if (!frozen) return [eventTree];
    const takers = linkedInitiatingEvents(this.project).filter(({ links }) =>
      links!.some(({ input }) => input === frozen.input),
    );
    return [...new Set(takers.map((taker) => taker.eventTree))];
  }

  /** All that an initiating event leads to. */
  treesFrom(origin: Initiator): Set<Id> {
    return reachable(this.firstTrees(origin), (tree) => this.treesAfter(tree, origin));
  }

  private source(input: Id): Source {
    return cached(this.sources, input, () => sourceOf(this.project, input));
  }

  private admits(input: Id, origin: Initiator | undefined): boolean {
    return !origin || (this.source(input).initiators?.includes(origin.id) ?? true);
  }
}
