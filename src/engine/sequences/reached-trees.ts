// Event trees are joined by links. An initiating event that has a link continues, in its own tree, the accidents of the
// link's "input". That is a consequence, a case (whose targets may be gates as well as sequences), or a frozen input,
// which is a fixed list of cutsets from an earlier run. An `Initiator` is an initiating event that starts accidents.
import { sequencesOf } from '../../model/core/event-tree';
import { bottomUp } from '../../model/base/graph';
import { endsIn, inputHasGate, linkedInitiatingEvents, modeOf, type Initiator } from '../../model/analysis/links';
import { cached } from '../../model/base/maps';
import { ModelError } from '../../model/base/model-error';
import type { RouteContext } from '../../model/analysis/routes';
import type { Id, InitiatingEvent, LinkMode } from '../../model/kinds/types';
import { invalid } from '../logic/formula';
import type { TermSet, WalkedTree } from './walked-tree';

/** A link into an event tree. `through` is the initiating event that has the link, and continues in that tree. */
interface IncomingLink {
  through: InitiatingEvent;
  input: Id;
  mode: LinkMode;
}

/** The event trees that one initiating event leads to, and the links between them. It compiles no logic. */
export class ReachedTrees {
  /** Each tree comes after the trees that lead to it. */
  readonly trees: Id[];
  private readonly jobKeys = new Map<Id, string>();

  constructor(
    private readonly context: RouteContext,
    readonly initiator: Initiator,
  ) {
    const { links } = context;
    // `bottomUp` lists a tree after those that continue it, so its result is reversed. That would also reverse trees
    // that continue the same tree, so those are given to it in reverse.
    const { order, cycle } = bottomUp(links.firstTrees(initiator).toReversed(), (tree) =>
      links.treesAfter(tree, initiator).toReversed(),
    );
    if (cycle) throw new ModelError('its event trees continue in each other');
    this.trees = order.toReversed();
  }

  /** The trees in which some sequence ends in one of `ends`, or may do so because a consequence's rule is undecided. */
  treesEndingIn(ends: ReadonlySet<Id>): Id[] {
    const { project, outcomeOf } = this.context;
    return this.trees.filter((tree) =>
      sequencesOf(project.eventTrees[tree]).some((place) => endsIn(place, outcomeOf(place), ends) !== false),
    );
  }

  /**
   * The terms of the sequences of a tree that end in one of `ends`, which are consequences, sequences or trees. A term
   * is one way of reaching a sequence: some logic, and the branches taken at forks of split fractions.
   */
  termsEndingIn(from: WalkedTree, ends: ReadonlySet<Id>): TermSet {
    const terms = from.sequences.flatMap(({ place, terms: ofSequence }) => {
      const ending = endsIn(place, this.context.outcomeOf(place), ends);
      if (ending !== undefined) return ending ? ofSequence : [];
      const error = `the rule of a consequence cannot be decided for sequence ${place.first} of ${place.tree.name}: a number is missing, or its distribution lies on both sides of the threshold`;
      return ofSequence.map((term) => ({ ...term, formula: invalid(error) }));
    });
    return { from, terms };
  }

  /** The links by which this initiating event arrives at `tree`. */
  linksInto(tree: Id): IncomingLink[] {
    const { project, linking, links } = this.context;
    const { initiator } = this;
    const arrives = ({ through, input }: IncomingLink): boolean => {
      // An initiator that is known only from a frozen input arrives by each link to that input.
      if (initiator.frozen?.input === input) return true;
      // A gate has no initiating event, so the one that links to it starts the accident itself.
      if (inputHasGate(project, input) && through.id === initiator.id) return true;
      // Otherwise, some sequence of a tree that the initiator reaches must belong to the input.
      return this.trees.some((before) => links.feeds(before, input, initiator));
    };
    return linkedInitiatingEvents(project)
      .filter(({ eventTree }) => eventTree === tree)
      .flatMap((through) =>
        through.links!.map((link) => ({ through, input: link.input, mode: modeOf(project, link, linking) })),
      )
      .filter(arrives);
  }

  /**
   * A key that is equal for trees that are solved as one job, which means in one set of decision diagrams. Trees that
   * are linked directly share a job, and a stored link (see `startsFromStoredLink`) starts a new one. So the key names
   * the nearest trees on the way to `tree` that start from such a link, and is empty if there are none.
   */
  jobKeyOf(tree: Id): string {
    if (this.startsFromStoredLink(tree)) return tree;
    return cached(this.jobKeys, tree, () => {
      const before = this.trees.filter((each) => this.treesAfter(each).includes(tree));
      return [...new Set(before.map((each) => this.jobKeyOf(each)))].join();
    });
  }

  /** The trees that lead to a stored link, and so belong to its input. */
  inputTrees(): Set<Id> {
    const inputs = new Set<Id>();
    for (const tree of this.trees.toReversed())
      if (this.treesAfter(tree).some((next) => inputs.has(next) || this.startsFromStoredLink(next))) inputs.add(tree);
    return inputs;
  }

  /** A stored link is one in any mode but `direct`. Its input is solved on its own, and kept in the store. */
  startsFromStoredLink(tree: Id): boolean {
    return this.linksInto(tree).some(({ mode }) => mode !== 'direct');
  }

  private treesAfter(tree: Id): Id[] {
    return this.context.links.treesAfter(tree, this.initiator);
  }
}
