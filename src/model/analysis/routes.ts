// Finds where one accident goes on by two routes through linked trees. A total over both would count it twice.
import { reachable } from '../base/graph';
import { cached } from '../base/maps';
import { sequencesOf, sequenceTitle, type BranchPlace } from '../core/event-tree';
import { describe } from '../core/places';
import { elementOf, inputIds, type Project } from '../core/project';
import type { Id, Link, LinkMode, Reference } from '../kinds/types';
import {
  endsIn,
  isListMode,
  linkedInitiatingEvents,
  modeOf,
  sourceOf,
  type Continuation,
  type Initiator,
  type Links,
} from './links';
import type { Outcome } from './outcomes';

/** One link of one initiating event, by which accidents enter an event tree. */
interface Entry {
  receiver: Continuation;
  /** The consequence, case or frozen input (a fixed list of cutsets) whose accidents the link takes. */
  input: Id;
  /** Whether the link passes on a list of cutsets. */
  list: boolean;
  /** The boundary condition sets that it adds. */
  sets: Id[];
  /** Entries with the same key treat an accident alike, so the engine merges them. */
  key: string;
}

/** Two entries that take the same accidents, so that each of those accidents goes on by two routes. */
export interface Split {
  /** The sequences that take both entries. It is empty if a frozen input takes both. */
  sequences: Id[];
  /** For each entry, the event trees that it leads to. */
  trees: [ReadonlySet<Id>, ReadonlySet<Id>];
  /** Such as "sequence 2 of L1 continues in both L2 and L3". */
  description: string;
}

export interface RouteContext {
  project: Project;
  links: Links;
  outcomeOf: (sequence: BranchPlace) => Outcome;
  /** The mode of every link, if the request sets one. */
  linking?: LinkMode;
}

/** The routes of one initiator. They follow from the model's structure, without solving it. */
export class Routes {
  readonly splits: Split[];
  /** Each sequence that some link continues, with the entries that take it. */
  private readonly continued: { sequence: BranchPlace; entries: Entry[] }[];
  private readonly reached = new Map<Id, Set<Id>>();

  constructor(
    private readonly context: RouteContext,
    private readonly initiator: Initiator,
  ) {
    const { project, links, outcomeOf } = context;
    const all = linkedInitiatingEvents(project).flatMap((receiver) =>
      receiver.links!.map((link) => ({ entry: this.entryOf(receiver, link), ...sourceOf(project, link.input) })),
    );
    const admitting = all.filter(({ initiators }) => initiators?.includes(initiator.id) ?? true);
    const sequences =
      admitting.length > 0 ? [...links.treesFrom(initiator)].flatMap((id) => sequencesOf(project.eventTrees[id])) : [];
    this.continued = sequences.flatMap((sequence) => {
      const outcome = outcomeOf(sequence);
      const entries = admitting.filter(({ ends }) => endsIn(sequence, outcome, ends)).map(({ entry }) => entry);
      return entries.length > 0 ? [{ sequence, entries }] : [];
    });
    const ofFrozen = all.map(({ entry }) => entry).filter(({ input }) => input === initiator.frozen?.input);
    this.splits = this.splitsOf([{ entries: ofFrozen }, ...this.continued]);
  }

  /** How one accident can reach a tree twice, if it can. */
  twiceInTree(tree: Id): string | undefined {
    return this.splits.find(({ trees }) => trees.every((each) => each.has(tree)))?.description;
  }

  /** How one accident can end in a consequence twice, if it can. */
  twiceInConsequence(id: Id): string | undefined {
    const { project, outcomeOf } = this.context;
    const has = (sequence: BranchPlace): boolean => outcomeOf(sequence).consequences.includes(id);
    const known = new Map<Id, boolean>();
    const endsThere = (tree: Id): boolean => cached(known, tree, () => sequencesOf(project.eventTrees[tree]).some(has));
    const split = this.splits.find(({ trees }) => trees.every((each) => [...each].some(endsThere)));
    if (split) return split.description;
    for (const { sequence, entries } of this.continued.filter((each) => has(each.sequence))) {
      const later = entries.flatMap(({ receiver }) => [...this.treesFrom(receiver.eventTree)]).find(endsThere);
      if (later !== undefined)
        return `${sequenceTitle(sequence)} has this consequence, and continues in ${project.eventTrees[later].name}, which has it too`;
    }
    return undefined;
  }

