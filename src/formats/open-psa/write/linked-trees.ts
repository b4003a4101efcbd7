// Writes a set of linked event trees. A tree is written once for each different way into it. An "initiator" is an
// initiating event that starts an accident, as opposed to one that only continues another tree. An annotation is an
// attribute that only Branchpoint reads.
import {
  conditionsAt,
  placesOf,
  sequencesOf,
  type BranchPlace,
  type SequencePlace,
} from '../../../model/core/event-tree';
import { sourceOf, type Links, type Initiator } from '../../../model/analysis/links';
import { cached } from '../../../model/base/maps';
import { ModelError } from '../../../model/base/model-error';
import type { Project } from '../../../model/core/project';
import type { Condition, EventTree, Heading, Id, InitiatingEvent } from '../../../model/kinds/types';
import { idsIn } from '../../../model/expression/parse';
import type { XmlNode } from '../../files/xml';
import { namesInTree } from '../common/names';
import { annotation, type Document } from './document';
import type { EndStates } from './end-states';
import { addUpToMoreThanOne, fractionEvents, fractionsAt, type Fraction } from './fractions';
import { atLeast, constant, Helpers, join, keyOfConditions, not, withSet, type BoundaryConditions } from './logic';
import { float, inline, node, wrap } from './markup';
import type { NumberWriter } from './numbers';

/** This stays within the reader's limit on elements, with room for the formulas. */
const MAX_BRANCHES = 400_000;

/** The solved probability of each branch, for each initiator. */
export type BranchProbabilities = ReadonlyMap<Id, ReadonlyMap<Id, number>>;

export interface EventTreeContext {
  document: Document;
  numbers: NumberWriter;
  endStates: EndStates;
  links: Links;
  branchProbabilities?: BranchProbabilities;
}

/** A tree as it is written for one way into it. */
interface TreeCopy {
  tree: EventTree;
  name: string;
  /** The instructions that its initial state begins with. */
  start: XmlNode[];
  conditions: BoundaryConditions;
  /** It is set only if the tree depends on which initiator started the accident. */
  initiator?: Initiator;
  /** The definitions of the end states that it is the first to use. */
  sequences: XmlNode[];
}

export class LinkedTreesWriter {
  /** The name of the tree that each initiator starts in the file. */
  readonly starts = new Map<Id, string>();
  private readonly copies = new Map<string, TreeCopy>();
  private readonly written = new Set<EventTree>();
  /** The events that stand for the fractions of each fork, which the copies of a tree share. */
  private readonly events = new Map<string, XmlNode[][]>();
  private readonly project: Project;
  private readonly helpers: Helpers;
  /** Each fork, with the condition of every state of its heading, and those of the states that it has branches for. */
  private readonly forks: { place: BranchPlace; conditions: Map<Id, Condition>; taken: Condition[] }[];
  private readonly dependsOnInitiator: boolean;
  /** Whether fractions are collected as expressions. Otherwise they are written as basic events. */
  private readonly writesExpressions: boolean;
  /** Whether boundary conditions are written as <set-house-event>. Otherwise the gates that they change are copied. */
  private readonly setsHouseEvents: boolean;
  private branches = 0;

  constructor(
    private readonly context: EventTreeContext,
    private readonly trees: EventTree[],
    private readonly initiatingEvents: InitiatingEvent[],
    private readonly initiators: Initiator[],
  ) {
    const { project } = context.document;
    this.project = project;
    this.helpers = new Helpers(context.document);
    this.forks = trees
      .flatMap((tree) => [...placesOf(tree).values()])
      .filter(({ branch }) => branch.fork)
      .map((place) => {
        const conditions = conditionsAt(place.children[0].heading!, place.branch.fork!);
        return { place, conditions, taken: place.children.map(({ state }) => conditions.get(state!.id)!) };
      });
    const sources = this.initiatingEvents.flatMap(({ links = [] }) =>
      links.map(({ input }) => sourceOf(project, input)),
    );
    // A fraction with P() takes a solved probability, which differs between initiators.
    const usesP = this.forks.some(({ conditions }) =>
      [...conditions.values()].some(({ fraction }) => idsIn(fraction).some(({ probability }) => probability)),
    );
    this.dependsOnInitiator = usesP || sources.some(({ initiators }) => initiators);
    const hasGates = this.initiatingEvents.some(({ gate }) => gate) || sources.some(({ gates }) => gates.length > 0);
    this.writesExpressions = !hasGates && this.hasOnlyFractions();
    this.setsHouseEvents = this.setsOnlyHouseEvents();
  }

