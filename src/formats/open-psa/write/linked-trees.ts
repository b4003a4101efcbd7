// Writes a set of linked event trees. A tree is written once for each different way into it.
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
import { namesInTree } from '../names';
import { carry, type Document } from './document';
import type { EndStates } from './end-states';
import { addUpToMoreThanOne, fractionEvents, fractionsAt, type Fraction } from './fractions';
import { atLeast, constant, Helpers, join, keyOfConditions, not, withSet, type Conditions } from './logic';
import { apply, inline, node } from './markup';
import { float, type NumberWriter } from './numbers';

/** What the reader takes, with room for the formulas. */
const MAX_BRANCHES = 400_000;

export interface LayerContext {
  document: Document;
  numbers: NumberWriter;
  endStates: EndStates;
  links: Links;
  branchProbabilities?: ReadonlyMap<Id, ReadonlyMap<Id, number>>;
}

/** One writing of a tree. */
interface Entry {
  tree: EventTree;
  name: string;
  start: XmlNode[];
  conditions: Conditions;
  /** Only where the initiating event changes the tree. */
  origin?: Initiator;
  sequences: XmlNode[];
}

export class LinkedTreesWriter {
  /** By initiating event: the tree that it starts in the file. */
  readonly starts = new Map<Id, string>();
  private readonly entries = new Map<string, Entry>();
  private readonly written = new Set<EventTree>();
  private readonly events = new Map<string, XmlNode[][]>();
  private readonly project: Project;
  private readonly helpers: Helpers;
  private readonly forks: { place: BranchPlace; conditions: Map<Id, Condition>; taken: Condition[] }[];
  private readonly dependsOnOrigin: boolean;
  private readonly byExpressions: boolean;
  private readonly byInstructions: boolean;
  private branches = 0;

  constructor(
    private readonly context: LayerContext,
    private readonly trees: EventTree[],
    private readonly initiators: InitiatingEvent[],
    private readonly origins: Initiator[],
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
    const sources = this.initiators.flatMap(({ links = [] }) => links.map(({ input }) => sourceOf(project, input)));
    const borrows = this.forks.some(({ conditions }) =>
      [...conditions.values()].some(({ fraction }) => idsIn(fraction).some(({ probability }) => probability)),
    );
    this.dependsOnOrigin = borrows || sources.some(({ initiators }) => initiators);
    const hasGates = this.initiators.some(({ gate }) => gate) || sources.some(({ gates }) => gates.length > 0);
    this.byExpressions = !hasGates && this.hasOnlyFractions();
    this.byInstructions = this.setsOnlyHouseEvents();
  }

  /** The event trees, and a fault tree of what they need. `marker` makes the attribute that ties them together. */
  write(marker: () => XmlNode): { definition: XmlNode; sequences: XmlNode[] }[] {
    const { document } = this.context;
    for (const origin of this.origins) this.starts.set(origin.id, this.enter(origin, new Map(), origin, true));
    const bodies = new Map<Entry, XmlNode>();
    const writeEntries = (): void => {
      for (const entry of this.entries.values()) cached(bodies, entry, () => this.initialState(entry));
    };
    writeEntries();
    for (const tree of this.trees) {
      if (this.written.has(tree)) continue;
      this.entry({ tree, start: [], conditions: new Map() }, '');
      writeEntries();
    }
    const made = [...bodies].map(([entry, body]) => ({
      definition: this.definition(entry, body, marker()),
      sequences: entry.sequences,
    }));
    if (this.helpers.definitions.length === 0) return made;
    const name = document.names.faultTree.claim(`for-${this.trees[0].name}`);
    const attributes = apply('attributes', carry('helper', true), marker());
    const definition = node('define-fault-tree', { name }, [attributes, ...this.helpers.definitions]);
    return [...made, { definition, sequences: [] }];
  }

