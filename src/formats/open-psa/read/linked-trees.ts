// Reads initiating events, the trees that they start, and the links between trees. A link in Open-PSA becomes an
// initiating event that takes a consequence as its input.
import { cached } from '../../../model/base/maps';
import type { Id, InitiatingEvent } from '../../../model/kinds/types';
import { overLimit } from '../../files/limits';
import type { XmlElement } from '../../files/xml';
import type { ConsequenceTable } from './consequences';
import { EventTreeReader, type LinkInstruction, type TreeContext } from './event-tree';
import type { Start } from './initiators';
import { Instructions, pathFrom } from './instructions';
import { keyOfChanges, NO_CHANGES, type Changes } from './path-numbers';
import type { Definition, Symbols } from './symbols';
import type { ReadTree } from './tree-starts';

/** Each different set of changed numbers that crosses a link makes a copy of the linked tree. */
const MAX_COPIES = 10_000;

interface TreeCopy {
  id: Id;
  name: string;
  definition: Definition;
  initiator?: Definition;
  changes: Changes;
  /** The instructions that its initiating event holds. */
  instructions: XmlElement[];
}

export class LinkedTreesReader implements TreeContext {
  readonly instructions: Instructions;
  private readonly readTrees: ReadTree[] = [];
  /** A tree is read once for each way into it that it can tell from the others. */
  private readonly copies = new Map<string, TreeCopy>();
  /** The trees that have a copy. */
  private readonly started = new Set<Definition>();
  /** The initiating event that was made to continue into each copy. */
  private readonly linked = new Map<Id, InitiatingEvent>();
  /** The links that have been made, each as the id of a copy and that of a consequence. */
  private readonly inputs = new Set<string>();
  /** The consequence that `ownInput` made for each copy. */
  private readonly ownInputs = new Map<Id, Id>();
  /** Consequences that an export gave to several end states, which need not all link alike. */
  private readonly shared: Set<Id>;

  constructor(
    readonly symbols: Symbols,
    private readonly consequences: ConsequenceTable,
  ) {
    this.instructions = new Instructions(symbols, consequences);
    this.shared = new Set(symbols.all('sequence').flatMap((sequence) => this.endsIn(sequence) ?? []));
  }

  read(trees: Definition[], starts: ReadonlyMap<Definition, Start>): ReadTree[] {
    const wanted = new Set(trees);
    for (const [initiator, { tree, instructions }] of starts) {
      const own = this.symbols.project.initiatingEvents[initiator.described.id];
      if (tree && wanted.has(tree)) own.eventTree = this.copyFor(tree, initiator, NO_CHANGES, instructions).id;
      if (own.links && tree && wanted.has(tree) && this.instructions.changesNumbers) {
        const topic =
          'These initiating events continue consequences. Their trees start from the usual parameters, whatever the earlier paths set or test';
        this.symbols.note('assumed', topic, initiator.element, own.name, own.id);
      }
      if (own.frequency !== undefined)
        own.frequency = this.instructions.onPath(own.frequency, pathFrom(own.name, initiator), initiator.element);
    }
    this.readCopies();
    for (const tree of trees) if (!this.started.has(tree)) this.copyFor(tree, undefined, NO_CHANGES);
    this.readCopies();
    return this.readTrees;
  }

  /** The consequences of a path that ends in `sequence`. It also adds the path's links to the project. */
  consequencesOf(sequence: Definition, links: LinkInstruction[], initiator?: Definition): Id[] {
    const { id } = sequence.described;
    const listed = this.endsIn(sequence);
    const inputs = links.map(({ element, tree, conditional, changes }) => {
      const target = this.copyFor(tree, initiator, { ...changes, collected: [], followsLogic: true });
      // If every path to this end state takes the link, the end state itself can be the input.
      const always =
        !this.instructions.changesNumbers &&
        !conditional &&
        !listed &&
        !this.shared.has(id) &&
        this.instructions.initiatorsTestedIn(tree).size === 0;
      const input = always ? id : this.ownInput(target, sequence);
      const { links: taken } = cached(this.linked, target.id, () => {
        const own = this.symbols.newId(element);
        const name = this.symbols.freeName('initiating-event', `TO-${target.name}`);
        return (this.symbols.project.initiatingEvents[own] = { id: own, name, eventTree: target.id, links: [] });
      });
      const key = `${target.id} ${input}`;
      if (!this.inputs.has(key)) taken!.push({ input, mode: 'direct' });
      this.inputs.add(key);
      return input;
    });
    const defined = this.consequences.get(sequence.element)?.get(initiator!) ?? [];
    return [...new Set([...(listed ?? [id]), ...defined, ...inputs])];
  }

  /** The consequences that an end state stands for, if Branchpoint's export made that end state up. */
  private endsIn({ element }: Definition): Id[] | undefined {
    return this.symbols.annotations?.endsIn(element);
  }

  /** Makes a consequence for just the paths that take a link, where other paths with the same end state do not. */
  private ownInput(target: TreeCopy, sequence: Definition): Id {
    return cached(this.ownInputs, target.id, () => {
      const id = this.symbols.newId(sequence.element);
      this.symbols.project.consequences[id] = { id, name: this.symbols.freeName('sequence', `TO-${target.name}`) };
      return id;
    });
  }

  private copyFor(
    definition: Definition,
    startedBy: Definition | undefined,
    changes: Changes,
    instructions: XmlElement[] = [],
  ): TreeCopy {
    const { symbols } = this;
    const matters = instructions.length > 0 || this.instructions.initiatorsTestedIn(definition).has(startedBy!);
    const initiator = matters ? startedBy : undefined;
    const { id, name } = definition.described;
    const changed = keyOfChanges(changes);
    return cached(this.copies, `${id} ${initiator?.described.id} ${instructions.length} ${changed}`, () => {
      const copy = { id, name, definition, initiator, changes, instructions };
      const isFirst = !this.started.has(definition);
      this.started.add(definition);
      if (isFirst) return copy;
      if (this.copies.size - this.started.size >= MAX_COPIES)
        throw overLimit(definition.element, 'the model', MAX_COPIES, 'copies of event trees');
      symbols.note(
        'changed',
        'An event tree that differs with the way into it has a copy for each way',
        definition.element,
        name,
      );
      const own = symbols.freeName(
        'event-tree',
        `${name} (${initiator?.described.name ?? (changed ? 'changed' : 'others')})`,
      );
      return { ...copy, id: symbols.newId(definition.element), name: own };
    });
  }

  /** Reading a tree may add those that it links to. */
  private readCopies(): void {
    const { eventTrees } = this.symbols.project;
    for (const { id, name, definition, initiator, changes, instructions } of this.copies.values()) {
      if (id in eventTrees) continue;
      const path = pathFrom(name, initiator, changes);
      const { start, ...drawn } = new EventTreeReader(this, definition.element, path, instructions).read();
      eventTrees[id] = { ...definition.described, id, name, ...drawn };
      this.readTrees.push({ tree: eventTrees[id], start });
    }
  }
}