  /**
   * Writes the event trees, and a fault tree of their helper gates. `marker` makes the annotation that ties them
   * together.
   */
  write(marker: () => XmlNode): { definition: XmlNode; sequences: XmlNode[] }[] {
    const { document } = this.context;
    for (const initiator of this.initiators)
      this.starts.set(initiator.id, this.enter(initiator, new Map(), initiator, 'at the start'));
    const bodies = new Map<TreeCopy, XmlNode>();
    // Writing a copy can add those that it links to, which this loop then reaches too.
    const writeCopies = (): void => {
      for (const copy of this.copies.values()) cached(bodies, copy, () => this.initialState(copy));
    };
    writeCopies();
    // A tree that nothing leads into is written as well.
    for (const tree of this.trees) {
      if (this.written.has(tree)) continue;
      this.copy({ tree, start: [], conditions: new Map() }, '');
      writeCopies();
    }
    const made = [...bodies].map(([copy, body]) => ({
      definition: this.definition(copy, body, marker()),
      sequences: copy.sequences,
    }));
    if (this.helpers.definitions.length === 0) return made;
    const name = document.names.faultTree.claim(`for-${this.trees[0].name}`);
    const attributes = wrap('attributes', annotation('helper', true), marker());
    const definition = node('define-fault-tree', { name }, [attributes, ...this.helpers.definitions]);
    return [...made, { definition, sequences: [] }];
  }

  /**
   * SCRAM adds up paths that collect expressions, which is right only if every fork splits by fractions alone. No
   * sequence may continue in two trees, and each fraction must have a number for every initiator that reaches it.
   */
  private hasOnlyFractions(): boolean {
    const isSplit = ({ place, conditions, taken }: (typeof this.forks)[number]): boolean =>
      taken.every(({ logic, working, fraction }) => (logic ?? working) === undefined && fraction !== undefined) &&
      this.fractions(place, conditions, undefined).every((each) => each!.expression ?? this.dependsOnInitiator);
    const continuesTwice = (sequence: BranchPlace): boolean => this.context.links.continuationsOf(sequence).length > 1;
    return (
      this.forks.length > 0 &&
      this.forks.every(isSplit) &&
      !this.trees.some((tree) => sequencesOf(tree).some(continuesTwice)) &&
      this.initiators.every((initiator) =>
        this.forks.every(
          ({ place, conditions }) =>
            !this.dependsOnInitiator ||
            !this.context.links.treesFrom(initiator).has(place.tree.id) ||
            this.fractions(place, conditions, initiator).every((each) => each!.expression),
        ),
      )
    );
  }

  /** Open-PSA can set house events, though SCRAM then fails on any at-least gate. Other conditions need copies. */
  private setsOnlyHouseEvents(): boolean {
    const { project, trees } = this;
    const branches = trees.flatMap((tree) => [...placesOf(tree).values()].map(({ branch }) => branch));
    const sets = new Set([...this.initiatingEvents, ...branches].flatMap(({ boundarySet }) => boundarySet ?? []));
    return (
      project.settings.boundaryCrossesLinks !== false &&
      [...sets]
        .flatMap((id) => project.boundarySets[id].conditions)
        .every(({ target, to }) => typeof to === 'boolean' && project.events[target]?.type === 'house') &&
      !Object.values(project.gates).some(({ type }) => type === 'at-least' || type === 'between') &&
      !trees.some(({ headings }) => headings.some(({ units }) => units))
    );
  }

  private fractions(
    place: BranchPlace,
    conditions: Map<Id, Condition>,
    initiator?: Initiator,
  ): (Fraction | undefined)[] {
    const { numbers, branchProbabilities } = this.context;
    return fractionsAt(numbers, place, conditions, initiator && branchProbabilities?.get(initiator.id));
  }