  /** SCRAM adds paths of expressions, which is right only if every fork parts them. */
  private hasOnlyFractions(): boolean {
    const parts = ({ place, conditions, taken }: (typeof this.forks)[number]): boolean =>
      taken.every(({ logic, working, fraction }) => (logic ?? working) === undefined && fraction !== undefined) &&
      this.fractions(place, conditions, undefined).every((each) => each!.expression ?? this.dependsOnOrigin);
    const overlap = (sequence: BranchPlace): boolean => this.context.links.continuationsOf(sequence).length > 1;
    return (
      this.forks.length > 0 &&
      this.forks.every(parts) &&
      !this.trees.some((tree) => sequencesOf(tree).some(overlap)) &&
      this.origins.every((origin) =>
        this.forks.every(
          ({ place, conditions }) =>
            !this.dependsOnOrigin ||
            !this.context.links.treesFrom(origin).has(place.tree.id) ||
            this.fractions(place, conditions, origin).every((each) => each!.expression),
        ),
      )
    );
  }

  /** Open-PSA can set house events, though SCRAM then fails on any at-least gate. Other conditions need copies. */
  private setsOnlyHouseEvents(): boolean {
    const { project, trees } = this;
    const branches = trees.flatMap((tree) => [...placesOf(tree).values()].map(({ branch }) => branch));
    const sets = new Set([...this.initiators, ...branches].flatMap(({ boundarySet }) => boundarySet ?? []));
    return (
      project.settings.boundaryCrossesLinks !== false &&
      [...sets]
        .flatMap((id) => project.boundarySets[id].conditions)
        .every(({ target, to }) => typeof to === 'boolean' && project.events[target]?.type === 'house') &&
      !Object.values(project.gates).some(({ type }) => type === 'at-least' || type === 'between') &&
      !trees.some(({ headings }) => headings.some(({ units }) => units))
    );
  }

  private fractions(place: BranchPlace, conditions: Map<Id, Condition>, origin?: Initiator): (Fraction | undefined)[] {
    const { numbers, branchProbabilities } = this.context;
    return fractionsAt(numbers, place, conditions, origin && branchProbabilities?.get(origin.id));
  }

  /** What a boundary condition set adds: instructions, or conditions for the copies. */
  private under(before: Conditions, id: Id | undefined): { instructions: XmlNode[]; conditions: Conditions } {
    const { document } = this.context;
    const set = id === undefined || this.byExpressions ? undefined : this.project.boundarySets[id];
    if (set && !this.byInstructions)
      document.remark('Boundary condition sets are written as changed copies of the gates', set.name);
    if (!set || !this.byInstructions) return { instructions: [], conditions: withSet(before, set) };
    const instructions = set.conditions.map(({ target, to }) =>
      node('set-house-event', { name: document.nameOf(target) }, [constant(to === true)]),
    );
    return { instructions, conditions: before };
  }

  /** Gives the name of the tree that `initiator` leads into. */
  private enter(
    initiator: InitiatingEvent,
    before: Conditions,
    origin: Initiator | undefined,
    starts: boolean,
  ): string {
    const { helpers, project } = this;
    const gates = starts ? (initiator.links ?? []).flatMap(({ input }) => sourceOf(project, input).gates) : [];
    const inputs = gates.map((id) => helpers.reference({ id }, before));
    const { instructions, conditions } = this.under(before, initiator.boundarySet);
    const start = [
      ...(inputs.length > 0 ? [collect(join('or', inputs))] : []),
      ...instructions,
      ...(initiator.gate ? [collect(helpers.reference(initiator.gate, conditions))] : []),
    ];
    const tree = project.eventTrees[initiator.eventTree!];
    return this.entry({ tree, start, conditions, origin: this.dependsOnOrigin ? origin : undefined }, initiator.name)
      .name;
  }

  private entry(way: Omit<Entry, 'name' | 'sequences'>, by: string): Entry {
    const { document } = this.context;
    const { tree, start, conditions, origin } = way;
    return cached(this.entries, [tree.id, origin?.id, keyOfConditions(conditions), start.map(inline)].join(' '), () => {
      if (this.written.size < this.written.add(tree).size)
        return { ...way, name: document.nameOf(tree.id), sequences: [] };
      document.remark('Event trees that can be entered in different ways are written once for each', tree.name);
      return { ...way, name: document.names.eventTree.claim(`${tree.name}-for-${by}`), sequences: [] };
    });
  }

