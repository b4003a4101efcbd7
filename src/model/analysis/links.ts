// How event trees are linked. An initiating event with a link continues the accidents of the link's input, which is a
// consequence, a case or a frozen input (a fixed list of cutsets from an earlier run). This finds what each input is
// made of, and which trees an accident goes on into.
import { reachable } from '../base/graph';
import { addTo, cached, perObject } from '../base/maps';
import { sequencesOf, type BranchPlace } from '../core/event-tree';
import { sorted, type Project } from '../core/project';
import type { Id, InitiatingEvent, Link, LinkMode } from '../kinds/types';
import { frozenList } from './frozen';
import type { Outcome } from './outcomes';
import type { Request } from './request';

/**
 * An initiating event that has an event tree. If it has links, it continues the accidents of their inputs in that tree.
 */
export type Continuation = InitiatingEvent & { eventTree: Id };

/** An initiating event that starts accidents, unlike one that only continues those of another tree. */
export interface Initiator extends Continuation {
  /** If it is known only from a frozen input, these are that input and its name there. */
  frozen?: { input: Id; name: string };
}

/** What a link's input is made of. */
export interface InputContent {
  gates: Id[];
  /** The consequences, sequences and whole event trees whose sequences belong to the input. */
  ends: ReadonlySet<Id>;
  /** The input is limited to these initiators, if any are given. */
  initiators?: readonly Id[];
  boundarySet?: Id;
}

/** A consequence is made of itself, and a case of its targets. A frozen input is made of nothing in the project. */
export function sourceOf(project: Project, input: Id): InputContent {
  if (!(input in project.cases)) return { gates: [], ends: new Set(input in project.consequences ? [input] : []) };
  const { targets = [], initiatingEvents: initiators, boundarySet } = project.cases[input];
  const gates = targets.filter((id) => id in project.gates);
  return { gates, ends: new Set(targets.filter((id) => !gates.includes(id))), initiators, boundarySet };
}

/** Whether a sequence belongs to `ends`. It is `undefined` while a consequence's rule cannot be decided. */
export function endsIn(sequence: BranchPlace, outcome: Outcome, ends: ReadonlySet<Id>): boolean | undefined {
  if ([sequence.branch.id, sequence.tree.id, ...outcome.consequences].some((id) => ends.has(id))) return true;
  return outcome.undecided.some((id) => ends.has(id)) ? undefined : false;
}

/**
 * The mode in which a link is solved. `override` is the request's mode for all links, but a frozen input is always
 * cutsets.
 */
export function modeOf(project: Project, { input, mode }: Link, override?: LinkMode): LinkMode {
  return input in project.frozenInputs ? 'cutsets' : (override ?? mode);
}

/** Whether a link stores a list of cutsets, and not the input's logic. */
export function isListMode(mode: LinkMode): boolean {
  return mode === 'cutsets' || mode === 'temporal';
}

/**
 * The request that a cutset link solves its input with: the input's own case, if it is one, and the run's settings.
 */
export function inputRequest(project: Project, { settings, linking }: Request, input: Id): Request {
  return { case: input in project.cases ? input : undefined, settings, linking };
}

export const linkedInitiatingEvents = perObject((project: Project): Continuation[] =>
  sorted(project.initiatingEvents).filter(
    (each): each is Continuation => each.eventTree !== undefined && Boolean(each.links?.length),
  ),
);

/** Whether a link's input is a gate. A gate has no initiating event, so the linked one starts the accident. */
export function startsFromGate(project: Project, { links = [] }: InitiatingEvent): boolean {
  return links.some(({ input }) => inputHasGate(project, input));
}

export function inputHasGate(project: Project, input: Id): boolean {
  // The groups of cutsets are keyed by their initiating event, and those of a gate have none.
  if (input in project.frozenInputs) return frozenList(project, input).groups.has(undefined);
  return sourceOf(project, input).gates.length > 0;
}

export function allLinks(project: Project): Link[] {
  return linkedInitiatingEvents(project).flatMap(({ links }) => links!);
}

/** The linked initiating events that have an input for which `test` holds. */
export function receiversOf(project: Project, test: (input: Id) => boolean | undefined): Continuation[] {
  return linkedInitiatingEvents(project).filter(({ links }) => links!.some(({ input }) => test(input)));
}

/** One key for all the consequences that have a rule, since a sequence of any tree may meet a rule. */
const BY_RULE = '';

/** For each of the `ends` of any input, the indexes in `linkedInitiatingEvents` of those that have that input. */
const receiversByEnd = perObject((project: Project): Map<Id, number[]> => {
  const byEnd = new Map<Id, number[]>();
  linkedInitiatingEvents(project).forEach(({ links }, index) => {
    for (const end of links!.flatMap(({ input }) => [...sourceOf(project, input).ends]))
      addTo(byEnd, project.consequences[end]?.rule ? BY_RULE : end, index);
  });
  return byEnd;
});