  /** A boundary condition set becomes either instructions, or conditions under which gates are copied. */
  private applyBoundarySet(
    before: BoundaryConditions,
    id: Id | undefined,
  ): { instructions: XmlNode[]; conditions: BoundaryConditions } {
    const { document } = this.context;
    const set = id === undefined || this.writesExpressions ? undefined : this.project.boundarySets[id];
    if (set && !this.setsHouseEvents)
      document.note('Boundary condition sets are written as changed copies of the gates', set.name);
    if (!set || !this.setsHouseEvents) return { instructions: [], conditions: withSet(before, set) };
    const instructions = set.conditions.map(({ target, to }) =>
      node('set-house-event', { name: document.nameOf(target) }, [constant(to === true)]),
    );
    return { instructions, conditions: before };
  }

  /** Gives the name of the copy of a tree that an initiating event leads into. */
  private enter(
    initiatingEvent: InitiatingEvent,
    before: BoundaryConditions,
    initiator: Initiator | undefined,
    entered: 'at the start' | 'by a link',
  ): string {
    const { helpers, project } = this;
    const links = entered === 'at the start' ? (initiatingEvent.links ?? []) : [];
    const gates = links.flatMap(({ input }) => sourceOf(project, input).gates);
    const inputs = gates.map((id) => helpers.reference({ id }, before));
    const { instructions, conditions } = this.applyBoundarySet(before, initiatingEvent.boundarySet);
    const start = [
      ...(inputs.length > 0 ? [collect(join('or', inputs))] : []),
      ...instructions,
      ...(initiatingEvent.gate ? [collect(helpers.reference(initiatingEvent.gate, conditions))] : []),
    ];
    const tree = project.eventTrees[initiatingEvent.eventTree!];
    return this.copy(
      { tree, start, conditions, initiator: this.dependsOnInitiator ? initiator : undefined },
      initiatingEvent.name,
    ).name;
  }

  private copy(wayIn: Omit<TreeCopy, 'name' | 'sequences'>, enteredBy: string): TreeCopy {
    const { document } = this.context;
    const { tree, start, conditions, initiator } = wayIn;
    return cached(
      this.copies,
      [tree.id, initiator?.id, keyOfConditions(conditions), start.map(inline)].join(' '),
      () => {
        const isFirst = !this.written.has(tree);
        this.written.add(tree);
        if (isFirst) return { ...wayIn, name: document.nameOf(tree.id), sequences: [] };
        document.note('Event trees that can be entered in different ways are written once for each', tree.name);
        return { ...wayIn, name: document.names.eventTree.claim(`${tree.name}-for-${enteredBy}`), sequences: [] };
      },
    );
  }

  private definition({ tree, name }: TreeCopy, body: XmlNode, marker: XmlNode): XmlNode {
    const { document } = this.context;
    const names = namesInTree(tree.headings);
    const { headings, root, ...described } = tree;
    const functionalEvents = headings.map(({ id, label }) => {
      const written = names.get(id)!;
      return document.describe('define-functional-event', written, { name: written, label }, {});
    });
    const content = [...functionalEvents, body];
    if (name !== document.nameOf(tree.id))
      return node('define-event-tree', { name }, [
        wrap('attributes', annotation('copy-of', tree.id), marker),
        ...content,
      ]);
    for (const each of headings.flatMap((heading) => [heading, ...heading.states]))
      document.noteRenaming(each.name, names.get(each.id)!);
    const initiatingEvents = this.initiatingEvents
      .filter(({ eventTree }) => eventTree === tree.id)
      .map((initiatingEvent) => {
        const { id, gate, links, boundarySet } = initiatingEvent;
        return this.starts.has(id) ? { id, gate, links, boundarySet } : initiatingEvent;
      });
    const annotations = [annotation('drawing', { headings, root }), annotation('initiators', initiatingEvents), marker];
    return document.define('event-tree', described, { body: content, annotations });
  }

