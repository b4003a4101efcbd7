import { sequencesOf, type BranchPlace } from '../../model/core/event-tree';
import { frozenGroups } from '../../model/analysis/frozen';
import { bottomUp } from '../../model/base/graph';
import {
  endsIn,
  linkedInitiatingEvents,
  modeOf,
  sourceOf,
  type Links,
  type Initiator,
  type Source,
} from '../../model/analysis/links';
import { cached } from '../../model/base/maps';
import { attempt, ModelError } from '../../model/base/model-error';
import type { Outcome } from '../../model/analysis/outcomes';
import type { Request } from '../../model/analysis/request';
import type { Id, InitiatingEvent, Link, LinkMode } from '../../model/kinds/types';
import type { Boundary } from '../logic/boundary';
import { faulty } from '../logic/formula';
import { Expander, type Expansion, type ExpansionContext, type Feed } from './expansion';
import { entryKey, mergeTerms, startTerm } from './term';

export interface WalkContext extends ExpansionContext {
  request: Request;
  /** The case's conditions, which hold everywhere. */
  boundary: Boundary;
  links: Links;
  outcomeOf: (sequence: BranchPlace) => Outcome;
  walkOf(origin: Initiator, sets?: readonly Id[]): Walk;
  storedFeed(walk: Walk, input: Id, mode: LinkMode): Feed;
}

/** All that one initiating event leads to. A tree is expanded only when it is asked for, so a stored input costs nothing. */
export class Walk {
  readonly trees: Id[];
  readonly boundary: Boundary;
  private readonly expansions = new Map<Id, Expansion | ModelError>();

  /** `sets` are the conditions of the input cases that this walk is made for, outermost first. */
  constructor(
    private readonly context: WalkContext,
    readonly origin: Initiator,
    readonly sets: readonly Id[],
  ) {
    const { links, compiler } = context;
    const { order, cycle } = bottomUp(links.firstTrees(origin).toReversed(), (tree) =>
      links.treesAfter(tree, origin).toReversed(),
    );
    if (cycle) throw new ModelError('its event trees continue in each other');
    this.trees = order.toReversed();
    this.boundary = sets.reduce((before, set) => before.with(compiler.project.boundarySets[set]), context.boundary);
  }

  expansion(tree: Id): Expansion {
    const expansion = cached(this.expansions, tree, () => {
      // Found only by a P() that leads back here.
      this.expansions.set(tree, new ModelError(`P() needs results of ${this.origin.name}, which depend on it`));
      return attempt(() => this.expand(tree));
    });
    if (expansion instanceof ModelError) throw expansion;
    return expansion;
  }

  /** The trees in which some sequence ends in one of `ends`, or may do once a rule can be decided. */
  treesEndingIn(ends: ReadonlySet<Id>): Id[] {
    const { compiler, outcomeOf } = this.context;
    return this.trees.filter((tree) =>
      sequencesOf(compiler.project.eventTrees[tree]).some((place) => endsIn(place, outcomeOf(place), ends) !== false),
    );
  }

  /** The sequences that end in one of `ends`: consequences, sequences or whole trees. */
  feedsEndingIn(ends: ReadonlySet<Id>): Feed[] {
    return this.treesEndingIn(ends).map((tree) => {
      const from = this.expansion(tree);
      const terms = from.sequences.flatMap(({ place, terms: own }) => {
        const ending = endsIn(place, this.context.outcomeOf(place), ends);
        if (ending !== undefined) return ending ? own : [];
        return own.map((term) => ({
          ...term,
          formula: faulty(
            `the rule of a consequence cannot be decided for sequence ${place.first} of ${place.tree.name}: a number is missing, or its distribution lies on both sides of the threshold`,
          ),
        }));
      });
      return { from, terms };
    });
  }

  /** An input's own terms. Its gates belong to the initiating event that takes them, as its frequency does. */
  feedsOf({ gates, ends, initiators }: Source, input: Id): Feed[] {
    const own = gates.length > 0 && this.origin.links?.some((link) => link.input === input);
    const gateTerms = own
      ? [
          new Expander(this.context).require(
            startTerm(this.boundary),
            gates.map((id) => ({ id })),
          ),
        ]
      : [];
    const sequences = (initiators?.includes(this.origin.id) ?? true) ? this.feedsEndingIn(ends) : [];
    return [...(own ? [{ terms: gateTerms, disjoint: true }] : []), ...sequences];
  }

  /** The links by which this initiating event arrives at `tree`. */
  linksInto(tree: Id): { initiator: InitiatingEvent; link: Link; mode: LinkMode }[] {
    const { compiler, request, links } = this.context;
    const { project } = compiler;
    return linkedInitiatingEvents(project)
      .filter(({ eventTree }) => eventTree === tree)
      .flatMap((initiator) =>
        initiator.links!.map((link) => ({ initiator, link, mode: modeOf(project, link, request.linking) })),
      )
      .filter(({ initiator, link: { input } }) => {
        if (this.origin.frozen?.input === input) return true;
        const fromNowhere =
          input in project.frozenInputs
            ? frozenGroups(project, input).has(undefined)
            : sourceOf(project, input).gates.length > 0;
        return (
          (fromNowhere && initiator.id === this.origin.id) ||
          this.trees.some((before) => links.feeds(before, input, this.origin))
        );
      });
  }

  private expand(tree: Id): Expansion {
    const { context, origin } = this;
    const { project, formulas } = context.compiler;
    const expander = new Expander(context);
    const starts = origin.eventTree === tree && !origin.links?.length && !origin.frozen;
    const feeds: Feed[] = starts ? [{ terms: [expander.enter(origin, startTerm(this.boundary))], disjoint: true }] : [];
    for (const { initiator, link, mode } of this.linksInto(tree)) {
      for (const feed of this.feedsThrough(link.input, mode)) {
        const crosses = context.settings.boundaryCrossesLinks;
        const terms = feed.terms.map((term) =>
          expander.enter(
            initiator,
            crosses
              ? term
              : { ...term, boundary: this.boundary, sinceInput: term.sinceInput && this.boundary.cleared() },
          ),
        );
        feeds.push({ ...feed, terms, boundarySet: initiator.boundarySet });
      }
    }
    const entries = mergeTerms(
      formulas,
      feeds.flatMap(({ terms }) => terms),
      entryKey,
    );
    return { feeds, ...expander.expand(project.eventTrees[tree], entries) };
  }

  private feedsThrough(input: Id, mode: LinkMode): Feed[] {
    const { context, origin, sets } = this;
    if (mode !== 'direct') return [context.storedFeed(this, input, mode)];
    const source = sourceOf(context.compiler.project, input);
    return context
      .walkOf(origin, source.boundarySet === undefined ? sets : [...sets, source.boundarySet])
      .feedsOf(source, input);
  }
}