  /**
   * Finds where accidents are lost on their way into `trees`: an initiating event whose enabling condition rejects
   * some, while no other entry with the opposite condition takes them.
   */
  turningAway(trees: ReadonlySet<Id>): Continuation | undefined {
    const rejects = (entry: Entry, _: number, all: Entry[]): boolean =>
      entry.receiver.gate !== undefined && !all.some((other) => excludeEachOther(this.context.project, entry, other));
    return this.continued
      .map(({ entries }) => entries.filter(({ receiver }) => trees.has(receiver.eventTree)))
      .find((own) => own.length > 0 && own.every(rejects))?.[0].receiver;
  }

  private entryOf(receiver: Continuation, link: Link): Entry {
    const { project, linking } = this.context;
    const { input } = link;
    const list = isListMode(modeOf(project, link, linking));
    const inputSet = sourceOf(project, input).boundarySet;
    // A case's cutsets are solved with that case's own settings, so they may differ from any other list.
    const solvedAs = list && input in project.cases ? input : inputSet;
    const sets = [inputSet, receiver.boundarySet].filter((set) => set !== undefined);
    return { receiver, input, list, sets, key: [receiver.eventTree, list, solvedAs, receiver.boundarySet].join() };
  }

  /** Each start is a sequence, or a frozen input, with the entries that take it. */
  private splitsOf(starts: { sequence?: BranchPlace; entries: Entry[] }[]): Split[] {
    // By pair of entries. It is `null` for a pair that can never take the same accident.
    const splits = new Map<string, Split | null>();
    for (const { sequence, entries } of starts) {
      const pairs = entries.flatMap((a, index) => entries.slice(index + 1).map((b) => [a, b] as const));
      for (const [a, b] of pairs.filter(([one, other]) => one.key !== other.key)) {
        const split = cached(splits, [a.receiver.id, a.input, b.receiver.id, b.input].join(), () =>
          excludeEachOther(this.context.project, a, b) ? null : this.splitOf(sequence, a, b),
        );
        if (sequence) split?.sequences.push(sequence.branch.id);
      }
    }
    return [...splits.values()].filter((split) => split !== null);
  }

  private splitOf(sequence: BranchPlace | undefined, a: Entry, b: Entry): Split {
    const { project } = this.context;
    const nameOf = (id: Id): string => elementOf(project, id)!.name;
    const [first, second] = [a, b].map(({ receiver }) => receiver.eventTree);
    const start = sequence ? sequenceTitle(sequence) : describe(project, a.input);
    const by = [a, b].map(({ receiver, input }) => (a.receiver === b.receiver ? nameOf(input) : receiver.name));
    const route =
      first === second
        ? `enters ${nameOf(first)} by both ${by.join(' and ')}, under conditions that may differ`
        : `continues in both ${nameOf(first)} and ${nameOf(second)}`;
    return { sequences: [], trees: [this.treesFrom(first), this.treesFrom(second)], description: `${start} ${route}` };
  }

  private treesFrom(tree: Id): Set<Id> {
    return cached(this.reached, tree, () =>
      reachable([tree], (each) => this.context.links.treesAfter(each, this.initiator)),
    );
  }
}

/**
 * Whether the enabling condition (`gate`) of one entry is the negation of the other's, and no boundary condition
 * changes that. Both must be linked in the same way, by a list of cutsets or by logic.
 */
function excludeEachOther(project: Project, a: Entry, b: Entry): boolean {
  if (!a.receiver.gate || !b.receiver.gate || a.list !== b.list) return false;
  const [first, second] = [a.receiver.gate, b.receiver.gate].map((gate) => withoutNots(project, gate));
  if (first.id !== second.id || first.negated === second.negated) return false;
  const conditions = Object.values(project.boundarySets).flatMap((set) => set.conditions);
  const below = reachable([a.receiver.gate.id, b.receiver.gate.id], (id) => [
    ...inputIds(project, id),
    ...conditions.flatMap(({ target, to }) => (target === id && typeof to === 'string' ? to : [])),
  ]);
  const setsNotGate = conditions.some(({ target }) => first.nots.includes(target) || second.nots.includes(target));
  const ofEntries = [...a.sets, ...b.sets].flatMap((set) => project.boundarySets[set].conditions);
  return !setsNotGate && !ofEntries.some(({ target }) => below.has(target));
}

/** The gate or event below a chain of NOT gates, with the ids of those gates. */
function withoutNots(project: Project, reference: Reference): Required<Reference> & { nots: Id[] } {
  let { id, negated = false } = reference;
  const nots: Id[] = [];
  while (project.gates[id]?.type === 'not' && project.gates[id].inputs.length === 1) {
    const [input] = project.gates[id].inputs;
    nots.push(id);
    // The NOT gate flips the negation, unless its input is negated too.
    [id, negated] = [input.id, negated === (input.negated ?? false)];
  }
  return { id, negated, nots };
}