  private definition({ tree, name }: Entry, body: XmlNode, marker: XmlNode): XmlNode {
    const { document } = this.context;
    const names = namesInTree(tree.headings);
    const { headings, root, ...described } = tree;
    const functionalEvents = headings.map(({ id, label }) => {
      const written = names.get(id)!;
      return document.describe('define-functional-event', written, { name: written, label }, {});
    });
    const content = [...functionalEvents, body];
    if (name !== document.nameOf(tree.id))
      return node('define-event-tree', { name }, [apply('attributes', carry('copy-of', tree.id), marker), ...content]);
    for (const each of headings.flatMap((heading) => [heading, ...heading.states]))
      document.remarkOnName(each.name, names.get(each.id)!);
    const initiators = this.initiators
      .filter(({ eventTree }) => eventTree === tree.id)
      .map((initiator) => {
        const { id, gate, links, boundarySet } = initiator;
        return this.starts.has(id) ? { id, gate, links, boundarySet } : initiator;
      });
    const carriers = [carry('drawing', { headings, root }), carry('initiators', initiators), marker];
    return document.define('event-tree', described, { body: content, carriers });
  }

  private initialState(entry: Entry): XmlNode {
    const { tree, start, origin } = entry;
    const names = namesInTree(tree.headings);
    const sequences = new Map(sequencesOf(tree).map((sequence) => [sequence.branch, sequence]));
    // SCRAM passes over a path that collects nothing.
    const certain = this.byExpressions ? apply('collect-expression', float(1)) : collect(constant(true));
    const onward = (place: BranchPlace, conditions: Conditions, collected: boolean): XmlNode[] => {
      const { fork } = place.branch;
      if (++this.branches > MAX_BRANCHES)
        throw new ModelError(`with each way into it written out, ${tree.name} has too many branches`);
      if (!fork) return [...(collected ? [] : [certain]), this.end(entry, sequences.get(place.branch)!, conditions)];
      const heading = place.children[0].heading!;
      const states = conditionsAt(heading, fork);
      const fractions = this.collectFractions(place, this.fractions(place, states, origin));
      const paths = place.children.map((child, at) => {
        const set = this.under(conditions, child.branch.boundarySet);
        const logic = this.logic(heading, states.get(child.state!.id)!, [...states.values()], set.conditions);
        const own = [...logic.map(collect), ...fractions[at]];
        const rest = onward(child, set.conditions, collected || own.length > 0);
        return node('path', { state: names.get(child.state!.id) }, [...set.instructions, ...own, ...rest]);
      });
      return [node('fork', { 'functional-event': names.get(heading.id) }, paths)];
    };
    const { instructions, conditions } = this.under(entry.conditions, tree.root.boundarySet);
    const root = onward(placesOf(tree).get(tree.root.id)!, conditions, false);
    return node('initial-state', {}, [...start, ...instructions, ...root]);
  }

  private end(entry: Entry, sequence: SequencePlace, conditions: Conditions): XmlNode {
    const { links, endStates } = this.context;
    const crossing = this.project.settings.boundaryCrossesLinks === false ? new Map<Id, Id>() : conditions;
    const linked = links
      .continuationsOf(sequence, entry.origin)
      .map((initiator) => this.enter(initiator, crossing, entry.origin, false));
    return node('sequence', { name: endStates.nameFor(sequence, [...new Set(linked)], entry.sequences) });
  }

  private collectFractions(place: BranchPlace, fractions: (Fraction | undefined)[]): XmlNode[][] {
    const { document } = this.context;
    const { heading } = place.children[0];
    if (fractions.every((each) => !each)) return fractions.map(() => []);
    const subject = `${heading!.name} in ${place.tree.name}`;
    if (fractions.some((each) => each && !each.expression))
      document.remark('Fractions with no number yet are written as events with none', subject);
    if (this.byExpressions && fractions.every((each) => each!.expression))
      return fractions.map((each) => [apply('collect-expression', each!.expression!)]);
    document.remark('SCRAM takes no fractions beside logic, so these are written as events', subject);
    if (addUpToMoreThanOne(fractions))
      document.remark('Fractions that add up to more than 1 are written as events that can happen together', subject);
    const key = JSON.stringify([place.branch.id, fractions.map((each) => each?.value)]);
    const stem = `${place.tree.name}-${place.forkNumber}-${heading!.name}`;
    return cached(this.events, key, () =>
      fractionEvents(this.helpers, stem, fractions).map((each) => each.map(collect)),
    );
  }

  private logic(heading: Heading, condition: Condition, all: Condition[], conditions: Conditions): XmlNode[] {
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
  return apply('collect-formula', formula);
}