function treesOf(initiatingEvents: Continuation[]): Id[] {
  return [...new Set(initiatingEvents.map(({ eventTree }) => eventTree))];
}

/** The project's own initiators, and then those of the frozen inputs that are in use. */
export const initiatorsOf = perObject((project: Project): Initiator[] => {
  const own = sorted(project.initiatingEvents).filter(
    (each): each is Continuation =>
      each.eventTree !== undefined && (!each.links?.length || startsFromGate(project, each)),
  );
  const frozen = sorted(project.frozenInputs).flatMap(({ id: input, name: list }) => {
    const [receiver] = receiversOf(project, (each) => each === input);
    if (!receiver) return [];
    return [...frozenList(project, input).frequencies].map(([name, frequency], index): Initiator => ({
      id: `${input}:${index}`,
      name: `${name} (frozen in ${list})`,
      eventTree: receiver.eventTree,
      frequency,
      frozen: { input, name },
    }));
  });
  return [...own, ...frozen];
});

/** Which trees continue which sequences. */
export class Links {
  private readonly contents = new Map<Id, InputContent>();
  private readonly receivers = new Map<Id, Continuation[]>();
  private readonly feeding = new Map<string, boolean>();

  constructor(
    private readonly project: Project,
    private readonly outcomeOf: (sequence: BranchPlace) => Outcome,
  ) {}

  /** The linked initiating events that continue a sequence. With `initiator`, only for the accidents that it starts. */
  continuationsOf(sequence: BranchPlace, initiator?: Initiator): Continuation[] {
    const takes = (input: Id): boolean | undefined =>
      endsIn(sequence, this.outcomeOf(sequence), this.contentOf(input).ends);
    return receiversOf(this.project, (input) => this.admits(input, initiator) && takes(input));
  }

  /** Whether some sequence of `tree` belongs to an input, or could do so with a case's parameter values. */
  feeds(tree: Id, input: Id, initiator?: Initiator): boolean {
    const { project } = this;
    const { ends } = this.contentOf(input);
    // A consequence's rule compares a measure with a threshold. If a case sets parameters, the two sides of a link may
    // each decide it in their own way, so any sequence that has the measure may belong.
    const someCaseSetsParameters = (): boolean => Object.values(project.cases).some(({ parameters }) => parameters);
    const measuresOfRules = [...ends].flatMap((id) => project.consequences[id]?.rule?.measure ?? []);
    const ruledBy = measuresOfRules.length > 0 && someCaseSetsParameters() ? measuresOfRules : [];
    const belongs = (sequence: BranchPlace): boolean => {
      const outcome = this.outcomeOf(sequence);
      return (
        endsIn(sequence, outcome, ends) !== false ||
        ruledBy.some((measure) => outcome.measures.has(measure) || outcome.distributions.has(measure))
      );
    };
    return (
      this.admits(input, initiator) &&
      cached(this.feeding, `${tree} ${input}`, () => sequencesOf(project.eventTrees[tree]).some(belongs))
    );
  }

  /** The event trees that directly continue some sequence of `tree`. */
  treesAfter(tree: Id, initiator?: Initiator): Id[] {
    const feeds = ({ links }: Continuation): boolean => links!.some(({ input }) => this.feeds(tree, input, initiator));
    return treesOf(this.possibleReceivers(tree).filter(feeds));
  }

  /** The linked initiating events that a tree might feed. This spares a long chain from testing every pair. */
  private possibleReceivers(tree: Id): Continuation[] {
    return cached(this.receivers, tree, () => {
      const { project } = this;
      const byEnd = receiversByEnd(project);
      const sequences = byEnd.size === 0 ? [] : sequencesOf(project.eventTrees[tree]);
      const ends = sequences.flatMap((sequence) => [sequence.branch.id, ...this.outcomeOf(sequence).consequences]);
      const possible = new Set([...new Set([tree, BY_RULE, ...ends])].flatMap((id) => byEnd.get(id) ?? []));
      return [...possible].toSorted((a, b) => a - b).map((index) => linkedInitiatingEvents(project)[index]);
    });
  }

  /**
   * The event trees in which an initiator's accidents begin. Those of a frozen input enter each tree that links to it.
   */
  firstTrees({ eventTree, frozen }: Initiator): Id[] {
    return frozen ? treesOf(receiversOf(this.project, (input) => input === frozen.input)) : [eventTree];
  }

  /** Every event tree that an initiator leads to. */
  treesFrom(initiator: Initiator): Set<Id> {
    return reachable(this.firstTrees(initiator), (tree) => this.treesAfter(tree, initiator));
  }

  private contentOf(input: Id): InputContent {
    return cached(this.contents, input, () => sourceOf(this.project, input));
  }

  /** Whether an input includes the accidents of an initiator, since a case may be limited to some. */
  private admits(input: Id, initiator: Initiator | undefined): boolean {
    return !initiator || (this.contentOf(input).initiators?.includes(initiator.id) ?? true);
  }
}
