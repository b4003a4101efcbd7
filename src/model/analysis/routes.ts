// Where one accident goes on by two routes at once. Adding up what lies along both would count it twice.
import { reachable } from '../base/graph';
import { cached } from '../base/maps';
import { sequencesOf, type BranchPlace } from '../core/event-tree';
import { describe } from '../core/places';
import { elementOf, type Project } from '../core/project';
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
  initiator: Continuation;
  input: Id;
  list: boolean;
  /** The boundary condition sets that it adds. */
  sets: Id[];
  /** Entries with the same key treat an accident alike, so the engine merges them. */
  key: string;
}

/** Two entries that take the same accidents. */
export interface Split {
  /** The last branches of the sequences that take both. Empty where a frozen input does. */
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

/** The routes of one initiating event. It goes by the model's structure, so every link mode gets the same answer. */
export class Routes {
  readonly splits: Split[];
  private readonly continued: { sequence: BranchPlace; entries: Entry[] }[];
  private readonly onward = new Map<Id, Set<Id>>();

  constructor(
    private readonly context: RouteContext,
    private readonly origin: Initiator,
  ) {
    const { project, links, outcomeOf } = context;
    const all = linkedInitiatingEvents(project).flatMap((initiator) =>
      initiator.links!.map((link) => ({ entry: this.entryOf(initiator, link), ...sourceOf(project, link.input) })),
    );
    const open = all.filter(({ initiators }) => initiators?.includes(origin.id) ?? true);
    const sequences =
      open.length > 0 ? [...links.treesFrom(origin)].flatMap((id) => sequencesOf(project.eventTrees[id])) : [];
    this.continued = sequences.flatMap((sequence) => {
      const outcome = outcomeOf(sequence);
      const entries = open.filter(({ ends }) => endsIn(sequence, outcome, ends)).map(({ entry }) => entry);
      return entries.length > 0 ? [{ sequence, entries }] : [];
    });
    const ofFrozen = all.map(({ entry }) => entry).filter(({ input }) => input === origin.frozen?.input);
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
      const later = entries.flatMap(({ initiator }) => [...this.treesFrom(initiator.eventTree)]).find(endsThere);
      if (later !== undefined)
        return `${nameOfSequence(sequence)} has this consequence, and continues in ${project.eventTrees[later].name}, which has it too`;
    }
    return undefined;
  }

  /** An initiating event of `trees` whose gate turns some accidents away, where no other takes them into one of those. */
  turningAway(trees: ReadonlySet<Id>): Continuation | undefined {
    const { project } = this.context;
    return this.continued
      .map(({ entries }) => entries.filter(({ initiator }) => trees.has(initiator.eventTree)))
      .find(
        (own) =>
          own.length > 0 && own.every((a) => a.initiator.gate && !own.some((b) => excludeEachOther(project, a, b))),
      )?.[0].initiator;
  }

  private entryOf(initiator: Continuation, link: Link): Entry {
    const { project, linking } = this.context;
    const { input } = link;
    const list = isListMode(modeOf(project, link, linking));
    const inputSet = sourceOf(project, input).boundarySet;
    // A list of a case is solved under that case's own settings, and so may differ from any other list.
    const solvedAs = list && input in project.cases ? input : inputSet;
    return {
      initiator,
      input,
      list,
      sets: [inputSet, initiator.boundarySet].filter((set) => set !== undefined),
      key: [initiator.eventTree, list, solvedAs, initiator.boundarySet].join(),
    };
  }

  private splitsOf(starts: { sequence?: BranchPlace; entries: Entry[] }[]): Split[] {
    const splits = new Map<string, Split | null>();
    for (const { sequence, entries } of starts) {
      const pairs = entries.flatMap((a, index) => entries.slice(index + 1).map((b) => [a, b] as const));
      for (const [a, b] of pairs.filter(([one, other]) => one.key !== other.key)) {
        const split = cached(splits, [a.initiator.id, a.input, b.initiator.id, b.input].join(), () =>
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
    const [first, second] = [a, b].map(({ initiator }) => initiator.eventTree);
    const start = sequence ? nameOfSequence(sequence) : describe(project, a.input);
    const by = [a, b].map(({ initiator, input }) => (a.initiator === b.initiator ? nameOf(input) : initiator.name));
    return {
      sequences: [],
      trees: [this.treesFrom(first), this.treesFrom(second)],
      description:
        first === second
          ? `${start} enters ${nameOf(first)} by both ${by.join(' and ')}, under conditions that may differ`
          : `${start} continues in both ${nameOf(first)} and ${nameOf(second)}`,
    };
  }

  private treesFrom(tree: Id): Set<Id> {
    return cached(this.onward, tree, () =>
      reachable([tree], (each) => this.context.links.treesAfter(each, this.origin)),
    );
  }
}

function nameOfSequence({ branch, first, tree }: BranchPlace): string {
  return `sequence ${branch.sequence?.name ?? first} of ${tree.name}`;
}

/** One entry requires a gate and the other its negation, and no condition of either entry changes that gate. */
function excludeEachOther(project: Project, a: Entry, b: Entry): boolean {
  if (!a.initiator.gate || !b.initiator.gate || a.list !== b.list) return false;
  const [first, second] = [a.initiator.gate, b.initiator.gate].map((gate) => withoutNots(project, gate));
  if (first.id !== second.id || first.negated === second.negated) return false;
  const conditions = Object.values(project.boundarySets).flatMap((set) => set.conditions);
  const below = reachable([a.initiator.gate.id, b.initiator.gate.id], (id) => [
    ...(project.gates[id]?.inputs.map((input) => input.id) ?? []),
    ...conditions.flatMap(({ target, to }) => (target === id && typeof to === 'string' ? to : [])),
  ]);
  const onNots = conditions.some(({ target }) => first.nots.includes(target) || second.nots.includes(target));
  const own = [...a.sets, ...b.sets].flatMap((set) => project.boundarySets[set].conditions);
  return !onNots && !own.some(({ target }) => below.has(target));
}

/** What lies under a run of NOT gates, and those gates. */
function withoutNots(project: Project, reference: Reference): Required<Reference> & { nots: Id[] } {
  let { id, negated = false } = reference;
  const nots: Id[] = [];
  while (project.gates[id]?.type === 'not' && project.gates[id].inputs.length === 1) {
    const [input] = project.gates[id].inputs;
    nots.push(id);
    [id, negated] = [input.id, negated === (input.negated ?? false)];
  }
  return { id, negated, nots };
}
