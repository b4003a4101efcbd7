// Reads initiating events, the trees that they start, and the links between trees. A link in Open-PSA becomes an
// initiating event that takes a consequence as its input.
import { cached } from '../../../model/base/maps';
import type { Id, InitiatingEvent } from '../../../model/kinds/types';
import { EventTreeReader, type LinkInstruction, type TreeContext } from './event-tree';
import { Instructions } from './instructions';
import { GLOBAL, type Definition, type Symbols } from './symbols';

interface TreeCopy {
  id: Id;
  name: string;
  definition: Definition;
  initiator?: Definition;
}

export class LinkedTreesReader implements TreeContext {
  readonly instructions: Instructions;
  /** A tree that tests which initiating event started it is read once for each answer. */
  private readonly copies = new Map<string, TreeCopy>();
  private readonly started = new Set<Definition>();
  private readonly linked = new Map<Id, InitiatingEvent>();
  private readonly inputs = new Set<string>();
  private readonly ownInputs = new Map<Id, Id>();
  /** Consequences that an export gave to several end states, which need not all link alike. */
  private readonly shared: Set<Id>;

  constructor(readonly symbols: Symbols) {
    this.instructions = new Instructions(symbols);
    this.shared = new Set(symbols.all('sequence').flatMap((sequence) => this.endsIn(sequence) ?? []));
  }

  read(trees: Definition[]): void {
    const { symbols } = this;
    const wanted = new Set(trees);
    for (const initiator of symbols.all('initiating-event')) {
      const name = initiator.element.attributes['event-tree']?.trim();
      const tree = name === undefined ? undefined : symbols.resolve(['event-tree'], initiator.element, GLOBAL, name);
      if (tree && wanted.has(tree))
        symbols.project.initiatingEvents[initiator.described.id].eventTree = this.copyFor(tree, initiator).id;
    }
    this.readCopies();
    for (const tree of trees) if (!this.started.has(tree)) this.copyFor(tree, undefined);
    this.readCopies();
  }

  consequencesOf(sequence: Definition, links: LinkInstruction[], initiator?: Definition): Id[] {
    const { id } = sequence.described;
    const listed = this.endsIn(sequence);
    const inputs = links.map(({ element, tree, conditional }) => {
      const target = this.copyFor(tree, initiator);
      const always =
        !conditional && !listed && !this.shared.has(id) && this.instructions.initiatorsTestedIn(tree).size === 0;
      const input = always ? id : this.ownInput(target, sequence);
      const { links: taken } = cached(this.linked, target.id, () => {
        const own = this.symbols.newId(element);
        const name = this.symbols.freeName('initiating-event', `TO-${target.name}`);
        return (this.symbols.project.initiatingEvents[own] = { id: own, name, eventTree: target.id, links: [] });
      });
      if (this.inputs.size < this.inputs.add(`${target.id} ${input}`).size) taken!.push({ input, mode: 'direct' });
      return input;
    });
    return [...new Set([...(listed ?? [id]), ...inputs])];
  }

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

  private copyFor(definition: Definition, startedBy: Definition | undefined): TreeCopy {
    const initiator =
      startedBy && this.instructions.initiatorsTestedIn(definition).has(startedBy) ? startedBy : undefined;
    const { id, name } = definition.described;
    return cached(this.copies, `${id} ${initiator?.described.id}`, () => {
      if (this.started.size < this.started.add(definition).size) return { id, name, definition, initiator };
      const own = this.symbols.freeName('event-tree', `${name} (${initiator?.described.name ?? 'others'})`);
      return { id: this.symbols.newId(definition.element), name: own, definition, initiator };
    });
  }

  /** Reading a tree may add those that it links to. */
  private readCopies(): void {
    const { eventTrees } = this.symbols.project;
    for (const { id, name, definition, initiator } of this.copies.values()) {
      if (id in eventTrees) continue;
      const drawn = new EventTreeReader(this, definition.element, name, initiator).read();
      eventTrees[id] = { ...definition.described, id, name, ...drawn };
    }
  }
}