  private initialState(copy: TreeCopy): XmlNode {
    const { tree, start, initiator } = copy;
    const names = namesInTree(tree.headings);
    const sequences = new Map(sequencesOf(tree).map((sequence) => [sequence.branch, sequence]));
    // SCRAM passes over a path that collects nothing.
    const certain = this.writesExpressions ? wrap('collect-expression', float(1)) : collect(constant(true));
    const onward = (place: BranchPlace, conditions: BoundaryConditions, collected: boolean): XmlNode[] => {
      const { fork } = place.branch;
      if (++this.branches > MAX_BRANCHES)
        throw new ModelError(`with each way into it written out, ${tree.name} has too many branches`);
      if (!fork) return [...(collected ? [] : [certain]), this.end(copy, sequences.get(place.branch)!, conditions)];
      const heading = place.children[0].heading!;
      const states = conditionsAt(heading, fork);
      const fractions = this.collectFractions(place, this.fractions(place, states, initiator));
      const paths = place.children.map((child, at) => {
        const set = this.applyBoundarySet(conditions, child.branch.boundarySet);
        const logic = this.logic(heading, states.get(child.state!.id)!, [...states.values()], set.conditions);
        const own = [...logic.map(collect), ...fractions[at]];
        const rest = onward(child, set.conditions, collected || own.length > 0);
        return node('path', { state: names.get(child.state!.id) }, [...set.instructions, ...own, ...rest]);
      });
      return [node('fork', { 'functional-event': names.get(heading.id) }, paths)];
    };
    const { instructions, conditions } = this.applyBoundarySet(copy.conditions, tree.root.boundarySet);
    const root = onward(placesOf(tree).get(tree.root.id)!, conditions, false);
    return node('initial-state', {}, [...start, ...instructions, ...root]);
  }

  private end(copy: TreeCopy, sequence: SequencePlace, conditions: BoundaryConditions): XmlNode {
    const { links, endStates } = this.context;
    const crossing = this.project.settings.boundaryCrossesLinks === false ? new Map<Id, Id>() : conditions;
    const linked = links
      .continuationsOf(sequence, copy.initiator)
      .map((initiatingEvent) => this.enter(initiatingEvent, crossing, copy.initiator, 'by a link'));
    return node('sequence', { name: endStates.nameFor(sequence, [...new Set(linked)], copy.sequences) });
  }

  private collectFractions(place: BranchPlace, fractions: (Fraction | undefined)[]): XmlNode[][] {
    const { document } = this.context;
    const { heading } = place.children[0];
    if (fractions.every((each) => !each)) return fractions.map(() => []);
    const subject = `${heading!.name} in ${place.tree.name}`;
    if (fractions.some((each) => each && !each.expression))
      document.note('Fractions with no number yet are written as events with none', subject);
    if (this.writesExpressions && fractions.every((each) => each!.expression))
      return fractions.map((each) => [wrap('collect-expression', each!.expression!)]);
    document.note('SCRAM takes no fractions beside logic, so these are written as events', subject);
    if (addUpToMoreThanOne(fractions))
      document.note('Fractions that add up to more than 1 are written as events that can happen together', subject);
    const key = JSON.stringify([place.branch.id, fractions.map((each) => each?.value)]);
    const stem = `${place.tree.name}-${place.forkNumber}-${heading!.name}`;
    return cached(this.events, key, () =>
      fractionEvents(this.helpers, stem, fractions).map((each) => each.map(collect)),
    );
  }

  /**
   * The formulas that a branch collects. The logic 'others' means that no other state of `all` holds. In a k-of-n
   * heading, exactly `working` of the units work.
   */
  private logic(heading: Heading, condition: Condition, all: Condition[], conditions: BoundaryConditions): XmlNode[] {
    const { helpers } = this;
    const { logic, working } = condition;
    const others = (): XmlNode[] =>
      all
        .filter((other) => other !== condition && (other.logic ?? other.working) !== undefined)
        .map((other) => join('and', this.logic(heading, other, all, conditions)));
    const own =
      logic === 'others'
        ? [not(join('or', others()))]
        : (logic ?? []).map((each) => helpers.reference(each, conditions));
    if (working === undefined) return own;
    const units = heading.units!.map((unit) => helpers.reference(unit, conditions));
    // SCRAM takes an at-least in a gate, but not in a path.
    const failing = (count: number): XmlNode => helpers.gate(`${heading.name}-${count}-fail`, atLeast(count, units));
    const failed = units.length - working;
    return [...own, ...(failed > 0 ? [failing(failed)] : []), ...(working > 0 ? [not(failing(failed + 1))] : [])];
  }
}

function collect(formula: XmlNode): XmlNode {
  return wrap('collect-formula', formula);
}
